package rules

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// decompositionName is that of the rule. Its method is orbits, as it has taken that one's place in the prover.
const decompositionName = "decomposition"

var decompositionRule = rule{
	name: decompositionName, check: of[*low.Decomposition](checkDecomposition),
	steps: slices.Concat(engine.Describe(symmetries), engine.Describe(listed), engine.Describe(fixes, ends),
		engine.Describe(balinski), engine.Describe(vanish, crossed), engine.Describe(witnesses), engine.Describe(pointed)),
	format: engine.Clauses{"words": engine.Says("a word is missing, or has a letter that is no earlier element")},
}

type (
	moves         = engine.Twin[[]low.Permutation, []high.Permutation]
	decomposition = engine.Twin[*low.DecompositionChecker, high.Decomposition]
)

// checkDecomposition judges one where all the rays are wanted, and lists the orbits.
func checkDecomposition(j *engine.Judge, c cone, p *low.Decomposition) (rays, error) {
	g, x, err := decomposeUnderOwn(j, c.Twin, c.Names, p)
	if err != nil {
		return rays{}, err
	}
	return engine.Each(j, x,
		func(x *low.DecompositionChecker) *low.Rays { return g.Low.Orbits(x.Representatives()) },
		func(y high.Decomposition) high.Rays { return g.High.Orbits(y.Y) }), nil
}

// decomposeUnderOwn judges a decomposition under its own symmetries.
func decomposeUnderOwn(j *engine.Judge, c bareCone, n engine.Names, p *low.Decomposition,
) (group, decomposition, error) {
	g, err := checkGroup(j, c, n, p.Symmetries)
	if err != nil {
		return g, decomposition{}, err
	}
	x, err := decompose(j, c, n, generatorsOf(j, g), p)
	j.Method = "orbits"
	return g, x, err
}

func generatorsOf(j *engine.Judge, g group) moves {
	return engine.Each(j, g, (*low.Group).Generators, high.Group.Generators)
}

// decompose judges a decomposition of a pointed cone, under generators that are known to be symmetries.
func decompose(j *engine.Judge, c bareCone, n engine.Names, g moves, p *low.Decomposition) (decomposition, error) {
	j.Add(engine.Record{Rules: []string{decompositionName}})
	x := engine.Each(j, c,
		func(c *low.Cone) *low.DecompositionChecker { return low.NewDecompositionChecker(c, g.Low, p) },
		func(C high.Cone) high.Decomposition { return refine.SpecDecomposition(C, g.High, p) })
	n = engine.Names{Row: n.Row, Listing: p.Y}
	if err := engine.Run(j, refine.RelDecomposition, x, n, listed); err != nil {
		return x, err
	}
	_, err := engine.ForEach(j, len(p.Y), func(j *engine.Judge, k int) (none struct{}, _ error) {
		tangent := engine.Each(j, x, func(x *low.DecompositionChecker) *low.Cone { return x.Tangent(k) },
			func(y high.Decomposition) high.Cone { return y.Tangent(k) })
		if k >= len(p.Explored) {
			return none, engine.Run(j, refine.RelCone, tangent, n, pointed)
		}
		return none, explore(j, x, tangent, n, p, k)
	})
	switch {
	case err != nil:
		return x, err
	case p.Fence == nil:
		return x, engine.Run(j, refine.RelDecomposition, x, n, balinski)
	}
	return x, checkFence(j, x, n, p)
}

// explore judges the edges at ray k.
func explore(j *engine.Judge, d decomposition, tangent bareCone, n engine.Names, p *low.Decomposition, k int) error {
	x := engine.Each(j, d,
		func(d *low.DecompositionChecker) *low.ExplorationChecker {
			return &low.ExplorationChecker{DecompositionChecker: d, K: k}
		},
		func(D high.Decomposition) *high.Exploration { return refine.SpecExploration(D, k, p.Explored[k]) })
	if err := engine.Run(j, refine.RelExploration, x, n, fixes); err != nil {
		return err
	}
	edges, err := upTo(j, tangent, engine.Names{Row: func(l int) string { return n.Row(int(p.Tight.At(k)[l])) }},
		engine.Each(j, x, (*low.ExplorationChecker).Moves, (*high.Exploration).Moves), p.Explored[k].Sub)
	if err != nil {
		return err
	}
	engine.Both(j, func() { x.Low.Edges = edges.Low }, func() { x.High.Edges = edges.High })
	return engine.Run(j, refine.RelExploration, x, n, ends)
}

