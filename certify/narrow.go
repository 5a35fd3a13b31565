package certify

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A report names the method of the sub-proof, as narrow only prepares for one.
var narrowMethod = method{
	name: "narrow", check: of[*low.Narrow](checkNarrow), steps: describe(flat, dropped),
	shape: clauses{"narrow": says("narrow's rows are not two increasing lists, with a multiplier for each of the first")},
}

func checkNarrow(j *judge, c cone, p *low.Narrow) (rays, error) {
	x := each(j, c.twin,
		func(c *low.Cone) *low.NarrowChecker { return &low.NarrowChecker{Cone: c, Proof: p} },
		func(C high.Cone) high.Narrow { return refine.SpecNarrow(C, p) })
	if err := run(j, refine.RelNarrow, x, c.names, flat); err != nil {
		return rays{}, err
	}
	kept := names{points: c.points, row: func(k int) string { return c.row(int(p.S[k])) }}
	sub, err := j.subProof(each(j, x, (*low.NarrowChecker).Wider, high.Narrow.Wider), kept, p.Sub)
	if err != nil {
		return rays{}, err
	}
	if x.high.Sub = sub.high; j.Low {
		x.low.Sub = sub.low
	}
	if err := run(j, refine.RelNarrow, x, c.names, dropped); err != nil {
		return rays{}, err
	}
	return each(j, x, (*low.NarrowChecker).Rays, high.Narrow.Rays), nil
}

var (
	flat = step[*low.NarrowChecker, high.Narrow]{
		name: "flat", role: refine.Check, low: (*low.NarrowChecker).Flat, high: high.Narrow.Flat,
		clauses: clauses{
			"signs": func(f fault) string { return "the multiplier of " + f.row(f.at) + " is not positive" },
			"span":  says("the rows that are said to be equations do not add up to one"),
		},
	}
	dropped = step[*low.NarrowChecker, high.Narrow]{
		name: "dropped", role: refine.Check, low: (*low.NarrowChecker).Dropped, high: high.Narrow.Dropped,
		clauses: clauses{"cuts": func(f fault) string { return f.row(f.at) + " is dropped, but cuts off a ray of the rest" }},
	}
)
