package certfile

import "github.com/polygraph-go/polygraph/low"

func (e encoder) words(l low.Lists) {
	e.number(l.Len())
	for k := range l.Len() {
		e.indices(l.At(k))
	}
}

func (d *decoder) wordList() low.Lists {
	l := low.NewLists()
	for n := d.number(); n > 0 && d.err == nil; n-- {
		for letters := d.number(); letters > 0 && d.err == nil; letters-- {
			l.Items = push(d, l.Items, d.number())
		}
		l.Start = push(d, l.Start, len(l.Items))
	}
	return l
}

func (e encoder) decomposition(c *low.Decomposition) {
	e.symmetries(c.Symmetries)
	e.words(c.Products)
	e.vectors(c.Y)
	e.sets(c.Tight)
	e.number(len(c.Explored))
	for _, x := range c.Explored {
		e.indices(x.Fixers)
		e.proof(x.Sub)
		e.words(x.Words)
	}
	if e.flag(c.Fence != nil); c.Fence != nil {
		e.vectors(c.Fence.Equations)
		e.proof(c.Fence.Sub)
		e.vectors(c.Fence.Beyond)
		e.words(c.Fence.Words)
	}
}

func (d *decoder) decomposition() *low.Decomposition {
	c := &low.Decomposition{Symmetries: d.symmetries(), Products: d.wordList(), Y: repeat(d, d.vector), Tight: d.sets()}
	c.Explored = repeat(d, func() low.Exploration {
		return low.Exploration{Fixers: repeat(d, d.number), Sub: d.proof(), Words: d.wordList()}
	})
	if d.flag() {
		c.Fence = &low.Fence{Equations: repeat(d, d.vector), Sub: d.proof(), Beyond: repeat(d, d.vector), Words: d.wordList()}
	}
	return c
}

func (e encoder) census(c *low.Census) {
	e.sieve(&c.Sieve)
	e.decomposition(&c.Proof)
	e.flag(c.ByMaps)
	e.symmetries(c.Symmetries)
	e.vectors(c.Members)
}

func (d *decoder) census() *low.Census {
	return &low.Census{Sieve: *d.sieve(), Proof: *d.decomposition(), ByMaps: d.flag(), Symmetries: d.symmetries(),
		Members: repeat(d, d.vector)}
}
