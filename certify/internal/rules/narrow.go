package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A report names the method of the sub-proof, as narrow only prepares for one.
var narrowRule = rule{
	name: "narrow", check: of[*low.Narrow](checkNarrow),
	steps: append(engine.Describe(flat, dropped), engine.Describe(pointed)...),
	format: engine.Clauses{
		"narrow": engine.Says("narrow's rows are not two increasing lists, with a multiplier for each of the first"),
	},
}

func checkNarrow(j *engine.Judge, c cone, p *low.Narrow) (rays, error) {
	x := engine.Each(j, c.Twin,
		func(c *low.Cone) *low.NarrowChecker { return &low.NarrowChecker{Cone: c, Proof: p} },
		func(C high.Cone) high.Narrow { return refine.SpecNarrow(C, p) })
	if err := engine.Run(j, refine.RelNarrow, x, c.Names, flat); err != nil {
		return rays{}, err
	}
	kept := engine.Names{Points: c.Points, Row: func(k int) string { return c.Row(int(p.S[k])) }}
	sub, err := subProof(j, engine.Each(j, x, (*low.NarrowChecker).Wider, high.Narrow.Wider), kept, p.Sub)
	if err != nil {
		return rays{}, err
	}
	if x.High.Sub = sub.High; j.Low {
		x.Low.Sub = sub.Low
	}
	if err := engine.Run(j, refine.RelNarrow, x, c.Names, dropped); err != nil {
		return rays{}, err
	}
	return engine.Each(j, x, (*low.NarrowChecker).Rays, high.Narrow.Rays), nil
}

var (
	flat = engine.Step[*low.NarrowChecker, high.Narrow]{
		Name: "flat", Role: refine.Check, Low: (*low.NarrowChecker).Flat, High: high.Narrow.Flat,
		Clauses: engine.Clauses{
			"signs": func(f engine.Fault) string { return "the multiplier of " + f.Row(f.At) + " is not positive" },
			"span":  engine.Says("the rows that are said to be equations do not add up to one"),
		},
	}
	dropped = engine.Step[*low.NarrowChecker, high.Narrow]{
		Name: "dropped", Role: refine.Check, Low: (*low.NarrowChecker).Dropped, High: high.Narrow.Dropped,
		Clauses: engine.Clauses{"cuts": func(f engine.Fault) string {
			return f.Row(f.At) +
				" is dropped, but cuts off a ray of the rest"
		}},
	}
)
