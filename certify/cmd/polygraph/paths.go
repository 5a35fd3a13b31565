package main

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/high"
)

// A skeleton is the graph of a report, in the words of the side that its nodes are on.
type skeleton struct {
	node, others string // what a node is, and what it meets
	count        int
	row          func(v int) []*big.Rat
	meets        func(v int) []int // each by its number for people, less 1
}

// skeleton names a facet of an H-representation by its first row where a vertex meets it. Otherwise each has its
// place in what vertices or facets writes.
func (t *task) skeleton(r *certify.Report) skeleton {
	if t.options.Dual {
		return skeleton{"facet", "vertices", r.Facets, r.Inequality, r.VerticesOn}
	}
	rows := r.FacetRows()
	return skeleton{"vertex", "facets", r.Vertices, r.Vertex, func(v int) []int {
		list := r.FacetsAt(v)
		for k := 0; rows != nil && k < len(list); k++ {
			list[k] = rows[list[k]]
		}
		return list
	}}
}

func (s skeleton) spell(v int) string { return fmt.Sprint(s.node, " ", v+1, " ", point(s.row(v))) }

func spindleCommand() *cobra.Command {
	var f flags
	c := &cobra.Command{
		Use:   "spindle INPUT",
		Short: "Find the apexes of a spindle, and its length",
		Long: `A polytope is a spindle if each facet holds exactly one of two vertices, its apexes. Its length is
the distance between them. One that is longer than its dimension leads to a counterexample to the
Hirsch conjecture. With --dual, the same is asked of a prismatoid and its width.`,
		Example: `  polygraph spindle spindle_25
  polygraph spindle prismatoid.ext --dual`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, _ []string) error {
			t.options.Diameter = certify.None
			r, err := t.certifyForListing()
			if err != nil {
				return err
			}
			found, err := r.Spindle(t.ctx)
			if err != nil {
				return err
			}
			return t.deliver(r, func(w io.Writer) error { return t.writeSpindle(w, r, found) })
		}),
	}
	f.addQuestion(c)
	f.addDual(c)
	return c
}

func (t *task) writeSpindle(w io.Writer, r *certify.Report, found *certify.Spindle) error {
	j, s := struct {
		Certified bool         `json:"certified"`
		Spindle   bool         `json:"spindle"`
		Dimension int          `json:"dimension"`
		Apexes    *[2][]string `json:"apexes"`
		Numbers   []int        `json:"apex_numbers"`
		Length    *int         `json:"length"`
		Exceeds   bool         `json:"exceeds_dimension"`
	}{Certified: true, Spindle: found != nil, Dimension: r.Dimension}, t.skeleton(r)
	kind, end, size := "spindle", "apex", "length"
	if t.options.Dual {
		kind, end, size = "prismatoid", "base", "width"
	}
	text := t.heading("not a " + kind)
	if found != nil {
		u, v := found.Apexes[0], found.Apexes[1]
		j.Apexes, j.Numbers = &[2][]string{spell(s.row(u)), spell(s.row(v))}, fromOne(found.Apexes[:])
		j.Length, j.Exceeds = &found.Length, found.Length > r.Dimension
		verdict := "within the dimension"
		if j.Exceeds {
			verdict = "more than the dimension: it leads to a counterexample to the Hirsch conjecture"
		}
		text = t.heading("a "+kind) + field("dimension", strconv.Itoa(r.Dimension)) + field(end, s.spell(u)) +
			field(end, s.spell(v)) + field(size, fmt.Sprint(found.Length, ", ", verdict))
	}
	return answerWith(t, w, j, text)
}

