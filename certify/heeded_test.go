package certify_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/walk"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// The tests of this file hold the driver to the book: which steps a proof calls for, and that none fails in vain.

// nest proves a cone that spans the solutions of its equations by the first of some rules, and its sub-proofs by the
// rest.
func nest(j *job.Job, c *low.Cone, rules ...string) low.Proof {
	all, plain := low.Range(c.H.Len()), cover.Prove(j, c, linear.FindHull(c), walk.Rivals{})
	switch rules[0] {
	case "cuts":
		return &low.Cuts{Order: all}
	case "narrow":
		return &low.Narrow{S: all, Multipliers: ints(), Sub: nest(j, c, rules[1:]...)}
	case "polar":
		return &low.Polar{Y: plain.Generators, Sub: nest(j, c.WithRows(plain.Generators), rules[1:]...)}
	case "decomposition": // One ray is explored, and all are spared behind a fence.
		x := &low.Decomposition{Products: low.NewLists(), Y: plain.Generators, Tight: low.NewLists()}
		tight := func(y arith.Vec) []int32 { return slices.Collect(c.RaysOf([]arith.Vec{y}).Tight(0).All()) }
		slices.SortFunc(x.Y, func(y, z arith.Vec) int { return slices.Compare(tight(y), tight(z)) })
		x.Fence = &low.Fence{Sub: nest(j, c.WithRows(x.Y), rules[1:]...), Words: low.NewLists()}
		x.Explored = []low.Exploration{{Sub: nest(j, c.Tangent(x.Y[0], tight(x.Y[0])), rules[1:]...), Words: low.NewLists()}}
		x.Y = slices.Concat(x.Y[:1], x.Y)
		for _, y := range x.Y {
			x.Tight.Append(tight(y)...)
		}
		return x
	case "orbits":
		x := &low.Orbits{R: plain.Generators, Tight: low.NewLists()}
		for k, r := range x.R {
			tight := low.NewBits(len(all))
			new(arith.Product).Tight(c.H, r, tight)
			if x.Tight.Append(slices.Collect(tight.All())...); k < max(1, len(x.R)+2-len(c.Solves)) {
				x.Subs = append(x.Subs, nest(j, c.Tangent(r, x.Tight.At(k)), rules[1:]...))
			}
		}
		return x
	}
	return plain
}

func nested(t *testing.T, p certify.Polyhedron, rules string) low.Proof {
	in, err := input.Normal(low.Input(p))
	require.NoError(t, err)
	proof, err := job.Get(t.Context(), job.Settings{}, func(j *job.Job) (low.Proof, error) {
		return nest(j, low.Reduce(j.Pool, in).Cone, strings.Fields(rules)...), nil
	})
	require.NoError(t, err)
	return proof
}

// stepsOf returns the steps of a rule that judge a certificate, but for the one that comes before each sub-proof.
func stepsOf(rule string) (names string) {
	table := certify.Table()
	for _, s := range table[slices.IndexFunc(table, func(r refine.Rule) bool { return r.Name == rule })].Steps {
		if (s.Role == refine.Check || s.Role == refine.Implied) && s.Name != "pointed" {
			names += s.Name + " "
		}
	}
	return names
}

// calledFor returns the steps of a proof that can fail.
func calledFor(proof low.Proof) string {
	switch x := proof.(type) {
	case *low.Lex:
		return stepsOf("lex")
	case *low.Cover:
		return stepsOf("cover")
	case *low.Farkas:
		return stepsOf("Farkas multipliers")
	case *low.Cuts:
		return stepsOf("cuts")
	case *low.Sieve:
		return stepsOf("sieve") + "witnesses "
	case *low.Narrow:
		return stepsOf("narrow") + "pointed " + calledFor(x.Sub)
	case *low.Polar:
		return stepsOf("polar") + "pointed " + calledFor(x.Sub)
	case *low.Decomposition:
		return "symmetries listed fixes ends vanish witnesses crossed " + strings.Repeat("pointed ", len(x.Y)+1) +
			calledFor(x.Explored[0].Sub) + calledFor(x.Fence.Sub)
	case *low.Orbits:
		return stepsOf("orbits") + strings.Repeat("pointed ", len(x.R)) +
			strings.Join(refine.SpecArray(x.Subs, calledFor), "")
	}
	panic("add the steps of this proof")
}

// tried checks an exhibit with one step made to fail, by its turn, and returns the steps that were tried. The claim
// Hirsch is let through.
func (e exhibit) tried(failing int) (steps []string, err error) {
	var mu sync.Mutex
	err = checkThrough(e.p, e.cert, e.o, func(trial *refine.Trial) {
		if trial.Role == refine.Finding {
			return
		}
		mu.Lock()
		defer mu.Unlock()
		honest, verdict := *trial, error(nil)
		if steps = append(steps, trial.Name); len(steps) == failing+1 {
			verdict = &low.Fault{Clause: trial.Clauses[0]}
		} else if trial.Name != "diameter_check" {
			return
		}
		trial.Low = func() error { _ = honest.Low(); return verdict }
		trial.High = func() error { _ = honest.High(); return verdict }
		trial.Lemma = func() (bool, error, error) { _, _, _ = honest.Lemma(); return true, verdict, verdict }
	})
	return steps, err
}

