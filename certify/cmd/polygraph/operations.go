package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
)

func sumCommand() *cobra.Command {
	return combiner(&cobra.Command{
		Use:   "sum A B...",
		Short: "Write the certified facets of a Minkowski sum",
		Long: `Write the facets and equations of the set of all sums of a point of A and a point of B. Each may be by
rows or by generators. Give all terms at once: that is far quicker than adding them one by one.`,
		Example: `  polygraph sum cube_3 cross_3
  polygraph sum square.csv triangle.csv segment.csv --rows points`,
	}, prove.Sum)
}

func intersectCommand() *cobra.Command {
	return combiner(&cobra.Command{
		Use:   "intersect A B...",
		Short: "Write the certified facets of an intersection",
		Example: `  polygraph intersect model.ine bounds.ine
  polygraph intersect points.csv cube_3 --rows points`,
	}, prove.Intersect)
}

func imageCommand() *cobra.Command {
	return mapper(&cobra.Command{
		Use:   "image INPUT --map FILE",
		Short: "Write the certified facets of the image under an affine map",
		Long: `Write the facets and equations of the set of all M x + c with x in INPUT. FILE is a table of M, which
has a column for each coordinate of INPUT.`,
		Example: `  polygraph image cube_14 --map generators.csv
  polygraph image model.ine --map turn.csv --offset 1,0,-1/2`,
	}, prove.Image)
}

func preimageCommand() *cobra.Command {
	return mapper(&cobra.Command{
		Use:   "preimage INPUT --map FILE",
		Short: "Write the certified facets of the preimage under an affine map",
		Long: `Write the facets and equations of the set of all x with M x + c in INPUT. FILE is a table of M, which
has a row for each coordinate of INPUT.`,
		Example: `  polygraph preimage safe.ine --map dynamics.csv`,
	}, prove.Preimage)
}

// combiner makes c a command that writes what an operation makes of two or more polyhedra.
func combiner(
	c *cobra.Command, operation func(context.Context, []certify.Polyhedron, certify.Options) (certify.Polyhedron, error),
) *cobra.Command {
	var f flags
	l := newOperation(c, &f)
	c.Args = func(c *cobra.Command, args []string) error {
		if f.inputs = len(args); f.inputs < 2 {
			return arguments("A", "B")(c, args)
		}
		return oneStandardInput(c, args)
	}
	c.RunE = f.onInput(func(t *task, args []string) error {
		operands := []certify.Polyhedron{t.polyhedron}
		for k := 1; k < len(args); k++ {
			other, err := t.readOperand(k, args[k])
			if err != nil {
				return err
			}
			operands = append(operands, other)
		}
		result, err := operation(t.ctx, operands, t.options)
		if err != nil {
			return err
		}
		t.title, t.file.Objective = "", nil
		return l.writeRows(t, result)
	})
	return c
}

// mapper makes c a command that writes what an operation makes of a polyhedron and a map.
func mapper(
	c *cobra.Command,
	operation func(context.Context, certify.Polyhedron, prove.Map, certify.Options) (certify.Polyhedron, error),
) *cobra.Command {
	var matrix, offset string
	f := flags{readingFlags: readingFlags{inputs: 2, matrix: true}}
	l := newOperation(c, &f)
	c.Flags().StringVar(&matrix, "map", "", "the `FILE` with a table of the matrix M")
	c.Flags().StringVar(&offset, "offset", "", "the vector `c1,..,cd` to add to M x")
	c.Args = func(c *cobra.Command, args []string) error {
		if matrix == "" {
			return fmt.Errorf("%s needs --map FILE, a table of the matrix", c.Name())
		}
		return errors.Join(arguments("INPUT")(c, args), oneStandardInput(c, append([]string{matrix}, args...)))
	}
	c.RunE = f.onInput(func(t *task, _ []string) error {
		if t.file.IsTable && (len(f.skip) == 1 || len(f.columns) == 1 || slices.Equal(f.header, []string{"yes"})) {
			return errors.New("INPUT and the map are both tables; give --skip, --columns and --header yes twice, " +
				"first for INPUT")
		}
		table, _, err := t.read(1, matrix)
		if err != nil {
			return err
		}
		names := table.Variables // They are those of the space that the map starts from.
		if c.Name() == "image" {
			if names, err = nil, t.matchNames(1, table); err != nil {
				return err
			}
		}
		var m prove.Map
		for _, point := range table.Rows {
			m.Matrix = append(m.Matrix, point[1:])
		}
		if c.Flags().Changed("offset") {
			if m.Offset, err = numbers(scan.Plain(offset), len(m.Matrix), "--offset"); err != nil {
				return err
			}
		}
		result, err := operation(t.ctx, t.polyhedron, m, t.options)
		if err != nil {
			return err
		}
		t.title, t.file.Objective, t.file.Variables = "", nil, names
		return l.writeRows(t, result)
	})
	return c
}

// newOperation gives a command the flags of facets. Its result rests on several certificates, so it stores none, and
// chooses their methods itself.
func newOperation(c *cobra.Command, f *flags) *listing {
	l := new(listing)
	l.add(c, f, "ine")
	c.Flags().Lookup("method").Hidden, c.Flags().Lookup("output").Hidden = true, true
	c.Flags().BoolVar(&f.vertices, "vertices", false, "write the vertices, rays and lines in place of the facets")
	checkListing := c.PreRunE
	c.PreRunE = func(c *cobra.Command, args []string) error {
		if c.Flags().Changed("output") {
			return fmt.Errorf("%s stores no certificate, and writes its result to standard output", c.Name())
		}
		if f.vertices && l.form == "lp" {
			return errors.New("--vertices cannot go with --format lp, which holds only inequalities")
		}
		return checkListing(c, args)
	}
	return l
}

// writeRows writes one description, as an operation returns it.
func (l listing) writeRows(t *task, p certify.Polyhedron) (err error) {
	o := outputOf(p)
	if p.Generators && len(p.Rows) == 0 || !p.Generators && len(p.Rows) == 1 && high.Vector(p.Rows[0][1:]).IsZero() {
		t.notice("the polyhedron is empty")
	} else if l.form == "porta" && !p.Generators {
		if o.Inside, err = t.anyPoint(p); err != nil {
			return err
		}
	}
	return t.deliver(nil, func(w io.Writer) error { return l.spell(t, w, o) })
}

func outputOf(p certify.Polyhedron) poly.Output {
	return poly.Output{Generators: p.Generators, Columns: p.Columns, Count: len(p.Rows), Rows: slices.Values(p.Rows),
		Linearity: p.Linearity}
}
