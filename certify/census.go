package certify

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/rules"
	"github.com/polygraph-go/polygraph/certify/internal/simple"
)

// A Census sorts the other description of a polyhedron into the orbits of a group: its vertices and rays or, for
// generators, its facets. No two of them are the same orbit, and together they are the whole description.
type Census struct {
	GroupOrder *big.Int
	Total      *big.Int // the sum of the sizes
	Orbits     []Orbit  // the vertices before the rays; then by falling Tight, by size, and with the simpler row first
}

// An Orbit is one class of a Census.
type Orbit struct {
	Row   []*big.Rat // a simple member: a facet (b, a), a vertex (1, x) or a ray (0, x)
	Size  *big.Int
	Tight int // the facets through each member or, for generators, the vertices and rays on it
}

// Census returns the classes. The report must have been made with Options.Classes, or be Unlisted.
func (r *Report) Census(ctx context.Context) (c Census, err error) {
	var ranked []rankedOrbit
	switch c.Total = new(big.Int); {
	case r.Unlisted:
		var classes []rules.Class
		c.GroupOrder, classes = r.answer.Census()
		for _, class := range classes {
			orbit := Orbit{class.Row, new(big.Int).Set(class.Size), class.Tight}
			ranked = append(ranked, rankedOrbit{orbit, simple.OfFractions(class.Row)})
		}
	case !r.options.Classes:
		return c, &InputError{Cause: "the report was made without its classes"}
	case r.Status == Empty:
		c.GroupOrder = big.NewInt(1)
	default:
		ranked = r.listedOrbits()
		c.GroupOrder, err = ask(ctx, r, rules.GroupOrder())
	}
	slices.SortFunc(ranked, func(a, b rankedOrbit) int {
		order := cmp.Or(b.Tight-a.Tight, a.Size.Cmp(b.Size), a.rank.Compare(b.rank))
		if !r.answer.In.Generators {
			order = cmp.Or(b.Row[0].Sign()-a.Row[0].Sign(), order)
		}
		return order
	})
	for _, orbit := range ranked {
		c.Orbits = append(c.Orbits, orbit.Orbit)
		c.Total.Add(c.Total, orbit.Size)
	}
	return c, err
}

type rankedOrbit struct {
	Orbit
	rank *simple.Rank
}

// listedOrbits looks through the list for the simplest member of each class.
func (r *Report) listedOrbits() []rankedOrbit {
	zeros := slices.Repeat([]*big.Rat{new(big.Rat)}, r.answer.In.Columns)
	best, row := make([]rankedOrbit, len(r.Classes)), input.CopyRow(zeros)
	rays, count := r.ExtremeRays(), r.Vertices+r.Rays
	if r.answer.In.Generators {
		count = r.Facets
	}
	for k := count - 1; k >= 0; k-- { // The greater entries come last, and are preferred.
		switch {
		case r.answer.In.Generators:
			r.InequalityInto(row, k)
		case k < r.Vertices:
			row[0].SetInt64(1)
			r.VertexInto(row[1:], k)
		default:
			row = input.CopyRow(slices.Insert(rays[k-r.Vertices], 0, new(big.Rat)))
		}
		class, terms := r.lists.ListedClass(k), 0
		for _, x := range row[1:] {
			terms += x.Sign() * x.Sign()
		}
		known := best[class].rank
		if known != nil && terms > known.Terms {
			continue
		}
		if rank := simple.OfFractions(row); known == nil || rank.Compare(known) < 0 {
			size := big.NewInt(int64(r.Classes[class].Size))
			best[class], row = rankedOrbit{Orbit{row, size, r.Classes[class].Tight}, rank}, input.CopyRow(zeros)
		}
	}
	return best
}

// Members yields the other description of an Unlisted report, class by class, with the vertices before the rays. Its
// memory does not grow with the list, unless only the checker High has run. Each row lasts until the next.
func (r *Report) Members() iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		_, classes := r.answer.Census()
		if !r.answer.In.Generators {
			slices.SortStableFunc(classes, func(a, b rules.Class) int { return b.Row[0].Sign() - a.Row[0].Sign() })
		}
		for _, class := range classes {
			for row := range class.Members {
				if !yield(row) {
					return
				}
			}
		}
	}
}

// A Substitution is an affine map. For each variable it has the row (b, a) of its image, b + a·x.
type Substitution = [][]*big.Rat

// Maps returns generators of the group of the report's Census. They need only be symmetries on the affine hull.
// It refuses a group with a projective symmetry.
func (r *Report) Maps() ([]Substitution, error) { return r.answer.Substitutions() }
