package cases

import (
	"math/big"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// A Bulk is a way in which a case is large.
type Bulk int

const (
	long Bulk = iota // a polygon times a polygon: many rows, and many more vertices
	tall             // a simplex: many dimensions, and many neighbours
	wide             // a polygon with numbers of several words
)

// Bulks lists them.
var Bulks = []Bulk{long, tall, wide}

// A Site says which honest case an edit spoils, and picks the place.
type Site struct {
	Bulk Bulk
	Size int // even, and at least 10
	Pick gen.Picker
}

// of returns the site in a case of another bulk.
func (s *Site) of(bulk Bulk) *Site { return &Site{bulk, s.Size, s.Pick} }

// polytope returns that of the site. It comes after Size idle rows, and before one more.
func (s *Site) polytope() low.Input {
	in := shape.Polygon(s.Size)
	switch s.Bulk {
	case long:
		in = shape.Product(in, shape.Polygon(5))
	case tall:
		in = shape.Simplex(s.Size)
	case wide:
		in = transform.Of(gen.Last, in, 0, transform.Stretch)
	}
	return s.padded(in)
}

// widened gives the numbers of a case several words, if the site is wide.
func (s *Site) widened(c Case) Case {
	if s.Bulk == wide {
		c, _ = along(transform.Stretch).Apply(gen.Last, c, 0)
	}
	return c
}

// padded puts Size idle rows before those of an input, and one after them.
func (s *Site) padded(in low.Input) low.Input {
	idle := [][]*big.Rat{high.Unit(in.Columns, 0)}
	in.Rows = slices.Concat(slices.Repeat(idle, s.Size), in.Rows, idle)
	in.Linearity = refine.SpecArray(in.Linearity, func(i int) int { return s.Size + i })
	return in
}

// idle picks one of the idle rows of a padded input.
func (s *Site) idle(in low.Input) int {
	if i := s.Pick(s.Size + 1); i < s.Size {
		return i
	}
	return len(in.Rows) - 1
}

// delta picks the size of a change: 1, or one that no fingerprint by a word or by a common modulus shows.
func (s *Site) delta() *big.Rat {
	hidden := gen.Power(64<<s.Pick(3), 0)
	for _, modulus := range []uint64{1<<61 - 1, 1<<31 - 1, 1<<32 - 5, 1<<64 - 59, 1<<64 - 1, 1e9 + 7, 998244353, 65521} {
		hidden.Mul(hidden, new(big.Rat).SetUint64(modulus))
	}
	return high.Vector{big.NewRat(1, 1), gen.Power(64, 0), gen.Power(32, 0), hidden}[(s.Pick(4)+int(s.Bulk))%4]
}

// huge is far more than any delta or entry.
var huge = gen.Power(1200, 0)

// cutting returns a row that is negative by delta at the vertex y, and positive at every other.
func cutting(in low.Input, y arith.Vec, delta *big.Rat) []*big.Rat {
	tight := gen.Matrix(in.Rows).Rows(high.Cone{H: gen.Matrix(in.Rows)}.Tight(refine.SpecIntegers(y)))
	sum := tight.Combine(slices.Repeat(high.Vector{huge}, len(tight)), in.Columns)
	return sum.Plus(high.Unit(in.Columns, 0).Times(delta).Neg())
}

// once returns a function that builds the case of each bulk and size just once.
func once(build func(*Site) Case) func(*Site) Case {
	var built sync.Map
	return func(s *Site) Case {
		get, _ := built.LoadOrStore([2]int{int(s.Bulk), s.Size}, sync.OnceValue(func() Case { return build(s) }))
		return get.(func() Case)()
	}
}

// editing returns the function of an Edit that changes a shallow copy of an honest proof, and perhaps of its input.
func editing[T any, P interface {
	*T
	low.Proof
}](honest func(*Site) Case, change func(s *Site, in *low.Input, x P) (at, with int)) func(*Site) (Case, int, int) {
	return func(s *Site) (Case, int, int) {
		c := honest(s)
		own := *c.Proof.(P)
		c.Proof = P(&own)
		at, with := change(s, &c.In, &own)
		return c, at, with
	}
}
