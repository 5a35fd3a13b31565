package rules

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// A census is a sieve and a decomposition, whose steps it runs first. The answer has the sieve's side as its lists.
var censusRule = rule{
	name: "census",
	steps: slices.Concat(engine.Describe(symmetries), engine.Describe(mapsStep),
		engine.Describe(belong, measure, count), engine.Describe(pointed)),
}

type census = engine.Twin[*low.CensusChecker, *high.Census]

// IsCensus reports whether a proof shows the other side only by its classes.
func IsCensus(proof low.Proof) bool { _, is := proof.(*low.Census); return is }

// takeCensus judges the other parts of a census whose sieve has given the answer.
func (a *Answer) takeCensus(p *low.Census) (err error) {
	j, kept := a.Judge, p.Sieve.Narrow(a.In)
	j.Add(engine.Record{Rules: []string{censusRule.name}})
	c := engine.Each(j, a.Twin,
		func(x *low.Answer) *low.Cone { return (&low.NarrowChecker{Cone: x.Proved.Cone, Proof: kept}).Wider() },
		func(f *refine.Findings) high.Cone { return refine.SpecNarrow(f.P.Proved.C, kept).Wider() })
	n := engine.Names{Row: func(k int) string { return a.names.Row(int(kept.S[k])) }, Listing: p.Members}
	g, err := a.censusGroup(c, n, p)
	if err != nil {
		return err
	}
	j.Headline(fmt.Sprintf("checking the proof of %d classes", len(p.Members)))
	defer j.Headline("")
	_, d, err := decomposeUnderOwn(j, c, n, &p.Proof)
	if err != nil {
		return err
	}
	// Of inequalities, only the last row is no facet: t ≥ 0. Of generators, only a point has t > 0.
	rows, points := refine.SpecInput(a.In).ConeRows(), []int32{int32(len(kept.S) - 1)}
	if a.In.Generators {
		points = slices.DeleteFunc(low.Range(len(kept.S)), func(k int32) bool { return rows[kept.S[k]][0].Sign() == 0 })
	}
	x := engine.Each(j, d,
		func(d *low.DecompositionChecker) *low.CensusChecker {
			return &low.CensusChecker{DecompositionChecker: d, G: g.Low, Symmetries: a.Symmetries, Points: points,
				Members: p.Members}
		},
		func(D high.Decomposition) *high.Census {
			return &high.Census{Decomposition: D, G: g.High, Points: refine.SpecArraySet(points), Members: vectors(p.Members)}
		})
	if err := engine.Run(j, refine.RelCensus, x, n, belong); err != nil {
		return err
	}
	_, err = engine.ForEach(j, len(p.Members), func(j *engine.Judge, k int) (none struct{}, _ error) {
		return none, engine.Run(j, refine.RelCone, engine.Each(j, x,
			func(x *low.CensusChecker) *low.Cone { return x.Tangent(k) },
			func(y *high.Census) high.Cone { return y.Tangent(k) }), n, pointed)
	})
	if a.census = &x; err != nil {
		return err
	}
	return engine.Run(j, refine.RelCensus, x, n, measure, count)
}

// censusGroup judges the group of the classes, which the request and the certificate must agree on.
func (a *Answer) censusGroup(c bareCone, n engine.Names, p *low.Census) (moves, error) {
	switch asked := a.request.Maps != nil; {
	case p.ByMaps && !asked:
		return moves{}, &input.Error{Cause: "the certificate has the classes under some maps, and none are given"}
	case asked && !p.ByMaps:
		return moves{}, &input.Error{Cause: "the certificate has the classes under its own symmetries, not under the maps"}
	case asked:
		kept := p.Sieve.Narrow(a.In).S
		return a.permute(engine.Twin[[]int32, high.Set]{Low: kept, High: refine.SpecArraySet(kept)})
	}
	a.Symmetries = p.Symmetries
	g, err := checkGroup(a.Judge, c, n, p.Symmetries)
	return generatorsOf(a.Judge, g), err
}

var (
	belong = engine.Step[*low.CensusChecker, *high.Census]{
		Name: "members", Role: refine.Check, Low: (*low.CensusChecker).Belong, High: (*high.Census).Belong,
		Clauses: inCone(engine.Clauses{"points": engine.SaysAt("symmetry %d takes a vertex to a ray")}),
	}
	measure = engine.Finding("sizes", (*low.CensusChecker).Measure, (*high.Census).Measure, refine.RelCounts)
	count   = engine.Step[*low.CensusChecker, *high.Census]{
		Name: "count", Role: refine.Check, Low: (*low.CensusChecker).Count, High: (*high.Census).Count,
		Clauses: engine.Clauses{
			"apart": func(f engine.Fault) string { return f.Ray(f.At) + " is in the class of an earlier one" },
			"total": engine.Says("the classes have fewer members than there are rays"),
		},
	}
)

// IsUnlisted reports whether the answer has its other side only by classes.
func (a *Answer) IsUnlisted() bool { return a.census != nil }

// A Class is one of a census.
type Class struct {
	Row     []*big.Rat
	Size    *big.Int
	Tight   int
	Members iter.Seq[[]*big.Rat] // Each row lasts until the next.
}

// Census returns low's census if it has run, and else high's. The face at infinity is left out.
func (a *Answer) Census() (order *big.Int, classes []Class) {
	for k := 0; a.Low != nil && k < len(a.census.Low.Members); k++ {
		x := a.census.Low
		row := func(calc *arith.Calc, room []*big.Rat, y arith.Vec) []*big.Rat {
			return a.Low.SetRow(room, a.Low.Standard(calc, y))
		}
		classes = a.appendClass(classes, refine.SpecArraySet(x.Tight(k)), refine.SpecArraySet(x.Points), Class{
			Row: row(new(arith.Calc), high.Zero(a.In.Columns).Copy(), x.Members[k]), Size: x.Sizes[k],
			Members: func(yield func([]*big.Rat) bool) {
				calc, room := new(arith.Calc), high.Zero(a.In.Columns).Copy()
				x.Class(k)(func(y arith.Vec) bool { return yield(row(calc, room, y)) })
			}})
	}
	if a.Low != nil {
		return a.census.Low.Order, classes
	}
	y := a.census.High
	row := func(ray high.Vector) []*big.Rat {
		if ray = a.High.P.Standard(ray); !a.In.Generators && ray[0].Sign() != 0 {
			ray = ray.Direction()
		}
		return ray.Copy()
	}
	for k, member := range y.Members {
		classes = a.appendClass(classes, y.C.Tight(member), y.Points, Class{Row: row(member), Size: y.Sizes[k],
			Members: func(yield func([]*big.Rat) bool) { slices.Values(refine.SpecArray(y.Class(k), row))(yield) }})
	}
	return y.Order, classes
}

// appendClass counts the tight rows of a class, other than t ≥ 0. A facet without a point is the face at infinity.
func (a *Answer) appendClass(classes []Class, tight, points high.Set, c Class) []Class {
	marked := len(tight.Meet(points))
	if c.Tight = len(tight); !a.In.Generators {
		c.Tight -= marked
	} else if marked == 0 {
		return classes
	}
	return append(classes, c)
}
