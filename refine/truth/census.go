package truth

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// asSymmetries demands that each of some maps takes the polyhedron onto itself. It returns what they do to the rays of
// its cone, as matrices that keep the solutions of the cone's equations.
func (c *reading) asSymmetries(maps []certify.Substitution) (symmetries []high.Symmetry) {
	n, C := c.in.Columns, c.in.Cone()
	normals, _ := C.E.Echelon()
	shares, _ := high.Map(normals, normals.Apply).Solve(normals)
	for _, images := range maps {
		M := slices.Insert(gen.Matrix(images), 0, high.Unit(n, 0))
		lines := high.Map(c.lines, direction)
		image := bodyOf(high.Input{Columns: n, Generators: true,
			Rows: slices.Concat(high.Map(c.Generators, M.Apply), lines, high.Map(lines, high.Vector.Neg))})
		require.True(c, c.has(image.Generators...) && image.has(c.Generators...), "the map %v is no symmetry", M)
		var columns high.Matrix
		for j := range n {
			y := M.Column(j)
			if c.in.Generators {
				y = M[j]
			}
			columns = append(columns, y.Plus(shares.Combine(normals.Apply(y), n).Neg()))
		}
		symmetries = append(symmetries, high.Symmetry{M: refine.SpecArray(gen.Span(0, n), columns.Column)})
	}
	return symmetries
}

// census demands the orbits of the other description under some matrices, and the order of their group.
// A member is known by the ray of the input's cone that has its tight rows.
func (c *reading) census(symmetries []high.Symmetry) {
	C := c.in.Cone()
	Y := high.Cone{H: tidy(high.Input{Rows: C.H}).Rows, E: C.E, N: C.N}.ExtremeRays()
	T := C.TightSets(Y)
	find := func(y high.Vector) int {
		require.True(c, len(C.Violated(y)) == 0 && slices.ContainsFunc(T, C.Tight(y).Equal), "%v is no ray", y)
		return slices.IndexFunc(T, C.Tight(y).Equal)
	}
	elements, seen := []high.Permutation{high.Identity(len(Y))}, map[string]bool{fmt.Sprint(high.Identity(len(Y))): true}
	moves := refine.SpecArray(symmetries, func(g high.Symmetry) high.Permutation {
		return refine.SpecArray(high.Map(Y, g.M.Apply), find)
	})
	for k := 0; k < len(elements); k++ {
		for _, move := range moves {
			if product := elements[k].Then(move); !seen[fmt.Sprint(product)] {
				elements, seen[fmt.Sprint(product)] = append(elements, product), true
			}
		}
	}
	census, err := c.r.Census(context.Background())
	require.NoError(c, err)
	others, count := gen.Matrix(c.r.Inequalities()), len(c.Vertices)+len(c.Rays)
	if c.in.Generators {
		others, count = c.Generators[:count], len(c.Facets)
	}
	members := high.Set{}
	for _, orbit := range census.Orbits {
		k, before := find(orbit.Row), len(members)
		for _, g := range elements {
			members[g[k]] = true
			require.True(c, c.in.Generators || Y[g[k]][0].Sign() == Y[k][0].Sign(), "a ray is in the class of a vertex")
		}
		require.Equal(c, fmt.Sprint(len(members)-before, len(high.Cone{H: others}.Tight(orbit.Row))),
			fmt.Sprint(orbit.Size, orbit.Tight), "the size and the tight rows of a class")
	}
	require.Equal(c, fmt.Sprint(count, count, len(elements)), fmt.Sprint(len(members), census.Total, census.GroupOrder))
	if c.r.Unlisted {
		var listed []int
		for row := range c.r.Members() {
			require.True(c, c.isStandard(row), "the form of %v", row)
			listed = append(listed, find(row))
		}
		lemma.Same(c, members.Sorted(), slices.Sorted(slices.Values(listed)), "the members")
	}
}

// isStandard reports whether a member of the other description has the form that a list would give it.
func (c *reading) isStandard(row []*big.Rat) bool {
	y := high.Vector(row)
	if c.in.Generators {
		equations, _ := high.Map(gen.Matrix(c.r.Equations()), constantLast).Echelon()
		return y.Equal(y.Coprime()) && equations.Reduce(constantLast(y)).Equal(constantLast(y))
	}
	return c.lines.Reduce(y[1:]).Equal(y[1:]) &&
		(y[0].Sign() == 0 && y.Equal(y.Coprime()) || y.Equal(gen.Homogeneous(y[1:])))
}
