package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// onALine returns every polyhedron of dimension 1 that two small rows give, by either side, with or without a
// linearity; and those without rows.
func onALine() (all []low.Input) {
	for _, generators := range []bool{false, true} {
		all = append(all, low.Input{Columns: 2, Generators: generators})
		letters := [][]int{{0, 1}, {0, -1}, {1, -1}, {-1, 1}, {-1, 0}}
		if generators {
			letters = [][]int{{0, 1}, {0, -1}, {1, 0}, {1, 1}}
		}
		for i, first := range letters {
			for _, second := range letters[i:] {
				in := polyhedron(first, second)
				in.Generators = generators
				if all = append(all, in); first[0] == 0 && (generators || second[0] != 0) {
					in.Linearity = []int{0}
					all = append(all, in)
				}
			}
		}
	}
	return all
}

var smallVectors = []arith.Vec{ints(1, -1), ints(1, 0), ints(1, 1), ints(0, 1), ints(0, -1), ints(0, 0), ints(-1, 0),
	ints(-1, 1)}

// A forger finds the sums that come nearest to showing that some vectors are members of a polyhedron's own side.
type forger struct {
	in   low.Input
	sums map[string][]low.Sum // by what they add up to, whatever the signs of their multipliers
}

func newForger(in low.Input) forger {
	spec := refine.SpecInput(in)
	rows, f := slices.Concat(spec.ConeRows(), high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg)),
		forger{in, map[string][]low.Sum{}}
	for multipliers := range tuples(len(rows), 0, 1, -1) {
		key := keyOf(rows.Combine(gen.Row(multipliers...), 2))
		isHonest := func(s low.Sum) bool { return s.Multipliers.Signs(low.NewBits(len(rows))) == -1 }
		if s := (low.Sum{Rows: low.Range(len(rows)), Multipliers: ints(multipliers...)}); isHonest(s) {
			f.sums[key] = []low.Sum{s}
		} else if !slices.ContainsFunc(f.sums[key], isHonest) && slices.Index(multipliers, -1) ==
			len(multipliers)-1-slices.Index(backward(multipliers), -1) { // Just one is negative.
			f.sums[key] = append(f.sums[key], s)
		}
	}
	return f
}

func backward(list []int) []int {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

func keyOf(y high.Vector) string {
	if !y.IsZero() {
		y = y.Direction()
	}
	return fmt.Sprint(y)
}

// guesses is how many lists of sums a forger tries for the same vectors.
const guesses = 3

// members returns a guess at the sums for some points, or for some inequalities. The other side needs none.
func (f forger) members(points bool, guess int, Y ...arith.Vec) low.Members {
	m := low.Members{Vectors: Y}
	for k := 0; points == f.in.Generators && k < len(Y); k++ {
		found := append(slices.Clip(f.sums[keyOf(refine.SpecIntegers(Y[k]))]), sum(""))
		m.Sums = append(m.Sums, found[guess%max(1, len(found)-1)])
	}
	return m
}

func bothWays(p low.Input) []arith.Vec {
	spec := refine.SpecInput(p)
	return refine.SpecArray(slices.Concat(spec.ConeRows(), high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg)), vec)
}

