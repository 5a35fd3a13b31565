package low

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Census proves one side of a nonempty polyhedron by a sieve, and the other by a member of each class. It lists no
// class, and is no sub-proof. The rows of its other parts are those that the sieve keeps.
type Census struct {
	Sieve      Sieve
	Proof      Decomposition
	ByMaps     bool       // The group of the classes is that of the user's maps.
	Symmetries []Symmetry // Otherwise these generate it.
	Members    []arith.Vec
}

func (c *Census) parts(s shape) []part {
	if s.depth != 0 {
		return []part{{"kind", func() bool { return false }}}
	}
	return slices.Concat(c.Sieve.parts(s), s.sub(&c.Proof, len(c.Sieve.Narrow(*s.in).S)),
		[]part{s.square(c.Symmetries), {"generators", func() bool { return integers(c.Members, s.columns) }}})
}

// A CensusChecker refines high.Census.
type CensusChecker struct {
	*DecompositionChecker
	G          []Permutation
	Symmetries []Symmetry // some of G, with their matrices
	Points     []int32    // increasing
	Members    []arith.Vec

	tight bitTable // of the members, from Belong

	// These are from Measure.
	Order, Total *big.Int
	Sizes        []*big.Int
	repeats      []bool // The member is in the orbit of an earlier one.
	chain        *Chain
}

// Belong refines high.Census.Belong.
func (c *CensusChecker) Belong() (err error) {
	for k, g := range c.G {
		if slices.Contains(g.Among(c.Points), -1) {
			return &Fault{Clause: "points", At: k}
		}
	}
	c.tight, err = c.Cone.holds(c.Members)
	return err
}

// Measure refines high.Census.Measure.
func (c *CensusChecker) Measure() {
	p, m := c.Cone.Pool, c.Cone.H.Len()
	c.Total = sumOfFirsts(NewChain(p, c.Generators, m).sizes(c.DecompositionChecker.tight, len(c.Proof.Y)))
	c.chain = NewChain(p, c.G, m)
	c.Order = c.chain.Order()
	c.Sizes, c.repeats = c.chain.sizes(c.tight, len(c.Members))
}

// Count refines high.Census.Count.
func (c *CensusChecker) Count() error {
	if k := slices.Index(c.repeats, true); k != -1 {
		return &Fault{Clause: "apart", At: k}
	}
	if sumOfFirsts(c.Sizes, c.repeats).Cmp(c.Total) < 0 {
		return &Fault{Clause: "total"}
	}
	return nil
}

// sizes returns the size of the orbit of each of some sets, and whether that is the orbit of an earlier one.
func (c *Chain) sizes(sets bitTable, count int) (sizes []*big.Int, repeats []bool) {
	least, sizes, seen := Make[Bits](c.pool, count), Make[*big.Int](c.pool, count), emptySetList(c.pool, c.m)
	c.pool.Each(count, 1, func(int) func(int) {
		return func(k int) { least[k], sizes[k] = c.LeastImage(sets.at(k)) }
	})
	for _, image := range least {
		repeats = append(repeats, !seen.add(image))
	}
	return sizes, repeats
}

func sumOfFirsts(sizes []*big.Int, repeats []bool) *big.Int {
	total := new(big.Int)
	for k, size := range sizes {
		if !repeats[k] {
			total.Add(total, size)
		}
	}
	return total
}

// Tight returns the rows that are tight at a member.
func (c *CensusChecker) Tight(k int) []int32 { return slices.Collect(c.tight.at(k).All()) }

// Tangent refines high.Census.Tangent.
func (c *CensusChecker) Tangent(k int) *Cone { return c.Cone.Tangent(c.Members[k], c.Tight(k)) }

// Class refines high.Census.Class, in another order, and in memory that does not grow with the class.
func (c *CensusChecker) Class(k int) iter.Seq[arith.Vec] {
	cone, chain := *c.Cone, *c.chain
	cone.Pool = c.Cone.Pool.afterwards()
	chain.pool = cone.Pool
	return func(yield func(arith.Vec) bool) { chain.list(&Group{&cone, c.Symmetries}, c.tight.at(k), yield) }
}

// list yields the orbit of the ray with a tight set. The symmetries of g lie in the chain's group.
//
// If the orbit is small and they reach all of it, it searches. Otherwise the orbit is the union of those of the next
// level through the images under Back, of which it takes each once.
func (c *Chain) list(g *Group, tight Bits, yield func(arith.Vec) bool) bool {
	if _, size := c.LeastImage(tight); size.Cmp(big.NewInt(int64(cmp.Or(c.pool.Orbit, 1<<14)))) <= 0 {
		closure := g.NewClosure()
		if closure.Add(g.Cone.RayOf(tight), tight); int64(closure.Len()) == size.Int64() {
			return !slices.ContainsFunc(closure.Rays().Generators, func(y arith.Vec) bool { return !yield(y) })
		}
	}
	l, seen, image := c.Levels[0], emptySetList(c.pool, c.m), NewBits(c.m)
	moves := func(s Symmetry) bool { return s.Rows[l.Base] != l.Base }
	below := &Group{g.Cone, slices.DeleteFunc(slices.Clone(g.Symmetries), moves)}
	return !slices.ContainsFunc(l.Back, func(back Permutation) bool {
		back.Move(image, tight)
		least, _ := c.From(1).LeastImage(image)
		return seen.add(least) && !c.From(1).list(below, least, yield)
	})
}

// RayOf returns the extreme ray with a tight set.
func (c *Cone) RayOf(tight Bits) arith.Vec {
	var calc arith.Calc
	y := c.Solves.Cut(c.Pool, c.H, slices.Collect(tight.All()))[0]
	slack := slices.IndexFunc(Range(c.H.Len()), func(i int32) bool { return !tight.Has(i) })
	return calc.Primitive(calc.RowSign(c.H, int32(slack), y), y)
}

// Standard refines high.Polyhedron.Standard.
func (a *Answer) Standard(calc *arith.Calc, y arith.Vec) arith.Vec {
	if a.in.Generators {
		return calc.Primitive(1, a.equations().reduce(calc, y))
	}
	return calc.Primitive(1, a.lines().reduce(calc, y))
}

// SetRow sets the numbers of a row to those of a standard vector, or to (1, x) if it is a point x.
func (a *Answer) SetRow(row []*big.Rat, y arith.Vec) []*big.Rat {
	if a.in.Generators || y.At(0).Sign() == 0 {
		return setQuotients(row, y, arith.Int{1})
	}
	return setQuotients(row, y, y.At(0))
}
