// Package orbits proves a cone up to symmetry, by adjacency decomposition: it finds the edges at one ray of each class,
// by cuts where that is quick, and else by the same method again. It lists no class but the few that it spares.
package orbits

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/prover/group"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Tally says how far a search has come.
type Tally struct {
	Known, Explored int     // classes
	Rays            float64 // in the known ones
	Work            int     // so far; only Turn is told
	AllSimple       bool    // None is on more rows than it needs.
}

// A Class is one that the outermost search knows.
type Class struct {
	Ray      arith.Vec
	Tight    low.Bits
	Size     float64
	Explored bool
}

// A Watcher follows the outermost search.
type Watcher struct {
	Keeper Keeper               // It may be nil.
	Turn   func(Tally, []Class) // It is called before each wave and at the end, when nothing else is at work.
	Step   func(Tally)          // It is called after each exploration, from any goroutine.
}

// Prove returns a proof of a pointed cone other than {0} under some symmetries. Its rows are all positive on the inner
// vector.
func Prove(c *low.Cone, inner arith.Vec, g symmetry.Group, w Watcher) *low.Decomposition {
	c, spent := metered(c)
	turn := w.Turn
	w.Turn = func(t Tally, known []Class) {
		t.Work = int(spent.Load())
		turn(t, known)
	}
	s := newSearch(Task{Cone: c, Inner: inner, Moves: g.Moves(), Order: g.Order}, w)
	s.run()
	s.proof.Symmetries = g.Generators
	return s.proof
}

// A class is an orbit of rays, by the first that was found.
type class struct {
	*group.Target
	ray                      arith.Vec
	tight                    []int32
	fixers                   []*group.Element
	order, size              float64 // of the stabiliser, and of the orbit
	isUnsparable, isExplored bool
}

// A search is the decomposition of one cone.
type search struct {
	Task
	Watcher
	group   *group.Group
	carrier *group.Carrier
	shooter linear.Shooter
	proof   *low.Decomposition
	tally   Tally

	classes, waiting []*class
	byHash           map[uint64][]*class
	fence            *fence // the last that was tried
}

func newSearch(t Task, w Watcher) *search {
	c := t.Cone
	s := &search{Task: t, Watcher: w, group: group.New(c.Pool, t.Moves, c.H.Len(), t.Order), byHash: map[uint64][]*class{},
		proof: &low.Decomposition{Tight: low.NewLists()}, shooter: linear.Shooter{Cone: c, Rows: low.Range(c.H.Len())}}
	s.carrier, s.tally.AllSimple = s.group.NewCarrier(), true
	colours, _ := s.group.Cost(0)
	c.Pool.Monitor.Spend(colours)
	return s
}

// run explores in waves, until all that is left can be spared.
func (s *search) run() {
	s.start()
	for isFinished := false; !isFinished; {
		s.turn()
		if wave := s.nextWave(); len(wave) != 0 {
			s.explore(wave)
		} else {
			isFinished = s.finish()
		}
	}
	s.turn()
	s.proof.Products = s.group.Products
}

func (s *search) turn() {
	if s.Turn != nil {
		known := make([]Class, len(s.classes))
		for k, c := range s.classes {
			known[k] = Class{c.ray, c.Set, c.size, c.isExplored}
		}
		s.Turn(s.tally, known)
	}
}

// excess returns how many more rows are tight at a class than it needs.
func (s *search) excess(c *class) int { return len(c.tight) - len(s.Cone.Solves) + 1 }

// start finds a first ray. A shot tends to end on many rows, so the outermost search walks on to find some with fewer.
func (s *search) start() {
	sum := linear.SumRows(s.Cone.H, s.shooter.Rows)
	s.place(s.shooter.Descend(sum, s.Inner))
	for k := 0; s.Depth == 0 && k < 12; k++ {
		from := slices.MinFunc(s.classes, func(a, b *class) int { return len(a.tight) - len(b.tight) })
		if s.excess(from) <= 2*cheap {
			break
		}
		t := s.tangent(from)
		shooter := linear.Shooter{Cone: t.Cone, Rows: low.Range(len(from.tight))}
		end, _ := s.Cone.PivotAt(from.ray).Along(shooter.Descend(t.Cone.H.Row(k*7%len(from.tight)), t.Inner))
		s.place(end)
	}
}

// place returns a word that takes a ray to its class, which may be new.
func (s *search) place(ray arith.Vec) []*group.Element {
	tight := low.NewBits(s.Cone.H.Len())
	new(arith.Product).Tight(s.Cone.H, ray, tight)
	return s.placeSet(tight)
}

// placeSet is place for the ray with a tight set.
func (s *search) placeSet(tight low.Bits) []*group.Element {
	var labelled group.Labelled
	s.group.Label(&labelled, tight)
	word, isKnown := s.find(s.carrier, &labelled)
	if !isKnown {
		s.add(&labelled)
	}
	return word
}

func (s *search) find(carrier *group.Carrier, labelled *group.Labelled) ([]*group.Element, bool) {
	for _, c := range s.byHash[labelled.Hash] {
		if word, found := carrier.Carry(labelled, c.Target); found {
			return slices.Clone(word), true
		}
	}
	return nil, false
}

