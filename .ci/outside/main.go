// This program uses the library as a module outside the repository does.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
)

func main() {
	rows, err := catalog.Build("cube_3")
	if err != nil {
		log.Fatal(err)
	}
	r, err := prove.Certify(context.Background(), certify.Polyhedron{Rows: rows}, certify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Vertices, r.Edges, r.Diameter.Lower)
}