func (e exhibit) requireHeeded(t *testing.T, failing int) {
	var r *certify.Rejection
	steps, err := e.tried(failing)
	require.ErrorAs(t, err, &r, "%v under %+v", steps, e.o)
	require.Equal(t, steps[failing], r.Check)
}

// Under all options that are not refused, by either side and in any nesting, the driver runs just the steps that the
// proof and the claims call for, and rejects if any one of them fails.
func TestEveryStepIsHeeded(t *testing.T) {
	points, line := polyhedron([]int{1, 0, 0}, []int{1, 1, 0}, []int{1, 0, 1}), polyhedron([]int{0, 1, 0}, []int{1, -1, 0})
	points.Generators = true
	stated := polyhedron(r1, []int{1, -1, 0}, []int{0, 1, -1}) // the square's diagonal
	stated.Linearity = []int{2}
	empty, turn := polyhedron(r1, []int{-1, -1, 0}), 0
	for _, p := range []certify.Polyhedron{polyhedron(square...), points, polyhedron(r1, r2), line, stated, empty} {
		var proofs []low.Proof
		for _, o := range []certify.Options{{Method: certify.Lex}, {Method: certify.Cover}, {Method: certify.Cuts},
			{Method: certify.Sieve, Only: certify.Facets}, {Method: certify.Sieve, Only: certify.Vertices}} {
			if cert, err := prove.Find(t.Context(), p, o); err == nil {
				proofs = append(proofs, cert.Proof)
			}
		}
		_, isEmpty := proofs[0].(*low.Farkas)
		for _, outer := range []string{"narrow ", "polar ", "orbits ", "decomposition "} {
			for _, inner := range []string{"cuts", "cover", "narrow cuts", "polar cuts", "orbits cuts"} {
				if !isEmpty && (len(p.Rows) > 2 && p.Linearity == nil || inner[0] == 'c') {
					proofs = append(proofs, nested(t, p, outer+inner))
				}
			}
		}
		for _, proof := range proofs {
			first := true
			for o := range gen.Options(&[2][]*big.Rat{gen.Row(0, 0), gen.Row(1, 1)}) {
				turn++
				e, want, symmetric := exhibit{p, &certify.Certificate{Proof: proof}, o}, calledFor(proof), turn%5 < 2
				if turn%7 > 4 {
					e.o.Checker = checkers[turn%7-4]
				}
				if _, isSieve := proof.(*low.Sieve); symmetric && !isSieve {
					e.cert.Proof = &low.Symmetric{Proof: proof, Symmetries: []low.Symmetry{}}
				} else {
					symmetric = false
				}
				want += map[bool]string{true: "diameter_check "}[o.Hirsch] + map[bool]string{true: "spindle "}[o.Apexes != nil]
				if !isEmpty && (o.Classes || symmetric && (o.Only == "" || o.Only == certify.Lists)) {
					want += "symmetries classes"
				}
				steps, err := e.tried(-1)
				if r, is := errors.AsType[*certify.Rejection](err); is && r.Check == "spindle" ||
					errors.As(err, new(*certify.InputError)) {
					continue
				}
				require.NoError(t, err, "%+v", e.o)
				require.ElementsMatch(t, strings.Fields(want), steps, "%+v", e.o)
				for k := range steps { // Each is tried once, and then those that the options add, and two by turns.
					if first || k >= len(strings.Fields(calledFor(proof))) || (k+turn)%(len(steps)/2+1) == 0 {
						e.requireHeeded(t, k)
					}
				}
				first = false
			}
			require.False(t, first, "all options were refused")
		}
	}
}

// Hundreds of sub-proofs run side by side. Each runs, and any may fail.
func TestEverySubProofIsHeeded(t *testing.T) {
	for _, name := range []string{"cyclic_300_2", "cube_7"} {
		p := named(t, name)
		exhibit{p, &certify.Certificate{Proof: nested(t, p, "orbits cuts")},
			certify.Options{Only: certify.Vertices}}.tryMany(t)
	}
}

func (e exhibit) tryMany(t *testing.T) {
	steps, err := e.tried(-1)
	require.NoError(t, err)
	require.Equal(t, slices.Sorted(strings.FieldsSeq(calledFor(e.cert.Proof))), slices.Sorted(slices.Values(steps)))
	for k := len(steps) - 2; k > 0; k -= 37 {
		e.requireHeeded(t, k)
	}
}
