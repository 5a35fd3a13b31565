package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// Cayley returns the Cayley polyhedron of n nonempty terms by generators: the hull of the points (x, e_i) with x in
// term i, where e_0 is zero and the others are the unit vectors of n - 1 more coordinates λ. The Minkowski sum is n
// times its cut at λ = (1/n, …, 1/n). It has only as many generators as the terms have together.
func Cayley(terms []low.Input) low.Input {
	parts := make([]low.Input, len(terms))
	for i, in := range terms {
		parts[i] = rewritten(in, in.Columns+len(terms)-1, func(y high.Vector) high.Vector {
			return slices.Concat(y, high.Unit(len(terms), i)[1:].Times(y[0]))
		})
	}
	return Together(parts...)
}

// CayleyFacets takes the facets and equations of the Cayley polyhedron of n terms, as a report has them, and returns
// those of the sum in the same form. A facet that misses a term is constant on the cut. Each other one cuts a facet of
// its own.
func CayleyFacets(cayley low.Input, n int) low.Input {
	columns := cayley.Columns - (n - 1)
	cut := func(rows [][]*big.Rat) (list [][]*big.Rat) {
		for _, row := range rows {
			if a := high.Vector(row[1:columns]); !a.IsZero() {
				b := new(big.Rat).Mul(row[0], big.NewRat(int64(n), 1))
				for _, c := range row[columns:] {
					b.Add(b, c)
				}
				list = append(list, slices.Concat(high.Vector{b}, a).Coprime())
			}
		}
		return list
	}
	facets, equations := Split(cayley)
	return System(columns, sorted(cut(facets)), cut(equations))
}

// CayleyVertices takes the vertices (1, x, λ) of the Cayley polytope of n terms, and the facets through each. It
// returns the vertices of the sum, in order. Vertices of some of the terms, one of each, add up to a vertex of the sum
// of those terms just if they are the vertices of a face. So it chooses them term by term, and calls goOn before each
// choice.
func CayleyVertices(vertices [][]*big.Rat, facetsAt func(v int) []int, n int, goOn func()) low.Input {
	sum := low.Input{Columns: len(vertices[0]) - (n - 1), Generators: true}
	ofTerm, through, all := make([][]int, n), make([]big.Int, len(vertices)), new(big.Int) // The sets are of bits.
	for v, y := range vertices {
		i := 1 + slices.IndexFunc(y[sum.Columns:], func(weight *big.Rat) bool { return weight.Sign() != 0 })
		ofTerm[i] = append(ofTerm[i], v)
		for _, f := range facetsAt(v) {
			through[v].SetBit(&through[v], f, 1)
		}
		all.Or(all, &through[v])
	}
	var common big.Int
	verticesOn := func(facets *big.Int) (count int) { // all of those
		for v := range through {
			if common.And(facets, &through[v]).Cmp(facets) == 0 {
				count++
			}
		}
		return count
	}
	var choose func(i int, x high.Vector, facets *big.Int) // The i vertices so far add up to x, and lie on those facets.
	choose = func(i int, x high.Vector, facets *big.Int) {
		if i == n {
			sum.Rows = append(sum.Rows, slices.Concat(high.Unit(1, 0), x))
			return
		}
		for _, v := range ofTerm[i] {
			goOn()
			if fewer := new(big.Int).And(facets, &through[v]); verticesOn(fewer) == i+1 {
				choose(i+1, x.Plus(vertices[v][1:sum.Columns]), fewer)
			}
		}
	}
	choose(0, high.Zero(sum.Columns-1), all)
	sum.Rows = sorted(sum.Rows)
	return sum
}

func sorted(rows [][]*big.Rat) [][]*big.Rat {
	slices.SortFunc(rows, func(g, h []*big.Rat) int { return high.Vector(g).Compare(h) })
	return rows
}
