package prove_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// shuffled returns a member of the catalogue with its rows in another order.
func shuffled(t *testing.T, name string) certify.Polyhedron {
	p, err := catalog.Polyhedron(name)
	require.NoError(t, err)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(p.Rows), func(i, j int) { p.Rows[i], p.Rows[j] = p.Rows[j], p.Rows[i] })
	return p
}

func classSizes(t *testing.T, p certify.Polyhedron, method certify.Method) (sizes []int) {
	r, err := prove.Certify(t.Context(), p, certify.Options{Method: method, Only: certify.Lists, Classes: true})
	require.NoError(t, err)
	for _, c := range r.Classes {
		sizes = append(sizes, c.Size)
	}
	return slices.Sorted(slices.Values(sizes))
}

// The counts are the published ones.
func TestPublishedClasses(t *testing.T) {
	for name, want := range map[string][2]int{
		"bell_3_3_2_2": {684, 3}, "tsp_6": {100, 4}, "tsp_7": {3437, 6}, "bell_4_3_2_2": {12480, 6}, "birkhoff_7": {5040, 1},
		"cut_6": {368, 3}, "metric_6": {544, 3}, "cut_7": {116764, 11},
	} {
		if testing.Short() && want[0] > 1000 {
			continue
		}
		sizes, total := classSizes(t, shuffled(t, name), certify.Best), 0
		for _, size := range sizes {
			total += size
		}
		require.Equal(t, want, [2]int{total, len(sizes)}, name)
	}
}

// The same holds where no list is made.
func TestPublishedCensuses(t *testing.T) {
	for name, want := range map[string]string{
		"cut_7": "116764 11 322560", "metric_7": "275840 13 322560", "birkhoff_8": "40320 1 3251404800",
		"tsp_8": "194187 24 40320",
	} {
		if testing.Short() && name != "birkhoff_8" {
			continue
		}
		c, err := unlisted(t, shuffled(t, name), nil, certify.Low).Census(t.Context())
		require.NoError(t, err)
		require.Equal(t, want, fmt.Sprint(c.Total, len(c.Orbits), c.GroupOrder), name)
	}
}

// unlisted returns the report of a census. The prover is told that no list would fit.
func unlisted(t *testing.T, p certify.Polyhedron, maps []certify.Substitution,
	checker certify.Checker) *certify.Report {
	r, err := prove.WithoutRoom(t, p, certify.Options{Method: certify.Orbits, Unlisted: true, Maps: maps,
		Checker: checker})
	require.NoError(t, err)
	require.True(t, r.Unlisted)
	return r
}

// A census has the members and the classes that a list has, under the whole group and under a part of it. It is the
// same for any order of the rows.
func TestACensusAgreesWithTheList(t *testing.T) {
	wedge := shape.Product(shape.Product(shape.Named("cube_3"), shape.Orthant(2)), shape.Space(1))
	for _, p := range []certify.Polyhedron{shuffled(t, "bell_3_2_2_2"), shuffled(t, "metric_5"), shuffled(t, "tsp_6"),
		certify.Polyhedron(wedge), certify.Polyhedron(shape.ByGenerators(wedge))} {
		whole := unlisted(t, p, nil, certify.Both)
		all, err := whole.Maps()
		require.NoError(t, err)
		for _, maps := range [][]certify.Substitution{all, all[:1]} {
			listed, err := prove.Certify(t.Context(), p, certify.Options{Only: certify.Lists, Classes: true, Maps: maps})
			require.NoError(t, err)
			other := listed.ByGenerators()
			if p.Generators {
				other = listed.ByRows()
			}
			for _, r := range []*certify.Report{whole, unlisted(t, p, maps, certify.Low)} {
				var members []string
				for row := range r.Members() {
					members = append(members, fmt.Sprint(row))
				}
				require.ElementsMatch(t, refine.SpecArray(other.Rows[:len(other.Rows)-len(other.Linearity)],
					func(row []*big.Rat) string { return fmt.Sprint(row) }), members)
				if r != whole || len(maps) == len(all) {
					require.Equal(t, spellCensus(t, listed), spellCensus(t, r))
				}
			}
		}
		slices.Reverse(p.Rows[:len(p.Rows)-len(p.Linearity)])
		require.Equal(t, spellCensus(t, whole), spellCensus(t, unlisted(t, p, nil, certify.Low)))
	}
}

func spellCensus(t *testing.T, r *certify.Report) string {
	c, err := r.Census(t.Context())
	require.NoError(t, err)
	return fmt.Sprint(c)
}

