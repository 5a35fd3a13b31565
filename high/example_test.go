package high_test

import (
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/high"
)

func row(entries ...int64) (x high.Vector) {
	for _, e := range entries {
		x = append(x, big.NewRat(e, 1))
	}
	return x
}

// triangle is x ≥ 0, y ≥ 0 and x + y ≤ 1.
func triangle() high.Input {
	return high.Input{Columns: 3, Rows: high.Matrix{row(0, 1, 0), row(0, 0, 1), row(1, -1, -1)}}
}

// The definitions need no certificate: they try every set of rows. The lemmas in package refine hold each check to
// them.
func ExampleDescribe() {
	D := high.Describe(triangle())
	fmt.Println("dimension", D.Dimension, "with", len(D.Facets), "facets")
	for v, x := range D.Vertices {
		fmt.Println(x, "is joined to", D.Graph[v].Sorted())
	}
	// Output:
	// dimension 2 with 3 facets
	// [0/1 0/1] is joined to [1 2]
	// [0/1 1/1] is joined to [0 2]
	// [1/1 0/1] is joined to [0 1]
}

// With a needless fourth row, the origin lies on three rows, and any two are a basis. The perturbation keeps two of
// those three.
func ExampleSystem_LexFeasibleBases() {
	in := triangle()
	in.Rows = append(in.Rows, row(0, 1, 1))
	P := in.System(nil)
	fmt.Println(len(P.FeasibleBases()), "feasible bases")
	for _, u := range P.LexFeasibleBases() {
		fmt.Println(u.I.Sorted(), "at", u.Point())
	}
	// Output:
	// 5 feasible bases
	// [0 2] at [0/1 1/1]
	// [0 3] at [0/1 0/1]
	// [1 2] at [1/1 0/1]
	// [1 3] at [0/1 0/1]
}

// A check returns nil, or the clause that fails and the first place where it does.
func ExampleCover_Closed() {
	C, corners := triangle().Cone(), high.Matrix{row(1, 0, 0), row(1, 1, 0), row(1, 0, 1)}
	simplices := []high.Simplex{
		{Rows: high.SetOf(0, 1), Owner: 0}, {Rows: high.SetOf(1, 2), Owner: 1}, {Rows: high.SetOf(0, 2), Owner: 2},
	}
	fmt.Println(high.NewCover(C, corners, nil, simplices, nil).Closed())
	fmt.Println(high.NewCover(C, corners, nil, simplices[:2], nil).Closed())
	// Output:
	// <nil>
	// at least two at 0 with 1
}

// The diameter is the greatest eccentricity. On the path 1, 0, 2, the first node is not an end.
func ExampleDiameter() {
	fmt.Println(high.Diameter(high.GraphOf(3, func(v, w int) bool { return v == 0 || w == 0 })))
	// Output: 2 1
}

// A direction is listed as coprime integers.
func ExampleVector_Coprime() {
	fmt.Println(high.Vector{big.NewRat(4, 1), big.NewRat(-2, 3), big.NewRat(6, 5)}.Coprime())
	// Output: [30/1 -5/1 9/1]
}
