package prove_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/prove"
)

func row(entries ...int64) []*big.Rat {
	var r []*big.Rat
	for _, x := range entries {
		r = append(r, big.NewRat(x, 1))
	}
	return r
}

func ExampleCertify() {
	// x ≥ 0, y ≥ 0, 2x + 3y ≤ 1, and the needless x ≤ 5.
	p := certify.Polyhedron{Rows: [][]*big.Rat{row(0, 1, 0), row(0, 0, 1), row(1, -2, -3), row(5, -1, 0)}}
	r, err := prove.Certify(context.Background(), p, certify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, "with", r.Facets, "facets; redundant:", r.Redundant)
	for v := range r.Vertices {
		fmt.Println(r.Vertex(v), "is joined to", r.Neighbours(v))
	}
	// Output:
	// polytope with 3 facets; redundant: [3]
	// [0/1 0/1] is joined to [1 2]
	// [0/1 1/3] is joined to [0 2]
	// [1/2 0/1] is joined to [0 1]
}

func ExampleCertify_convexHull() {
	points := certify.Polyhedron{Generators: true,
		Rows: [][]*big.Rat{row(1, 0, 0), row(1, 4, 0), row(1, 1, 1), row(1, 0, 4)}}
	r, err := prove.Certify(context.Background(), points, certify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Inequalities(), "not a vertex:", r.Redundant)
	// Output: [[0/1 0/1 1/1] [0/1 1/1 0/1] [4/1 -1/1 -1/1]] not a vertex: [2]
}

// A certificate is stored by one program and checked by another, which needs no prover.
func ExampleFind() {
	ctx := context.Background()
	rows, err := catalog.Build("cube_3")
	if err != nil {
		log.Fatal(err)
	}
	cube := certify.Polyhedron{Rows: rows}
	cert, err := prove.Find(ctx, cube, certify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := certfile.Write(ctx, &file, cube, cert); err != nil {
		log.Fatal(err)
	}

	cert, err = certfile.Read(ctx, &file, cube, certify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := certify.Check(ctx, cube, cert, certify.Options{Checker: certify.Both})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Vertices, "vertices, diameter", r.Diameter.Lower)

	cube.Rows[5] = row(1, -1, -1, -1)
	_, err = certify.Check(ctx, cube, cert, certify.Options{})
	if rejection, ok := errors.AsType[*certify.Rejection](err); ok {
		fmt.Println("for another polytope, the check", rejection.Check, "fails")
	}
	// Output:
	// 8 vertices, diameter 3
	// for another polytope, the check feasible fails
}
