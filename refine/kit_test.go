package refine_test

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A kit holds all that the lemmas need to try the steps of one rule. The lemmas themselves, in steps_test.go, are the
// same for every step of the driver's table.
type kit struct {
	rule string // as in the table
	// draw draws an honest exhibit, or one with damage that is likely to reach the named step.
	draw func(c *lemma.Case, step string) exhibit
	// kinds are the awkward inputs that each step must meet.
	kinds []string
	// gallery has a forgery for each condition of each clause.
	gallery []forgery
	// disguise moves the proof of an exhibit along with its polyhedron.
	disguise func(c *lemma.Case, e exhibit, m motion) exhibit
	// large has, for each clause, a way to plant one bad place in a large certificate.
	large []plant
	// means says, from the book and without high's checks, whether a proof has earned a step's acceptance.
	means func(e exhibit, step string) bool
	// every yields all the proofs of a tiny cone that can be spelled with a few small numbers, most of them false.
	every func(in low.Input, C high.Cone, yield func(low.Proof))
}

var kits = []kit{lexKit, coverKit, farkasKit, cutsKit, narrowKit, polarKit, orbitsKit, sieveKit, subProofKit, answerKit}

var table = certify.Table()

// stepsOf returns the steps of a rule.
func stepsOf(rule string) []refine.Step {
	return slices.DeleteFunc(slices.Clone(table.Steps[1:]), func(s refine.Step) bool { return ruleOf(s) != rule })
}

func ruleOf(s refine.Step) string { return cmp.Or(s.Rule, "answer") }

// An exhibit is all that the driver takes.
type exhibit struct {
	in     low.Input
	proof  low.Proof
	claims refine.Claims
	dual   bool   // Only walk heeds it.
	waived string // a step that walk leaves out
}

// A forgery has a false conclusion. It names the one step that stops it, the clause, and some of the words for that.
type forgery struct {
	step, clause, name, detail string
	forge                      func() exhibit
}

// A plant makes a large exhibit with one bad place, and says which fault that is.
type plant struct {
	step, clause string
	plant        func(s *site) (e exhibit, at, with int)
}

// errStop ends a walk early.
var errStop = &certify.InternalError{Cause: "the test has seen enough"}

// onLow takes an exhibit that has passed the format check through low's steps, and returns its answer or its rejection.
func (e exhibit) onLow(pool *low.Pool) (*low.Answer, error) {
	run := refine.Run{Pool: pool, In: e.in, Proof: e.proof, Claims: e.claims, Dual: e.dual, Low: true}
	answer, _, err := table.Walk(run, func(trial refine.Trial) error { return trial.Low() })
	return answer, err
}

// walk takes an exhibit through the driver's own steps. It returns high's answer, if try accepts them all.
func (e exhibit) walk(pool *low.Pool, withLow, withHigh bool, try func(refine.Trial) error) *high.Answer {
	run := refine.Run{Pool: pool, In: e.in, Proof: e.proof, Claims: e.claims, Dual: e.dual, Low: withLow, High: withHigh}
	_, answer, err := table.Walk(run, func(trial refine.Trial) error {
		if trial.Name == e.waived {
			return nil
		}
		return try(trial)
	})
	if bug, is := errors.AsType[*certify.InternalError](err); is && bug != errStop {
		panic(bug)
	} else if err != nil {
		return nil
	}
	return answer
}

// on takes an exhibit through the steps of one side, and returns the step and the fault that stop it. If none does,
// and the side is high, it returns the answer.
func (e exhibit) on(side certify.Checker) (answer *high.Answer, step string, fault low.Fault) {
	answer = e.walk(low.Unwatched(1), side == certify.Low, side == certify.High, func(trial refine.Trial) error {
		err := map[certify.Checker]func() error{certify.Low: trial.Low, certify.High: trial.High}[side]()
		if f, is := errors.AsType[*high.Fault](err); is {
			step, fault = trial.Name, low.Fault(*f)
		} else if f, is := errors.AsType[*low.Fault](err); is {
			step, fault = trial.Name, *f
		}
		return err
	})
	return answer, step, fault
}

func (e exhibit) check(checker certify.Checker) (*certify.Report, error) {
	return e.checkWith(certify.Options{Checker: checker})
}

func (e exhibit) checkWith(o certify.Options) (*certify.Report, error) {
	o.Hirsch, o.Apexes = e.claims.Hirsch, e.claims.Apexes
	p, m := certify.Polyhedron(e.in), len(e.in.Rows)
	p.Rows = append(slices.Clip(p.Rows), nil)[:m]
	r, err := certify.Check(context.Background(), p, &low.Certificate{Proof: e.proof}, o)
	if p.Rows[:m+1][m] != nil {
		panic("the check has written behind the caller's rows")
	}
	return r, err
}

