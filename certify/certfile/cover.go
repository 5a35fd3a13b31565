package certfile

import "github.com/polygraph-go/polygraph/low"

func (e encoder) cover(c *low.Cover) {
	e.vectors(c.Generators)
	e.vector(c.Multipliers)
	e.number(c.Size)
	e.indices(c.Owners)
	for s := range c.Owners {
		e.gaps(c.Simplex(s))
	}
	e.vectors(c.Witnesses)
}

func (d *decoder) cover() *low.Cover {
	c := &low.Cover{}
	c.Generators = repeat(d, d.vector)
	c.Multipliers = d.multipliers()
	c.Size = int(d.number())
	c.Owners = repeat(d, d.number)
	for range c.Owners {
		c.Simplices = d.gaps(c.Simplices, int32(c.Size))
	}
	c.Witnesses = repeat(d, d.vector)
	return c
}
