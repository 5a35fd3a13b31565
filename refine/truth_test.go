package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

func matrix(rows [][]*big.Rat) high.Matrix {
	return refine.SpecArray(rows, func(row []*big.Rat) high.Vector { return row })
}

// figures are the numbers of a polyhedron that no change of rows or coordinates alters.
type figures struct{ Dimension, Facets, Vertices, Rays, Lines, Edges, Diameter int }

func reported(r *certify.Report) figures {
	f := figures{r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines, r.Edges, -1}
	if r.Diameter != nil && r.Diameter.Lower == r.Diameter.Upper {
		f.Diameter = r.Diameter.Lower
	}
	return f
}

func described(D high.Description) figures {
	f := figures{D.Dimension, len(D.Facets), len(D.Vertices), len(D.Rays), D.Lines, 0, -1}
	for v, neighbours := range D.Graph {
		f.Edges += len(high.Where(v, func(w int) bool { return neighbours[w] }))
		f.Diameter = max(f.Diameter, high.Eccentricity(D.Graph, v))
	}
	return f
}

// descriptions holds the latest results of describe, by the text of their input.
var descriptions struct {
	sync.Map
	stored atomic.Int64
}

// describe is high.Describe, which is slow, and is asked about one input by many proofs. Its result is only to be read.
func describe(in high.Input) high.Description {
	key := fmt.Sprint(in)
	if D, known := descriptions.Load(key); known {
		return D.(high.Description)
	}
	if descriptions.stored.Add(1)%10_000 == 0 {
		descriptions.Clear()
	}
	D := high.Describe(in)
	descriptions.Store(key, D)
	return D
}

// requireTrue demands that everything a report says is what the definitions say.
func requireTrue(t require.TestingT, in low.Input, r *certify.Report) {
	if r.Method == certify.Sieve {
		requireSifted(t, in, r)
		return
	}
	spec := refine.SpecInput(in)
	D := describe(spec)
	same(t, described(D), reported(r), "the figures")
	require.Equal(t, D.Dimension == -1, r.Status == certify.Empty)
	require.Equal(t, len(D.Rays)+D.Lines != 0, r.Status == certify.Unbounded)
	if r.Status == certify.Empty {
		require.Empty(t, slices.Concat(r.Inequalities(), r.Equations(), r.ExtremeRays(), r.LineBasis()))
		if !in.Generators {
			require.Equal(t, -1, describe(keep(spec, high.SetOf(r.Conflict...))).Dimension, "the conflict")
		}
		return
	}

	// The report's vertices and rays are the true ones, modulo its lines.
	lines, _ := matrix(r.LineBasis()).Echelon()
	require.Len(t, lines, D.Lines)
	same(t, high.Map(lines, high.Vector.Coprime), matrix(r.LineBasis()), "the lines")
	place := refine.SpecArray(D.Vertices, func(x high.Vector) int {
		v, found := r.Find(lines.Reduce(x))
		require.True(t, found, "vertex %v", x)
		return v
	})
	for v, neighbours := range D.Graph {
		want := refine.SpecArray(neighbours.Sorted(), func(w int) int { return place[w] })
		same(t, high.SetOf(want...).Sorted(), r.Neighbours(place[v]), "the neighbours")
	}
	rays := refine.SpecArray(D.Rays, func(x high.Vector) high.Vector { return lines.Reduce(x).Direction() })
	got := refine.SpecArray(matrix(r.ExtremeRays()), high.Vector.Direction)
	require.True(t, slices.IsSortedFunc(matrix(r.ExtremeRays()), high.Vector.Compare))
	slices.SortFunc(rays, high.Vector.Compare)
	slices.SortFunc(got, high.Vector.Compare)
	same(t, rays, got, "the rays")
	from, _ := r.Find(r.Diameter.Ends[0])
	to, _ := r.Find(r.Diameter.Ends[1])
	require.Equal(t, r.Diameter.Lower, high.Distances(D.Graph, slices.Index(place, from))[slices.Index(place, to)])
	holds, settled := r.HirschHolds()
	require.True(t, settled && holds == (r.Diameter.Lower <= len(D.Facets)-D.Dimension+D.Lines))

	// Its facets and equations give the same polyhedron, and so do the rows that it does not call redundant.
	facets, equations := matrix(r.Inequalities()), matrix(r.Equations())
	require.Len(t, facets, len(D.Facets))
	require.Len(t, equations, in.Columns-1-D.Dimension)
	minimal := high.Input{Columns: in.Columns, Rows: slices.Concat(equations, facets),
		Linearity: high.Where(len(equations), func(int) bool { return true })}
	same(t, D, describe(minimal), "the polyhedron of the facets")
	redundant := high.SetOf(r.Redundant...)
	kept := keep(spec, high.Where(len(in.Rows), func(i int) bool { return !redundant[i] }))
	same(t, D, describe(kept), "the polyhedron without its redundant rows")
	requireRoles(t, spec, r, lines)
}

