package main

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

func classesCommand() *cobra.Command {
	var f flags
	c := &cobra.Command{
		Use:   "classes INPUT",
		Short: "Write the other description up to symmetry",
		Long: `Write one vertex or ray of each class under the symmetries that are found, or for generators
one facet, with the size of the class and its number of tight rows.`,
		Example: `  polygraph classes bell_3_3_2_2
  polygraph classes metric_6 --json`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, _ []string) error {
			t.options.Only, t.options.Classes = certify.Lists, true
			r, err := t.certifyForListing()
			if err != nil {
				return err
			}
			return t.deliver(r, func(w io.Writer) error { return t.writeClasses(w, t.classesOf(r)) })
		}),
	}
	f.addQuestion(c)
	return c
}

type jsonClass struct {
	Size  int      `json:"size"`
	Tight int      `json:"tight"`
	Row   []string `json:"row"`
	// Distinct says that the class is certainly not part of a larger one.
	Distinct bool   `json:"distinct"`
	text     string // the row for people
}

func (t *task) classesOf(r *certify.Report) []jsonClass {
	type invariant struct {
		isRay bool
		tight int
	}
	isRay := func(c certify.Class) bool { return !t.polyhedron.Generators && c.First >= r.Vertices }
	alike, rays, list := map[invariant]int{}, r.ExtremeRays(), []jsonClass{}
	for _, c := range r.Classes {
		alike[invariant{isRay(c), c.Tight}]++
	}
	for _, c := range r.Classes {
		var row []*big.Rat
		switch {
		case t.polyhedron.Generators:
			row = r.Inequality(c.First)
		case isRay(c):
			row = slices.Insert(rays[c.First-r.Vertices], 0, new(big.Rat))
		default:
			row = slices.Insert(r.Vertex(c.First), 0, big.NewRat(1, 1))
		}
		text := strings.Join(spell(row), " ")
		if t.polyhedron.Generators && t.file.Variables != nil {
			text = t.names().Relation(row, false)
		}
		list = append(list, jsonClass{c.Size, c.Tight, spell(row), alike[invariant{isRay(c), c.Tight}] == 1, text})
	}
	return list
}

func (t *task) writeClasses(w io.Writer, list []jsonClass) error {
	if t.json {
		return encode(t, w, struct {
			Certified bool        `json:"certified"`
			Classes   []jsonClass `json:"classes"`
		}{true, list})
	}
	total, doubt, kind := 0, "", "vertices"
	var lines strings.Builder
	for _, c := range list {
		mark := ""
		if total += c.Size; !c.Distinct {
			mark, doubt = "*", "Those marked * share theirs, and a symmetry that was not found could join them.\n"
		}
		if t.polyhedron.Generators {
			kind = "facets"
		} else if c.Row[0] == "0" {
			kind = "vertices and rays"
		}
		fmt.Fprintf(&lines, "%d\t%d\t%-2s%s\n", c.Size, c.Tight, mark, c.text)
	}
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(out, "%s: certified, %d %s in %s\n", scan.Printable(t.name), total, kind,
		counted(len(list), "class", "classes"))
	if len(list) != 0 {
		fmt.Fprintf(out, "size\ttight\t  row\n%sA certified symmetry takes any member of a class to any other.\n"+
			"Classes with different numbers of tight rows are certainly different.\n%s", lines.String(), doubt)
	}
	return out.Flush()
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