func (s *search) add(labelled *group.Labelled) {
	c := &class{Target: s.group.Target(labelled), tight: slices.Collect(labelled.Set.All())}
	before := s.carrier.Steps
	c.fixers, c.order = s.carrier.Stabiliser(labelled, c.Target)
	c.size = s.group.Order() / c.order
	s.Cone.Pool.Monitor.Spend(2000 + 2*s.Cone.H.Len()*(s.carrier.Steps-before))
	s.classes, s.waiting = append(s.classes, c), append(s.waiting, c)
	s.byHash[labelled.Hash] = append(s.byHash[labelled.Hash], c)
	if s.Depth == 0 {
		c.ray = s.Cone.RayOf(c.Set)
	}
	s.tally.Known++
	s.tally.Rays += c.size
	s.tally.AllSimple = s.tally.AllSimple && s.excess(c) == 0
}

// cheap is the greatest excess of a class that is explored before the others, and that is not worth a fence.
const cheap = 12

// widest is the most classes in a wave.
const widest = 4096

// nextWave spares the classes with the most tight rows, as long as Balinski's bound holds or a fence would have fewer
// rows than a tangent cone. Of the others it takes the cheap ones first, as they show most of the classes.
func (s *search) nextWave() (wave []*class) {
	slices.SortStableFunc(s.waiting, func(a, b *class) int { return cmp.Compare(len(b.tight), len(a.tight)) })
	var rest []*class
	spared := 0.0
	for _, c := range s.waiting {
		room := len(s.Cone.Solves) - 2
		if s.excess(c) > cheap && s.Depth < deepest {
			room = len(c.tight)
		}
		if c.isUnsparable || spared+c.size > float64(room) {
			wave = append(wave, c)
		} else {
			spared, rest = spared+c.size, append(rest, c)
		}
	}
	later := max(0, len(wave)-widest, slices.IndexFunc(wave, func(c *class) bool { return s.excess(c) <= cheap }))
	s.waiting = append(rest, wave[:later]...)
	return wave[later:]
}

// tangent returns the task of finding the edges at a class. Its inner vector is ours, less a multiple of the ray.
func (s *search) tangent(c *class) Task {
	if c.ray.Words == nil {
		c.ray = s.Cone.RayOf(c.Set)
	}
	var calc wide.Calc
	j := slices.IndexFunc(c.ray.Words, func(w uint64) bool { return w != 0 }) / c.ray.W
	inner := calc.Combine(new(arith.Vec), c.ray.At(j), s.Inner, s.Inner.At(j), c.ray)
	inner = calc.Primitive(new(arith.Vec), calc.Scale(new(arith.Vec), wide.One, inner, c.ray.At(j).Sign() < 0))
	t := Task{Cone: s.Cone.Tangent(c.ray, c.tight), Inner: inner, Order: c.order, Depth: s.Depth + 1}
	for _, e := range c.fixers {
		t.Moves = append(t.Moves, e.Rows.Among(c.tight))
	}
	return t
}

// explore solves the tangent cones of a wave side by side, and then follows their edges in order.
func (s *search) explore(wave []*class) {
	var explored atomic.Int64
	pool, m := *s.Cone.Pool, s.Cone.H.Len()
	subs, ends := make([]low.Proof, len(wave)), make([][]uint64, len(wave))
	if s.Keeper != nil {
		pool.Threads = max(pool.Threads, s.Keeper.Width(len(wave)))
	}
	pool.Each(len(wave), 1, func(int) func(int) {
		return func(k int) {
			result := s.tangent(wave[k]).solve(s.Keeper)
			pool.Monitor.Spend(len(result.Rays) * (200 + m*(2+s.Cone.Columns/4)))
			pivot := s.Cone.PivotAt(wave[k].ray)
			subs[k], ends[k] = result.Proof, low.Make[uint64](&pool, len(result.Rays)*len(wave[k].Set))[:0]
			for _, u := range result.Rays {
				pool.Monitor.Advance(0)
				_, tight := pivot.Along(u)
				ends[k] = append(ends[k], tight...)
			}
			if tally := s.tally; s.Step != nil {
				tally.Explored += int(explored.Add(1))
				s.Step(tally)
			}
		}
	})
	s.tally.Explored += len(wave)
	for k, c := range wave {
		x := low.Exploration{Sub: subs[k], Words: low.NewLists()}
		for _, e := range c.fixers {
			x.Fixers = append(x.Fixers, s.group.Number(e))
		}
		for batch := range slices.Chunk(slices.Collect(slices.Chunk(low.Bits(ends[k]), len(c.Set))), 1+(1<<19)/m) {
			s.follow(batch, &x.Words)
		}
		ends[k], c.isExplored = nil, true
		s.proof.Y, s.proof.Explored = append(s.proof.Y, c.ray), append(s.proof.Explored, x)
		s.proof.Tight.Append(c.tight...)
	}
}

// follow appends a word for each far end. It looks them all up at once, and then those that were not found in turn.
func (s *search) follow(ends []low.Bits, words *low.Lists) {
	type outcome struct {
		word    []*group.Element
		isKnown bool
	}
	p, outcomes := s.Cone.Pool, make([]outcome, len(ends))
	_, cost := s.group.Cost(len(s.Cone.Solves))
	p.Monitor.Spend(len(ends) * (100 + cost))
	p.Each(len(ends), p.Grain(cost), func(int) func(int) {
		carrier, labelled := s.group.NewCarrier(), new(group.Labelled)
		return func(k int) {
			s.group.Label(labelled, ends[k])
			outcomes[k].word, outcomes[k].isKnown = s.find(carrier, labelled)
		}
	})
	for k, o := range outcomes {
		if !o.isKnown {
			o.word = s.placeSet(ends[k])
		}
		s.write(words, o.word)
	}
}

func (s *search) write(words *low.Lists, word []*group.Element) {
	for _, e := range word {
		words.Items = append(words.Items, s.group.Number(e))
	}
	words.Append()
}
