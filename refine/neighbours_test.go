package refine_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The prover is a forger too: what it proves of one polyhedron is a hard forgery for another that is nearly the same.
// The lemmas of this file show each certificate beside such neighbours of its input.

// without returns an input in which a row says nothing.
func without(in low.Input, i int) low.Input {
	in.Rows = replaced(in.Rows, i, []*big.Rat(high.Zero(in.Columns)))
	return in
}

// grids yields each set of four or five of nine points, in a grid around the origin and in one that begins there. Each
// is a list of generators, and one of inequalities.
func grids(yield func(low.Input) bool) {
	for _, letters := range [][]int{{-1, 0, 1}, {0, 1, 2}} {
		var all [][]int
		for x := range tuples(2, letters...) {
			all = append(all, append([]int{1}, x...))
		}
		for rows := range sublists(all) {
			for side := 0; side < 2 && (len(rows) == 4 || len(rows) == 5); side++ {
				in := polyhedron(rows...)
				if in.Generators = side == 1; !yield(in) {
					return
				}
			}
		}
	}
}

// passes reports whether low accepts the proof of an exhibit.
func (e exhibit) passes(pool *low.Pool) (accepted bool) {
	if low.Format(e.in, &low.Certificate{Proof: e.proof}) == nil {
		e.walk(pool, true, false, func(trial refine.Trial) error {
			if accepted = trial.Name == whole; accepted {
				return errStop
			}
			return trial.Low()
		})
	}
	return accepted
}

// Theorem, by exhaustion: no proof can leave out a ray, or a row that its cone needs, whichever that is.
func TestNothingCanBeLeftOut(t *testing.T) {
	t.Parallel()
	pool, cases := low.Unwatched(1), 0
	for in := range grids {
		pool.Coarse = !pool.Coarse || cases%3 == 0
		C := refine.SpecInput(in).Cone()
		rays := C.ExtremeRays()
		try := func(proof low.Proof, isTrue bool) {
			require.Equal(t, isTrue, exhibit{in: in, proof: proof}.passes(pool), "%v: %+v", in, proof)
			cases++
		}
		for Y := range sublists(refine.SpecArray(rays, vec)) {
			try(&low.Polar{Y: Y, Sub: inOrder(len(Y))}, len(Y) == len(rays))
			if len(Y) != 0 && len(Y) >= len(rays)-1 {
				try(represented(C, Y, len(Y)), len(Y) == len(rays))
			}
		}
		for i := range C.H {
			wider := high.Cone{H: slices.Delete(slices.Clone(C.H), i, i+1), E: C.E, N: C.N}
			S := slices.Delete(low.Range(len(C.H)), i, i+1)
			try(&low.Narrow{S: S, Multipliers: ints(), Sub: inOrder(len(S))},
				wider.Pointed() == nil && inCone(C, wider.ExtremeRays()))
			try(&low.Cuts{Order: S}, false)
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: the same holds in up to six dimensions, where facets have many vertices and vertices many facets.
func TestNothingCanBeLeftOutOfASolid(t *testing.T) {
	t.Parallel()
	corners, cases := [][]int{{1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}}, 0
	many := refine.SpecArray(span(0, 20), func(i int) []int { return []int{1, i, i * i} })
	for _, rows := range []low.Input{
		hullOf(stacked...), hullOf(bipyramid()...), member("cross_4"), member("cyclic_8_4"), member("birkhoff_3"),
		hullOf(joined(corners, corners)...), hullOf(joined(stacked, corners)...),
		times(hullOf(stacked...), hullOf(corners...)), hullOf(joined(many, corners)...), hullOf(joined(corners, many)...),
	} {
		r, err := proved(rows, certify.Cuts).check(certify.Low)
		require.NoError(t, err)
		for _, in := range []low.Input{low.Input(r.ByRows()), low.Input(r.ByGenerators())} {
			C := refine.SpecInput(in).Cone()
			cuts := high.Cuts{C: C, Order: span(0, len(C.H))}
			cuts.Cut()
			try := func(proof low.Proof, isTrue bool) {
				require.Equal(t, isTrue, exhibit{in: in, proof: proof}.passes(low.Unwatched(1)), "%v: %+v", in, proof)
				cases++
			}
			for k := range len(cuts.Y) + 1 {
				Y, isWhole := slices.Delete(refine.SpecArray(cuts.Y, vec), k, min(k+1, len(cuts.Y))), k == len(cuts.Y)
				try(&low.Polar{Y: Y, Sub: inOrder(len(Y))}, isWhole)
				try(represented(C, Y, len(Y)), isWhole)
			}
			for i := range len(in.Rows) - len(in.Linearity) {
				S := slices.Delete(low.Range(len(C.H)), i, i+1)
				try(&low.Narrow{S: S, Multipliers: ints(), Sub: inOrder(len(S))}, false)
				try(find(without(in, i), certify.Cover), false)
			}
		}
	}
	lemma.Ran(t, cases)
}

// nearly returns an input with one or two entries changed, so that its top words stay or so that its low words do.
func nearly(c *lemma.Case, in low.Input) low.Input {
	step, s := new(big.Rat), site{c: c}
	if gen.OneIn(c.T, 3, "far") {
		step.Set(s.delta())
	} else {
		step.SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), gen.Pick(c.T, []uint{31, 53, 64, 130, 200}, "bits")))
	}
	for range gen.Int(c.T, 1, 2, "changes") {
		i, j := int(index(c, len(in.Rows))), int(index(c, in.Columns))
		if in.Generators && j == 0 {
			j++
		}
		if gen.OneIn(c.T, 2, "down") {
			step.Neg(step)
		}
		in.Rows = replaced(in.Rows, i, replaced(in.Rows[i], j, new(big.Rat).Add(in.Rows[i][j], step)))
	}
	return in
}

