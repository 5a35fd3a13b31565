package low_test

import (
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// triangle is x ≥ 0, y ≥ 0 and x + y ≤ 1.
func triangle() low.Input {
	return low.Input{Columns: 3, Rows: [][]*big.Rat{gen.Row(0, 1, 0), gen.Row(0, 0, 1), gen.Row(1, -1, -1)}}
}

// triangleCover lists the vertices as vectors (1, x, y), and the two rows of each.
func triangleCover() *low.Cover {
	word := func(entries ...uint64) arith.Vec { return arith.Vec{W: 1, Words: entries} }
	return &low.Cover{
		Generators: []arith.Vec{word(1, 0, 0), word(1, 1, 0), word(1, 0, 1)}, Multipliers: word(0, 0, 0, 0),
		Size: 2, Simplices: []int32{0, 1, 1, 2, 0, 2}, Owners: []int32{0, 1, 2},
	}
}

// The format check comes first, so that no other check can index out of range.
func ExampleFormat() {
	proof := triangleCover()
	fmt.Println(low.Format(triangle(), &low.Certificate{Proof: proof}))
	proof.Owners[2] = 7
	fmt.Println(low.Format(triangle(), &low.Certificate{Proof: proof}))
	// Output:
	// <nil>
	// owners at 0 with 0
}

// The checks run in order and yield the rays of the cone. The answer is read off those. Package refine holds each of
// these steps to its twin in package high.
func ExampleCoverChecker() {
	in := low.Reduce(low.Unwatched(2), triangle())
	c := low.NewCoverChecker(in.Cone, triangleCover())
	for _, check := range []func() error{c.Feasible, c.Hull, c.Owned, c.Closed, c.Root, c.Edges, c.Connected} {
		if err := check(); err != nil {
			fmt.Println(err)
			return
		}
	}
	a := low.NewAnswer(in, c.Rays(), false)
	a.Incidences()
	a.FindVertices()
	a.FindGraph()
	fmt.Println("dimension", a.Dimension, "with", a.Edges, "edges;", a.Vertex(2), "is joined to", a.Neighbours(2))
	// Output: dimension 2 with 3 edges; [1/1 0/1] is joined to [0 1]
}
