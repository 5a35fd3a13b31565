package prove_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// This program was written against the release that has the stored format 1, and names all that its library offered.
// It is kept for good.
func Example_released() {
	ctx := context.Background()
	_ = []certify.Checker{certify.Low, certify.High, certify.Both}
	_ = []certify.Effort{certify.Auto, certify.Exact, certify.None}
	_ = []certify.Status{certify.Polytope, certify.Unbounded, certify.Empty}
	_ = []error{
		&certify.InputError{Cause: ""}, &certify.LimitError{Limit: "", Reached: ""}, &certify.InternalError{Cause: ""},
		catalog.ErrUnknown, catalog.ErrTooLarge,
	}
	rows, _ := catalog.Build("cube_2")
	p := certify.Polyhedron{Columns: 3, Rows: append(rows, row(5, 1, 0)), Linearity: nil, Generators: false}
	o := certify.Options{
		Method: certify.Cover, Checker: certify.Both, Diameter: certify.Exact, Threads: 1, MaxMemory: 1 << 40,
		Progress: func(string, int64) {}, Apexes: &[2][]*big.Rat{row(-1, -1), row(1, 1)},
	}
	r, cert, _ := prove.WithCertificate(ctx, p, o)
	holds, settled := r.HirschHolds()
	fmt.Println(r.Status, r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines, r.Edges, r.Redundant, r.Hidden, r.Conflict)
	fmt.Println(*r.Diameter, r.HirschBound(), holds, settled, r.SpindleLength, r.Method, r.Checker, r.Bases)
	fmt.Println(r.Checks)
	v, found := r.Find(r.Vertex(1))
	fmt.Println(v, found, r.Neighbours(v), r.RowsAt(v), r.FacetsAt(v), r.FacetRows())
	fmt.Println(r.Inequalities()[0], r.Equations(), r.ExtremeRays(), r.LineBasis())

	var file bytes.Buffer
	fmt.Println(certfile.Write(ctx, &file, p, cert), bytes.HasPrefix(file.Bytes(), []byte(certfile.Magic+"\x01")))
	cert, _ = certfile.Read(ctx, &file, p, o)
	_, err := certify.Check(ctx, p, cert, o)
	fmt.Println(err, catalog.List()[0].Name, catalog.Entry{About: "x"}.About)

	cert, _ = prove.Find(ctx, p, certify.Options{Method: certify.Lex})
	_, err = certify.Check(ctx, p, cert, certify.Options{Hirsch: true})
	if rejection, ok := errors.AsType[*certify.Rejection](err); ok {
		plain := struct{ Check, Clause, Detail string }(*rejection)
		fmt.Println(plain.Check, plain.Clause)
	}
	r, _ = prove.Certify(ctx, p, certify.Options{})
	fmt.Println(r.Vertices, r.Edges, r.Diameter.Lower, r.Diameter.Upper)
	// Output:
	// polytope 2 4 4 0 0 4 [4] [] []
	// {2 2 [[-1/1 -1/1] [1/1 1/1]]} 2 true true 2 cover both 4
	// [format feasible hull owned closed root edges connected incidences spindle diameter]
	// 1 true [0 3] [0 3] [0 3] [0 1 2 3]
	// [1/1 1/1 0/1] [] [] []
	// <nil> true
	// <nil> cube_N x
	// diameter_check far
	// 4 4 2 2
}