// Theorem: no step takes numbers for equal that agree only in their top words or in their low ones. Two polyhedra that
// differ just so get their own answers, and the proof of one passes for the other only if it is true of that.
func TestNearTies(t *testing.T) {
	t.Parallel()
	kinds := []string{lemma.Often("rejected"), lemma.Often("other faces"), "volume", "lex"}
	lemma.Check(t, 150, kinds, func(c *lemma.Case) {
		in, method := gen.Polyhedron(c.T), gen.Pick(c.T, append(generalMethods[:4:4], certify.Sieve), "method")
		if gen.OneIn(c.T, 5, "lex") {
			in, method = gen.Polytope(c.T), certify.Lex
		}
		if len(in.Rows) == 0 {
			return
		}
		pair, o := []low.Input{in, nearly(c, in)}, certify.Options{Method: method, Threads: 1}
		if method == certify.Sieve {
			o.Only = ownScope(in)
		}
		var faces []figures
		for own := range pair {
			cert, err := prove.Find(t.Context(), certify.Polyhedron(pair[own]), o)
			if err != nil {
				require.Equal(c, certify.Lex, method)
				continue
			}
			for k, in := range pair {
				e := exhibit{in: in, proof: cert.Proof}
				if low.Format(in, cert) != nil ||
					e.walk(drawPool(c), true, true, func(trial refine.Trial) error { return requireLemma(c, trial) }) == nil {
					require.NotEqual(c, own, k, "an honest proof is rejected")
					c.Saw("rejected")
					continue
				}
				r := judge(c, e, certify.Low)
				if c.Saw(string(r.Method)); k != own && r.Status == certify.Empty && r.Conflict == nil {
					require.Empty(c, bodyOf(in).generators) // A proof by rays names no conflict.
					continue
				}
				requireTrue(c, in, r)
				faces = append(faces, reported(r))
			}
		}
		c.SawIf(len(slices.Compact(faces)) > 1, "other faces")
		c.SawIf(volumeOf(c, pair[1], certify.Both).Projected != nil, "volume")
	})
}

// A tally counts the answers that are shown beside another input than their own.
type tally struct{ cases, accepted int }

func (n *tally) passes(t require.TestingT, err error) bool {
	if n.cases++; err != nil {
		require.ErrorAs(t, err, new(*certify.Rejection))
		return false
	}
	n.accepted++
	return true
}