// Neither copies of rows, sums of rows, scales nor another coordinate with its equation hide a symmetry from the rule
// orbits, or from the classes after any other rule.
func TestSymmetriesAreFoundInDisguise(t *testing.T) {
	for name, want := range map[string][]int{"metric_6": {32, 32, 480}, "bell_3_3_2_2": {36, 72, 576}} {
		p, random := shuffled(t, name), rand.New(rand.NewPCG(3, 4))
		for range 20 {
			pick := func() high.Vector { return p.Rows[random.IntN(len(p.Rows))] }
			p.Rows = append(p.Rows, pick().Times(big.NewRat(2, 3)), pick().Plus(pick()))
		}
		for i, row := range p.Rows { // The new coordinate is the sum of the first two.
			h := append(high.Vector(row).Copy(), new(big.Rat).Add(row[1], row[2]))
			if !p.Generators {
				h[len(row)] = big.NewRat(int64(i%3), 1)
				h[1].Sub(h[1], h[len(row)])
				h[2].Sub(h[2], h[len(row)])
			}
			p.Rows[i] = h.Times(big.NewRat(int64(1+i%5), 1))
		}
		if p.Columns++; !p.Generators {
			equation := high.Unit(p.Columns, 1).Plus(high.Unit(p.Columns, 2)).Plus(high.Unit(p.Columns, p.Columns-1).Neg())
			p.Rows = append(p.Rows, equation, equation.Neg())
		}
		for _, method := range []certify.Method{certify.Orbits, certify.Cuts} {
			require.Equal(t, want, classSizes(t, p, method), name)
		}
		cert, err := prove.Find(t.Context(), p, certify.Options{Method: certify.Orbits})
		require.NoError(t, err)
		require.LessOrEqual(t, len(cert.Proof.(*low.Narrow).Sub.(*low.Decomposition).Explored), len(want), name)
	}
}

// A box of unequal sides has the affine symmetries of a cube.
func TestSymmetriesNeedNotKeepLengths(t *testing.T) {
	p := shuffled(t, "cross_4")
	for _, row := range p.Rows {
		for j := range row {
			row[j] = new(big.Rat).Mul(row[j], big.NewRat(int64(1+j), 1))
		}
		row[0].Add(row[0], row[3])
	}
	require.Equal(t, []int{8}, classSizes(t, p, certify.Best))
}

// Two vertices of the Birkhoff polytope are neighbours just if they differ by one cycle. Its graph is not stored.
func TestGraphByClass(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes seconds")
	}
	const n = 8
	r, err := prove.Certify(t.Context(), shuffled(t, "birkhoff_8"), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, []int{40320, 323850240, 2, 2}, []int{r.Vertices, r.Edges, r.Diameter.Lower, r.Diameter.Upper})
	matchings := make([][n]int, r.Vertices)
	for v := range matchings {
		x := r.Vertex(v)
		for i := range n - 1 { // The last row and column are left out.
			matchings[v][i] = (slices.IndexFunc(x[i*(n-1):][:n-1], func(e *big.Rat) bool { return e.Sign() != 0 }) + n) % n
			matchings[v][n-1] += i - matchings[v][i]
		}
		matchings[v][n-1] += n - 1
	}
	for v := 0; v < r.Vertices; v += 4001 {
		var want []int
		for w, other := range matchings {
			differ, start, cycle := 0, 0, 0
			for i := range n {
				if other[i] != matchings[v][i] {
					differ, start = differ+1, i
				}
			}
			for i := start; cycle == 0 || i != start; cycle++ {
				i = slices.Index(other[:], matchings[v][i])
			}
			if cycle == differ {
				want = append(want, w)
			}
		}
		require.Equal(t, want, r.Neighbours(v))
	}
}

func TestDiameterByClass(t *testing.T) {
	for _, method := range []certify.Method{certify.Cover, certify.Cuts} {
		r, err := prove.Certify(t.Context(), shuffled(t, "cube_16"), certify.Options{Method: method})
		require.NoError(t, err)
		require.Equal(t, []int{16 << 15, 16, 16}, []int{r.Edges, r.Diameter.Lower, r.Diameter.Upper})
	}
}

// A census is one under the maps or one under its own symmetries, and passes for no other.
func TestACensusKeepsItsGroup(t *testing.T) {
	const n = 20
	turn := certify.Substitution{high.Unit(n+1, n).Neg()} // It goes round the coordinates, with one change of sign.
	swap := certify.Substitution{high.Unit(n+1, 2), high.Unit(n+1, 1)}
	for j := 1; j < n; j++ {
		if turn = append(turn, high.Unit(n+1, j)); j > 1 {
			swap = append(swap, high.Unit(n+1, j+1))
		}
	}
	p, own := shuffled(t, fmt.Sprint("cube_", n)), certify.Options{Only: certify.Lists, Classes: true, Unlisted: true}
	byMaps := own
	byMaps.Maps = []certify.Substitution{turn, swap}
	for cause, o := range map[string][2]certify.Options{
		"not under the maps": {own, byMaps}, "none are given": {byMaps, own},
	} {
		r, cert, err := prove.WithCertificate(t.Context(), p, o[0])
		require.NoError(t, err)
		require.True(t, r.Unlisted)
		_, err = certify.Check(t.Context(), p, cert, o[1])
		require.ErrorContains(t, err, cause)
	}
}
