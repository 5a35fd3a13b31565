package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/draw"
)

func graphCommand() *cobra.Command {
	var (
		f    flags
		form string
	)
	c := &cobra.Command{
		Use:   "graph INPUT",
		Short: "Write or draw the certified graph",
		Long: "Write or draw the graph of the vertices and bounded edges. Vertex k is row k of what polygraph " +
			"vertices writes.",
		Example: `  polygraph graph cube_3
  polygraph graph model.ine --format graphml > model.graphml
  polygraph graph poly20dim21 --format html > page.html`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, _ []string) error {
			if form != "svg" && form != "html" {
				if t.name = t.title; t.snapped != "" {
					t.name = strings.TrimSpace(t.name + " (snapped)")
				}
			}
			if form == "edges" || form == "dot" || form == "graphml" { // They do not show it.
				t.options.Diameter = certify.None
			}
			t.options.Classes = form == "html"
			r, err := t.certifyForListing()
			if err != nil {
				return err
			}
			return t.deliver(r, func(w io.Writer) error { return draw.Write(w, form, t.graph(r)) })
		}),
	}
	choose(c, &form, "format", "edges", "the form of the result", draw.Formats...)
	f.addMethod(c, certify.Best)
	f.addChecking(c)
	f.addReading(c)
	f.addDual(c)
	return c
}

func (t *task) graph(r *certify.Report) draw.Graph {
	s := t.skeleton(r)
	g := draw.Graph{
		Name: t.name, Status: string(r.Status), Method: string(r.Method), Checker: string(r.Checker), Checks: r.Checks,
		Ambient: t.polyhedron.Columns - 1, Dimension: r.Dimension, Facets: r.Facets, Lines: r.Lines, Edges: r.Edges,
		Vertices: s.count, Vertex: s.row, Neighbours: r.Neighbours, Rows: r.RowsAt, OnFacets: s.meets,
		FromGenerators: t.polyhedron.Generators, Rays: r.ExtremeRays(), Dual: t.options.Dual, Notices: t.notices,
	}
	if g.Dual {
		g.Facets = r.Vertices
	}
	if t.options.Classes {
		g.Class = r.ClassOf
	}
	if d := r.Diameter; d != nil {
		g.Diameter = &[2]int{d.Lower, d.Upper}
		g.Far = r.DiameterNodes()
	}
	return g
}