func distanceCommand() *cobra.Command {
	var f flags
	c := &cobra.Command{
		Use:   "distance INPUT FROM TO",
		Short: "Find a shortest path between two vertices",
		Long: `Find a shortest path, with the facets that each step leaves and enters. A vertex is its number in
what polygraph vertices writes, or its coordinates with commas. With --dual the path goes from facet
to facet, and a facet is its number in what polygraph facets writes, or that row with commas.`,
		Example: `  polygraph distance cube_3 1 8
  polygraph distance cube_3 -1,-1,-1 1,1,1
  polygraph distance cross_4 1 16 --dual`,
		Args:              arguments("INPUT", "FROM", "TO"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, args []string) error {
			var ends [2]place
			for k := range ends {
				var err error
				if ends[k], err = t.parsePlace(args[1+k]); err != nil {
					return err
				}
			}
			t.options.Diameter = certify.None
			r, err := t.certifyForListing()
			if err != nil {
				return err
			}
			var nodes [2]int
			for k, end := range ends {
				if nodes[k], err = t.find(r, end); err != nil {
					return err
				}
			}
			path, err := r.Path(t.ctx, nodes[0], nodes[1])
			if err != nil {
				return err
			}
			return t.deliver(r, func(w io.Writer) error { return t.writePath(w, t.skeleton(r), path) })
		}),
	}
	f.addQuestion(c)
	f.addDual(c)
	return c
}

// A place is a node as a user names it: by its row, or else by its number.
type place struct {
	number int
	row    []*big.Rat
}

func (t *task) parsePlace(word string) (place, error) {
	word = strings.TrimSpace(word)
	if number, err := strconv.Atoi(word); err == nil {
		return place{number: number - 1}, nil
	}
	entries, what := t.polyhedron.Columns-1, "a vertex"
	if t.options.Dual {
		entries, what = entries+1, "a facet"
	}
	row, err := numbers(word, entries, what)
	return place{row: row}, err
}

// numbers reads a list of n numbers with commas, perhaps in brackets.
func numbers(list string, n int, what string) (row []*big.Rat, err error) {
	for word := range strings.SplitSeq(strings.TrimSuffix(strings.Trim(list, "()[] "), ","), ",") {
		x := new(big.Rat)
		if err := new(scan.NumberReader).Read(x, strings.TrimSpace(word), 0); err != nil {
			return nil, fmt.Errorf("%s %q: %w", what, list, err)
		}
		row = append(row, x)
	}
	if len(row) != n {
		return nil, fmt.Errorf("%s takes %s here, but %q has %d", what, counted(n, "number", "numbers"), list, len(row))
	}
	return row, nil
}

func (t *task) find(r *certify.Report, p place) (int, error) {
	if p.row == nil {
		return p.number, nil
	}
	if !t.options.Dual {
		if v, found := r.Find(p.row); found {
			return v, nil
		}
		return 0, fmt.Errorf("%s is not a vertex", point(p.row))
	}
	for f := range r.Facets {
		if high.Vector(p.row).Along(r.Inequality(f)) {
			return f, nil
		}
	}
	return 0, fmt.Errorf("%s is not a row of what polygraph facets writes", point(p.row))
}

func (t *task) writePath(w io.Writer, s skeleton, path []int) error {
	type step struct {
		Leaves []int `json:"leaves"`
		Enters []int `json:"enters"`
	}
	without := func(a, b []int) []int {
		return slices.DeleteFunc(slices.Clone(a), func(x int) bool { _, in := slices.BinarySearch(b, x); return in })
	}
	var text strings.Builder
	text.WriteString(t.heading(fmt.Sprint("distance ", len(path)-1)) + field("from", s.spell(path[0])))
	rows, steps := [][]string{spell(s.row(path[0]))}, []step{}
	for k, v := range path[1:] {
		before, after := s.meets(path[k]), s.meets(v)
		left, entered := without(before, after), without(after, before)
		rows, steps = append(rows, spell(s.row(v))), append(steps, step{fromOne(left), fromOne(entered)})
		text.WriteString(field(fmt.Sprint("step ", k+1), s.spell(v)) + field("  leaves "+s.others, ranges(left)) +
			field("  enters "+s.others, ranges(entered)))
	}
	if t.json {
		return encode(t, w, struct {
			Certified   bool       `json:"certified"`
			Distance    int        `json:"distance"`
			Path        []int      `json:"path"`
			Coordinates [][]string `json:"coordinates"`
			Steps       []step     `json:"steps"`
		}{true, len(path) - 1, fromOne(path), rows, steps})
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
