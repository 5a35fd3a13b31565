// Package draw writes the certified graph of a polyhedron, for programs (edges, dot, graphml, json) and for people
// (svg, html).
//
// Nothing here is part of a proof. The figures come from the checker, and floating point only places marks on the
// page. Vertices, rows and facets count from 0 in a Graph and from 1 in everything written. The same Graph always
// gives the same bytes.
package draw

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strings"
)

// A Graph is a certified polyhedron, seen through its vertices and bounded edges. This package never changes what the
// functions return, and has finished with one result before it calls the same function again, so each may reuse a
// buffer.
type Graph struct {
	Name            string   // untrusted: it stays text in every format
	Status          string   // polytope, unbounded or empty
	Method, Checker string   // how the certificate was made, and what accepted it
	Checks          []string // the checks that passed, in order
	Notices         []string // about how the input was read; only JSON has them

	Ambient   int // the number of coordinates
	Dimension int // of the affine hull; -1 if the set is empty
	Facets    int
	Lines     int // the dimension of the lineality space
	Edges     int
	Vertices  int

	// Vertex gives the exact coordinates of v.
	Vertex func(v int) []*big.Rat
	// Neighbours gives, in order, the vertices that share a bounded edge with v.
	Neighbours func(v int) []int
	// Rows gives, in order, the rows of the input that are tight at v or, if FromGenerators, that are the point v.
	Rows func(v int) []int
	// OnFacets gives, in order, the facets through v. A facet is named by its first row in the input or, if
	// FromGenerators, by its row in the list of facets.
	OnFacets func(v int) []int

	// Class, if set, gives the first vertex that a symmetry takes to v.
	Class func(v int) int

	// Dual marks the graph of the dual polytope: Vertex gives an inequality of the input, and OnFacets the vertices on it.
	Dual bool

	FromGenerators bool         // the input was a V-representation
	Rays           [][]*big.Rat // the extreme rays
	Diameter       *[2]int      // a certified lower and upper bound; nil if not computed
	Far            [2]int       // two vertices at distance Diameter[0]
}

// Formats lists the formats that Write knows.
var Formats = []string{"edges", "dot", "graphml", "json", "svg", "html"}

// writers holds the writer of each format. A bufio.Writer remembers its first error, so a writer need only look for
// one often enough to stop early.
var writers = map[string]func(*bufio.Writer, Graph) error{
	"edges":   writeEdges,
	"dot":     writeDOT,
	"graphml": writeGraphML,
	"json":    writeJSON,
	"svg":     writeSVG,
	"html":    writePage,
}

// Write writes g to w in one of the Formats.
func Write(w io.Writer, format string, g Graph) error {
	write, ok := writers[format]
	if !ok {
		return fmt.Errorf("unknown graph format %q: choose from %s", format, strings.Join(Formats, ", "))
	}
	out := bufio.NewWriterSize(w, 1<<16)
	if err := write(out, g); err != nil {
		return err
	}
	return out.Flush()
}

// hirschBound is the most that the Hirsch conjecture allows the diameter to be.
func (g Graph) hirschBound() int { return g.Facets - (g.Dimension - g.Lines) }