// Theorem, by exhaustion: on a line, no certificate of a few small vectors shows a false optimum, image or inclusion,
// with the sums that suit it best. Those may have one negative multiplier, on any row.
func TestEveryTinyAnswer(t *testing.T) {
	t.Parallel()
	var lists [][]arith.Vec
	for n := range 3 {
		lists = slices.AppendSeq(lists, tuples(n, smallVectors...))
	}
	ctx, all, cases, accepted := t.Context(), onALine(), 0, 0
	passes := func(err error) bool {
		if cases++; err != nil {
			require.ErrorAs(t, err, new(*certify.Rejection))
			return false
		}
		accepted++
		return true
	}
	forgers, bodies := refine.SpecArray(all, newForger), refine.SpecArray(all, bodyOf)
	idle := slices.Collect(gen.Options()) // None of these bears on a question.
	for k, in := range all {
		o := idle[k%len(idle)]
		o.Threads = 1
		f, p, A := forgers[k], certify.Polyhedron(in), bodies[k]
		for _, Y := range lists {
			rows := refine.SpecArray(Y, func(y arith.Vec) []*big.Rat { return refine.SpecIntegers(y) })
			images := low.Input{Columns: 2, Generators: true, Rows: rows}
			hull, _ := exhibit{in: images, proof: inOrder(coneRows(images))}.check(certify.Low)
			for guess := range guesses {
				points := f.members(true, guess, Y...)
				for turn, gain := range []int{1, -1, 0} {
					bound, goal := ints(-1, 0), certify.Objective{Row: gen.Row(0, gain)}
					if len(Y) != 0 {
						bound = vec(high.Vector{rows[0][1], new(big.Rat).Neg(rows[0][0])}.Times(goal.Row[1]))
					}
					proof := &low.Optimum{Objective: ints(1, 0, gain), Points: points, Bound: f.members(false, guess, bound).Sums}
					if (k+guess+turn)%2 == 1 { // The same question, the other way round.
						goal = certify.Objective{Row: gen.Row(-3, -gain), Minimize: true}
					}
					if guess == guesses-1 && gain == 0 {
						proof.Bound = nil
					}
					if r, err := certify.CheckOptimum(ctx, p, goal, &low.Certificate{Proof: proof}, o); passes(err) {
						requireOptimum(t, in, goal, r)
					}
				}
				if hull == nil {
					continue
				}
				proof := &low.Projection{Onto: digits("1"), Points: points, Hull: inOrder(coneRows(images)),
					Sums: f.members(false, guess, bothWays(low.Input(hull.ByRows()))...).Sums}
				if r, err := certify.CheckProjection(ctx, p, []int{0}, &low.Certificate{Proof: proof}, o); passes(err) {
					image := bodyOf(low.Input(r.ByRows()))
					require.True(t, A.has(image.generators...) && image.has(A.generators...), "%v from %v", in, rows)
				}
			}
		}
		for l, other := range all {
			g, B := forgers[l], bodies[l]
			_, cert, err := prove.Compare(ctx, p, certify.Polyhedron(other), certify.Options{Threads: 1})
			require.NoError(t, err)
			try := func(forth low.Inclusion) {
				proof := &low.Comparison{Forth: forth, Back: cert.Proof.(*low.Comparison).Back}
				r, err := certify.CheckComparison(ctx, p, certify.Polyhedron(other), &low.Certificate{Proof: proof}, o)
				if passes(err) {
					require.Equal(t, B.has(A.generators...), r.OnlyInA == nil, "%v in %v", in, other)
				}
				proof.Back = forth
				if r, err = certify.CheckComparison(ctx, p, certify.Polyhedron(other), &low.Certificate{Proof: proof},
					o); passes(err) {
					require.Equal(t, A.has(B.generators...), r.OnlyInB == nil, "%v in %v", other, in)
				}
			}
			try(low.Inclusion{})
			try(low.Inclusion{Vertices: inOrder(coneRows(in))})
			for guess := range guesses {
				try(low.Inclusion{Empty: true, Sums: f.members(false, guess, ints(-1, 0)).Sums})
				try(low.Inclusion{Sums: f.members(false, guess, bothWays(other)...).Sums, Vertices: inOrder(coneRows(in))})
				try(low.Inclusion{Sums: g.members(true, guess, bothWays(in)...).Sums, Vertices: inOrder(coneRows(in))})
			}
			inside := B.has(A.generators...) && (k+l)%3 == 0 // A third of the pairs has every kind.
			for pair := range tuples(2, smallVectors...) {
				if inside && new(arith.Calc).Dot(pair[0], pair[1]).Sign() <= 0 {
					try(low.Inclusion{Point: f.members(true, l, pair[0]), Inequality: g.members(false, l, pair[1])})
				}
			}
		}
	}
	require.Greater(t, accepted, 1000, "honest certificates are among them")
	lemma.Ran(t, cases)
}