func checkFence(j *engine.Judge, d decomposition, n engine.Names, p *low.Decomposition) error {
	x := engine.Each(j, d,
		func(d *low.DecompositionChecker) *low.FenceChecker { return &low.FenceChecker{DecompositionChecker: d} },
		func(D high.Decomposition) *high.Fence { return refine.SpecFence(D, p.Fence) })
	if err := engine.Run(j, refine.RelFence, x, n, vanish); err != nil {
		return err
	}
	facets, err := upTo(j, engine.Each(j, x, (*low.FenceChecker).Dual, (*high.Fence).Dual),
		engine.Names{Row: func(k int) string { return n.Ray(len(p.Explored) + k) }},
		engine.Each(j, x, (*low.FenceChecker).Moves, (*high.Fence).Moves), p.Fence.Sub)
	if err != nil {
		return err
	}
	engine.Both(j, func() { x.Low.Facets = facets.Low }, func() { x.High.Facets = facets.High })
	n.Item = engine.SaysAt("the ray beyond gap %d")
	inside := engine.Each(j, x, (*low.FenceChecker).Inside, (*high.Fence).Inside)
	if err := engine.Run(j, refine.RelWitnesses, inside, n, witnesses); err != nil {
		return err
	}
	return engine.Run(j, refine.RelFence, x, n, crossed)
}

// upTo judges the proof of a cone that a decomposition has built, and returns its rays up to some symmetries.
// A decomposition without symmetries of its own works under those, and lists no orbit.
func upTo(
	j *engine.Judge, c bareCone, n engine.Names, g moves, proof low.Proof,
) (firsts engine.Twin[[]arith.Vec, high.Matrix], err error) {
	if j.Trusted != nil && !j.High {
		if rays, isChecked := j.Trusted(c.Low, g.Low); isChecked {
			firsts.Low = rays
			return firsts, nil
		}
	}
	var sub rays
	if p, is := proof.(*low.Decomposition); !is || len(p.Symmetries) != 0 {
		sub, err = subProof(j, c, n, proof)
	} else if err = engine.Run(j, refine.RelCone, c, n, pointed); err == nil {
		var x decomposition
		x, err = decompose(j, c, n, g, p)
		sub = engine.Each(j, x, (*low.DecompositionChecker).Representatives, high.Decomposition.Representatives)
	}
	if err != nil {
		return firsts, err
	}
	return engine.Each(j, sub, func(r *low.Rays) []arith.Vec { return r.UpTo(g.Low) },
		func(R high.Rays) high.Matrix { return R.UpTo(g.High) }), nil
}

// Piece has low judge one such sub-proof by itself.
func Piece(j *engine.Judge, c *low.Cone, g []low.Permutation, proof low.Proof) ([]arith.Vec, error) {
	if err := formatted(low.FormatUnder(c, len(g), proof)); err != nil {
		return nil, err
	}
	n := engine.Names{Row: func(i int) string { return fmt.Sprint("row ", i+1) }}
	firsts, err := upTo(j, bareCone{Low: c}, n, moves{Low: g}, proof)
	return firsts.Low, err
}

var (
	listed = engine.Step[*low.DecompositionChecker, high.Decomposition]{
		Name: "listed", Role: refine.Check, Low: (*low.DecompositionChecker).Listed, High: high.Decomposition.Listed,
		Clauses: inCone(engine.Clauses{
			"tight": representatives.Clauses["tight"],
			"closed": func(f engine.Fault) string {
				return fmt.Sprintf("%s is spared, but not its image under symmetry %d", f.Ray(f.At), f.With+1)
			},
		}),
	}
	fixes = engine.Step[*low.ExplorationChecker, *high.Exploration]{
		Name: "fixes", Role: refine.Check, Low: (*low.ExplorationChecker).Fixes, High: (*high.Exploration).Fixes,
		Clauses: engine.Clauses{"moves": func(f engine.Fault) string {
			return fmt.Sprintf("fixer %d of %s moves it", f.With+1, f.Ray(f.At))
		}},
	}
	ends = engine.Step[*low.ExplorationChecker, *high.Exploration]{
		Name: "ends", Role: refine.Check, Low: (*low.ExplorationChecker).Ends, High: (*high.Exploration).Ends,
		Clauses: engine.Clauses{
			"unknown": func(f engine.Fault) string {
				return fmt.Sprintf("the word for edge %d at %s leads to no listed ray", f.With+1, f.Ray(f.At))
			},
		},
	}
	balinski = engine.Step[*low.DecompositionChecker, high.Decomposition]{
		Name: "balinski", Role: refine.Check, Low: (*low.DecompositionChecker).Balinski, High: high.Decomposition.Balinski,
		Clauses: engine.Clauses{
			"some": engine.Says("no ray is explored"),
			"few":  engine.Says("the spared rays are enough to hide another"),
		},
	}
	vanish = engine.Step[*low.FenceChecker, *high.Fence]{
		Name: "vanish", Role: refine.Check, Low: (*low.FenceChecker).Vanish, High: (*high.Fence).Vanish,
		Clauses: engine.Clauses{"spared": engine.SaysAt("equation %d of the fence fails on a spared ray")},
	}
	crossed = engine.Step[*low.FenceChecker, *high.Fence]{
		Name: "crossed", Role: refine.Check, Low: (*low.FenceChecker).Crossed, High: (*high.Fence).Crossed,
		Clauses: engine.Clauses{
			"negative": engine.SaysAt("the ray for gap %d is not beyond it"),
			"unknown":  engine.SaysAt("the word for gap %d leads to no listed ray"),
		},
	}
)