// drawFor draws a case for a step. Half are forgeries for one of its clauses, in disguise. With manyRows, some have
// more rows than a word has bits, which are too many for brute force.
func (k kit) drawFor(c *lemma.Case, s refine.Step, manyRows bool) exhibit {
	if len(s.Clauses) == 0 || gen.OneIn(c.T, 2, "drawn") {
		return k.draw(c, s.Name)
	}
	clause := gen.Pick(c.T, s.Clauses, "clause")
	forgeries := slices.DeleteFunc(slices.Clone(k.gallery), func(f forgery) bool {
		return f.step != s.Name || f.clause != clause
	})
	require.NotEmpty(c, forgeries, "the clause %q of %s has no forgery", clause, s.Name)
	f := gen.Pick(c.T, forgeries, "forgery")
	c.Log("forgery:", f.name)
	e, idle := f.forge(), gen.Int(c.T, 0, 1, "idle rows")
	if manyRows && gen.OneIn(c.T, 4, "many rows") {
		idle = 70
		c.Saw("many rows")
	}
	e = k.disguise(c, e, drawMotion(c, e.in, idle))
	c.Saw(gen.Traits(e.in)...)
	return e
}

// damages draws how often to damage a proof.
func damages(c *lemma.Case) int { return gen.Pick(c.T, []int{0, 1, 1, 1, 2}, "damages") }

// A motion takes a polyhedron to one with the same faces. It stretches and shifts each coordinate, so that x_j becomes
// stretch_j x_j + shift_j, and scatters the rows among idle ones.
type motion struct {
	stretch, shift high.Vector // each begins with the entry for t, which stays
	place          []int32     // of each row, and then of the idle ones
}

func drawMotion(c *lemma.Case, in low.Input, idle int) motion {
	m := motion{high.Unit(1, 0), high.Zero(1), rapid.Permutation(low.Range(len(in.Rows)+idle)).Draw(c.T, "places")}
	for range in.Columns - 1 {
		m.stretch, m.shift = append(m.stretch, gen.Factor(c.T)), append(m.shift, gen.Row(gen.Int(c.T, -2, 2, "shift"))...)
	}
	return m
}

// vector moves a vector (t, x).
func (m motion) vector(y high.Vector) high.Vector {
	return entrywise(y, m.stretch, (*big.Rat).Mul).Plus(m.shift.Times(y[0]))
}

func (m motion) vec(y arith.Vec) arith.Vec { return vec(m.vector(refine.SpecIntegers(y))) }

func entrywise(x, y high.Vector, op func(z, x, y *big.Rat) *big.Rat) (z high.Vector) {
	for j := range x {
		z = append(z, op(new(big.Rat), x[j], y[j]))
	}
	return z
}

// row returns the new number of a row. The row that a cone adds stays last.
func (m motion) row(in low.Input, i int32) int32 {
	if int(i) == len(in.Rows) {
		return int32(len(m.place))
	}
	return m.place[i]
}

// set moves an increasing list of rows.
func (m motion) set(in low.Input, rows []int32) []int32 {
	return slices.Sorted(slices.Values(refine.SpecArray(rows, func(i int32) int32 { return m.row(in, i) })))
}

// weights moves a vector with an entry for each row.
func (m motion) weights(in low.Input, v arith.Vec) arith.Vec {
	moved := high.Zero(v.Len() + len(m.place) - len(in.Rows))
	for i, x := range refine.SpecIntegers(v) {
		moved[m.row(in, int32(i))] = x
	}
	return vec(moved)
}

// input moves an H-representation, or just the rows of generators. Each row keeps its value on every vector that moves
// with it.
func (m motion) input(in low.Input) low.Input {
	out := low.Input{Columns: in.Columns, Generators: in.Generators,
		Rows: slices.Repeat([][]*big.Rat{high.Unit(in.Columns, 0)}, len(m.place))}
	for i, row := range in.Rows {
		h := entrywise(row, m.stretch, (*big.Rat).Quo)
		h[0].Sub(h[0], h.Dot(m.shift))
		out.Rows[m.place[i]] = h
	}
	for _, i := range in.Linearity {
		out.Linearity = append(out.Linearity, int(m.place[i]))
	}
	slices.Sort(out.Linearity)
	return out
}

func polyhedron(rows ...[]int) low.Input {
	return low.Input{Columns: len(rows[0]), Rows: refine.SpecArray(rows,
		func(row []int) []*big.Rat { return gen.Row(row...) })}
}

// The rows x ≥ 0, y ≥ 0 and x + y ≤ 1 of the triangle; the unit square; and the unit segment.
var (
	r1, r2, r3   = []int{0, 1, 0}, []int{0, 0, 1}, []int{1, -1, -1}
	triangleRows = [][]int{r1, r2, r3}
	square       = [][]int{r1, r2, {1, -1, 0}, {1, 0, -1}}
	segment      = [][]int{{0, 1}, {1, -1}}
)

func with(rows [][]int, more ...[]int) [][]int { return slices.Concat(rows, more) }