// requireRoles demands the right rows at each vertex, and the right hidden linearities.
func requireRoles(t require.TestingT, in high.Input, r *certify.Report, lines high.Matrix) {
	facets, stated := matrix(r.Inequalities()), in.Rows.Rows(in.Linearity)
	for v := range r.Vertices {
		y := append(high.Vector{big.NewRat(1, 1)}, r.Vertex(v)...)
		same(t, high.Cone{H: facets}.Tight(y).Sorted(), r.FacetsAt(v), "the facets at a vertex")
		rows := high.Cone{H: in.Rows}.Tight(y)
		if in.Generators {
			rows = high.Where(len(in.Rows), func(i int) bool {
				return in.Rows[i][0].Sign() != 0 && lines.Reduce(in.Rows[i][1:]).Equal(y[1:].Times(in.Rows[i][0]))
			})
		}
		same(t, rows.Sorted(), r.RowsAt(v), "the rows at a vertex")
	}
	linear, needed := matrix(r.Equations()), r.Facets
	if in.Generators {
		linear = refine.SpecArray(lines, func(l high.Vector) high.Vector { return append(high.Zero(1), l...) })
		if needed = r.Rays; !in.Rows.Column(0).IsZero() {
			needed += r.Vertices
		} else if in.Rows.Rank() == 0 {
			needed = 1
		}
		require.Nil(t, r.FacetRows())
		require.True(t, slices.IsSortedFunc(facets, high.Vector.Compare))
	} else {
		same(t, in.Rows.Rows(high.SetOf(r.FacetRows()...)), facets, "the rows of the facets")
	}
	inSpan := func(A high.Matrix, h high.Vector) bool { return append(slices.Clone(A), h).Rank() == A.Rank() }
	hidden := high.Where(len(in.Rows), func(i int) bool {
		return inSpan(linear, in.Rows[i]) && !inSpan(stated, in.Rows[i])
	})
	same(t, hidden.Sorted(), r.Hidden, "the hidden linearities")
	require.Len(t, r.Redundant, len(in.Rows)-needed-len(hidden)-stated.Rank())
}

// keep returns the input with only some of its rows.
func keep(in high.Input, rows high.Set) high.Input {
	list := rows.Sorted()
	in.Rows, in.Linearity = in.Rows.Rows(rows), high.Where(len(list), func(k int) bool { return in.Linearity[list[k]] })
	return in
}

func homogeneous(x high.Vector) high.Vector { return slices.Concat(gen.Row(1), x) }

// falsehood says what is false, by the definitions, in what high concludes from an exhibit. It is "" if nothing is.
func falsehood(e exhibit, A *high.Answer) string {
	in, R := refine.SpecInput(e.in), A.Proved
	D := describe(in)
	if R.Facets != nil {
		kept := high.Where(len(in.Rows), func(i int) bool { return R.Facets[i] || R.T[0][i] })
		if !in.Generators && (len(R.Facets) != len(D.Facets) || !equal(D, describe(keep(in, kept)))) {
			return "the facets"
		}
	} else if R.Conflict == nil {
		if slices.ContainsFunc(R.Y, high.Vector.IsZero) {
			return "a ray is zero"
		}
		if rays := high.Map(R.Y, high.Vector.Direction); !equal(in.Cone().ExtremeRays(), sortedRows(rays)) {
			return "the rays"
		}
		if R.Graph != nil && !equal(in.Cone().TwoFaces(R.Y), R.Graph) {
			return "the 2-faces"
		}
	}
	_, symmetries := low.Split(e.proof)
	for _, g := range refine.SpecSymmetries(symmetries) {
		mixes := func(y high.Vector) bool { return y[0].Sign() != g.M.Apply(y)[0].Sign() }
		if !in.Generators && slices.ContainsFunc(R.Y, mixes) {
			return "the classes"
		}
	}
	want := described(D)
	switch {
	case want.Dimension != A.Dimension:
		return "the dimension"
	case e.claims.Hirsch && want.Diameter <= want.Facets-want.Dimension:
		return "the counterexample"
	case e.claims.Apexes != nil && !isSpindle(D, *e.claims.Apexes):
		return "the spindle"
	}
	return ""
}

func sortedRows(A high.Matrix) high.Matrix {
	return slices.SortedFunc(slices.Values(A), high.Vector.Compare)
}

// isSpindle is the definition: the facets of a polytope are those of one apex and those of the other.
func isSpindle(D high.Description, apexes [2][]*big.Rat) bool {
	u := slices.IndexFunc(D.Vertices, high.Vector(apexes[0]).Equal)
	v := slices.IndexFunc(D.Vertices, high.Vector(apexes[1]).Equal)
	holdsNotOne := func(facet high.Set) bool { return facet[u] == facet[v] }
	return len(D.Rays)+D.Lines == 0 && u != -1 && v != -1 && !slices.ContainsFunc(D.Facets, holdsNotOne)
}