// try shows the prover's answers to many questions about one input beside another. Those that pass must be true of it.
func (n *tally) try(t require.TestingT, proved, shown low.Input) {
	ctx, o := context.Background(), certify.Options{Threads: 1}
	p, q, d, B := certify.Polyhedron(proved), certify.Polyhedron(shown), proved.Columns-1, bodyOf(shown)
	for k := range 4 * d {
		goal := certify.Objective{Row: high.Unit(1+d, 1+k/4).Times(gen.Row(1 - k&2)[0]), Minimize: k%2 == 1}
		_, cert, err := prove.Optimize(ctx, p, goal, o)
		require.NoError(t, err)
		if r, err := certify.CheckOptimum(ctx, q, goal, cert, o); n.passes(t, err) {
			requireOptimum(t, shown, goal, r)
		}
	}
	for onto := range sublists(span(0, d)) {
		if len(onto) == 0 {
			continue
		}
		_, cert, err := prove.Project(ctx, p, onto, o)
		require.NoError(t, err)
		if r, err := certify.CheckProjection(ctx, q, onto, cert, o); n.passes(t, err) {
			same(t, B.image(onto), describe(refine.SpecInput(low.Input(r.ByRows()))), "the image")
		}
	}
	whole, err := prove.Certify(ctx, p, o)
	require.NoError(t, err)
	for _, other := range []certify.Polyhedron{whole.ByRows(), whole.ByGenerators(), q} {
		_, cert, err := prove.Compare(ctx, p, other, o)
		require.NoError(t, err)
		x, A := cert.Proof.(*low.Comparison), bodyOf(low.Input(other))
		r, err := certify.CheckComparison(ctx, q, other, cert, o)
		turned := &low.Certificate{Proof: &low.Comparison{Forth: x.Back, Back: x.Forth}}
		_, back := certify.CheckComparison(ctx, other, q, turned, o)
		if require.Equal(t, err == nil, back == nil); n.passes(t, err) {
			require.Equal(t, []bool{A.has(B.generators...), B.has(A.generators...), true, true},
				[]bool{r.OnlyInA == nil, r.OnlyInB == nil, separates(B, A, r.OnlyInA), separates(A, B, r.OnlyInB)})
		}
	}
}

// Theorem, by exhaustion: the answer to a question about a tiny polyhedron passes for one with a row less or more, or
// with a row turned into an equation, only if it is true of that. The same is tried on drawn ones.
func TestAnswerOfANeighbour(t *testing.T) {
	t.Parallel()
	var n tally
	// In 0 ≤ x ≤ y ≤ 1 a row about y alone bounds x. Among the scaled rows no constant tells the tighter.
	chain := polyhedron(r1, []int{0, -1, 1}, []int{1, 0, -1})
	scaled := polyhedron([]int{2, -1}, []int{3, -2}, []int{0, 3}, []int{1, 9}, []int{1, 1})
	for _, in := range append(tiny(), chain, times(chain, polyhedron(segment...)), scaled) {
		for i, row := range in.Rows {
			neighbours := []low.Input{without(in, i)}
			if flat := in; !slices.Contains(in.Linearity, i) && (!in.Generators || row[0].Sign() == 0) {
				flat.Linearity = slices.Sorted(slices.Values(append(slices.Clip(in.Linearity), i)))
				neighbours = append(neighbours, flat)
			}
			for _, other := range neighbours {
				n.try(t, in, other)
				n.try(t, other, in)
			}
		}
	}
	lemma.Check(t, 20, []string{"generators", "linearity", "parallel"}, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		row := high.Vector(gen.Row(rapid.SliceOfN(rapid.IntRange(-1, 1), in.Columns, in.Columns).Draw(c.T, "row")...))
		if c.Saw(gen.Traits(in)...); len(in.Rows) != 0 && gen.OneIn(c.T, 2, "parallel") {
			row = slices.Clone(gen.Pick(c.T, in.Rows, "row"))
			row[0] = new(big.Rat).Mul(row[0], big.NewRat(int64(gen.Int(c.T, 1, 5, "shift")), 3))
			c.Saw("parallel")
		}
		if row = row.Times(big.NewRat(int64(gen.Int(c.T, 1, 16, "scale")), 4)); in.Generators {
			row[0].Abs(row[0])
		}
		if gen.OneIn(c.T, 3, "equation") && (!in.Generators || row[0].Sign() == 0) {
			in.Linearity = append(in.Linearity, len(in.Rows))
		}
		in.Rows = append(in.Rows, row)
		n.try(c, in, without(in, len(in.Rows)-1))
		n.try(c, without(in, len(in.Rows)-1), in)
	})
	require.True(t, n.cases/10 < n.accepted && n.accepted < n.cases*9/10, "%+v", n)
	lemma.Ran(t, n.cases)
}

// Theorem: each facet must be a row, among many facets, and among large ones that share their first or last vertices.
func TestEveryFacetIsMatched(t *testing.T) {
	t.Parallel()
	try := func(in low.Input, rows []int) {
		proof := listing(proved(in, certify.Cover)).proof
		for _, i := range rows { // Without a facet of a cross polytope, its vertices stay extreme.
			_, err := exhibit{in: without(in, i), proof: proof}.onLow(low.Unwatched(1))
			require.ErrorContains(t, err, "rejected by matched")
		}
	}
	try(member("cross_7"), span(0, 128))
	try(times(member("cross_3"), polyhedron(polygon(32)...)), span(0, 8))
	try(times(polyhedron(polygon(32)...), member("cross_3")), span(32, 8))
	lemma.Ran(t, 128+2*8)
}
