package certify

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// methods has an entry for each type of proof. Each is defined in a file of its own.
var methods = []method{
	lexMethod, coverMethod, farkasMethod, cutsMethod, narrowMethod, polarMethod, orbitsMethod, sieveMethod,
}

// A method judges one type of proof.
type method struct {
	name  string
	shape clauses // its part of the format check
	steps []refine.Step
	check checker
}

// A cone is what a proof is about. It is pointed.
type cone struct {
	twin[*low.Cone, high.Cone]
	names
	input *low.Reduction // what low has reduced to the cone; nil in a sub-proof
}

// rays are what a proof yields.
type rays = twin[*low.Rays, high.Rays]

// A checker judges the proofs of one type.
type checker interface {
	takes(low.Proof) bool
	check(*judge, cone, low.Proof) (rays, error)
}

// of makes a function a checker.
type of[P low.Proof] func(*judge, cone, P) (rays, error)

func (of[P]) takes(proof low.Proof) bool { _, is := proof.(P); return is }

func (f of[P]) check(j *judge, c cone, proof low.Proof) (rays, error) { return f(j, c, proof.(P)) }

// prove judges a well-formed proof of a cone, and returns the cone's rays.
func (j *judge) prove(c cone, proof low.Proof) (rays, error) {
	k := slices.IndexFunc(j.methods, func(m method) bool { return m.check.takes(proof) })
	if k == -1 {
		return rays{}, errOtherQuestion
	}
	m := j.methods[k]
	j.rules = appendNew(j.rules, m.name)
	return m.check.check(j, c, proof)
}

// subProof judges the proof of a cone that a rule has built. That cone is not known to be pointed.
func (j *judge) subProof(c twin[*low.Cone, high.Cone], n names, proof low.Proof) (rays, error) {
	if err := run(j, refine.RelCone, c, n, pointed); err != nil {
		return rays{}, err
	}
	return j.prove(cone{twin: c, names: n}, proof)
}

// subProofs judges n sub-proofs, and stops at the first that fails. Where low runs alone, they share its threads.
func (j *judge) subProofs(n int, prove func(j *judge, k int) (rays, error)) ([]rays, error) {
	yields, forks := make([]rays, n), make([]record, n)
	one := func(k int) (err error) {
		fork := *j
		fork.record = record{}
		yields[k], err = prove(&fork, k)
		forks[k] = fork.record
		return err
	}
	var err error
	if j.parallel {
		err = j.Pool.For(n, 1, func(int) func(int) error { return one })
	}
	for k := 0; !j.parallel && k < n && err == nil; k++ {
		err = one(k)
	}
	for _, fork := range forks {
		j.rules, j.checks = appendNew(j.rules, fork.rules...), appendNew(j.checks, fork.checks...)
		j.bases, j.unit = j.bases+fork.bases, cmp.Or(j.unit, fork.unit)
	}
	return yields, err
}

var pointed = step[*low.Cone, high.Cone]{
	name: "pointed", role: refine.Check, low: (*low.Cone).Pointed, high: high.Cone.Pointed,
	clauses: clauses{"line": says("the cone of a sub-proof holds a line")},
}

// format comes before all steps, and is low's alone: high's maps and sets cannot hold a malformed certificate.
const format = "format"

func formatClauses() clauses {
	all := clauses{
		"kind":  says("a proof is not of a kind that serves its representation"),
		"depth": says(fmt.Sprintf("a sub-proof is missing, or proofs are nested more than %d deep", low.MaxDepth)),
	}
	for _, m := range methods {
		maps.Copy(all, m.shape)
	}
	return all
}

// walk takes a well-formed proof from the input to the answer: it reduces the polyhedron to its cone, has the proof
// yield the rays, and finds what the options ask for.
func (j *judge) walk(o Options) (answer, error) {
	j.methods, j.checks = methods, []string{format}
	var c cone
	hasLines := false
	if j.Low {
		c.input = low.Reduce(j.Pool, j.In)
		c.low, hasLines = c.input.Cone, len(c.input.Kernel) != 0
	}
	if j.High {
		c.high = refine.SpecInput(j.In).Cone()
		hasLines = len(c.high.E) != len(j.In.Linearity)
	}
	c.names = inputNames(j.In, hasLines)
	proof, given := low.Split(j.Proof)
	proved, err := j.prove(c, proof)
	if err != nil {
		return answer{}, err
	}
	return j.conclude(c, proved, given, o)
}

// Table opens the driver to the lemmas of package refine. Like that package, it is not offered to outside programs.
func Table() refine.Table {
	t := refine.Table{Steps: []refine.Step{{Name: format, Role: refine.Check}}}
	t.Steps[0].Clauses = slices.Sorted(maps.Keys(formatClauses()))
	for _, m := range append(slices.Clip(methods), method{name: "sub-proof", steps: describe(pointed)}) {
		for _, s := range m.steps {
			s.Rule = m.name
			t.Steps = append(t.Steps, s)
		}
	}
	t.Steps = append(t.Steps, answerSteps...)
	t.Walk = func(run refine.Run, try func(refine.Trial) error) (*low.Answer, *high.Answer, error) {
		a, err := (&judge{Run: run, try: try}).walk(Options{Diameter: Auto, Only: scopeOf(run.In, run.Proof), Dual: run.Dual})
		return a.low, a.high, err
	}
	return t
}
