package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// conclude prints a report, for people or as JSON.
func (t *task) conclude(r *certify.Report, cert *certify.Certificate, folder string) error {
	n, err := t.countsOf(r)
	if err != nil {
		return err
	}
	err = t.hand(r, cert, folder, func(w io.Writer) error {
		if t.json {
			return t.writeJSON(w, r, n)
		}
		return t.writeText(w, r, n)
	})
	if d := r.Diameter; err == nil && t.json && d != nil && d.Lower != d.Upper {
		t.notice("the diameter is only bounded; --diameter exact settles it")
	}
	return err
}

// jsonReport is what --json prints. Programs rely on its keys: add to them, and change none.
type jsonReport struct {
	Certified      bool           `json:"certified"`
	Name           string         `json:"name"`
	Status         certify.Status `json:"status"`
	Dimension      int            `json:"dimension"`
	Facets         *big.Int       `json:"facets"`
	Vertices       *big.Int       `json:"vertices"`
	Rays           *big.Int       `json:"rays"`
	Lines          int            `json:"lines"`
	Edges          *int           `json:"edges"`
	Diameter       *int           `json:"diameter"`
	DiameterBounds *[2]int        `json:"diameter_bounds"`
	DiameterEnds   *[2][]string   `json:"diameter_ends"`
	HirschHolds    *bool          `json:"hirsch_holds"`
	Bases          int            `json:"bases"`
	Redundant      []int          `json:"redundant_rows"`
	Hidden         []int          `json:"hidden_linearity_rows"`
	Conflict       []int          `json:"conflicting_rows"`

	Method    certify.Method  `json:"method"`
	Checker   certify.Checker `json:"checker"`
	Checks    []string        `json:"checks"`
	Rules     []string        `json:"rules"`
	Classes   int             `json:"classes,omitempty"`
	Dual      bool            `json:"dual,omitempty"`
	Variables []string        `json:"variables,omitempty"`
	*jsonReceipt
}

func (t *task) writeJSON(w io.Writer, r *certify.Report, n counts) error {
	j := jsonReport{
		Certified: true, Name: scan.Printable(t.title), Status: r.Status, Dimension: r.Dimension, Facets: n.facets,
		Vertices: n.vertices, Rays: n.rays, Lines: r.Lines, Bases: r.Bases,
		Redundant: fromOne(r.Redundant), Hidden: fromOne(r.Hidden), Conflict: fromOne(r.Conflict),
		Method: r.Method, Checker: r.Checker, Checks: r.Checks, Rules: r.Rules, Dual: t.options.Dual, Classes: n.classes,
		Variables: t.file.Variables, jsonReceipt: t.receipt.spell(),
	}
	if !r.Unlisted {
		j.Edges = &r.Edges
	}
	if d := r.Diameter; d != nil {
		j.DiameterEnds = &[2][]string{spell(d.Ends[0]), spell(d.Ends[1])}
		if d.Lower == d.Upper {
			j.Diameter = &d.Lower
		}
	}
	if lower, upper := r.DiameterBounds(); r.Status != certify.Empty && !r.Unlisted {
		j.DiameterBounds = &[2]int{lower, upper}
	}
	if holds, settled := r.HirschHolds(); settled {
		j.HirschHolds = &holds
	}
	return encode(t, w, j)
}

func writeRejection(w io.Writer, r *certify.Rejection) error {
	type rejection struct {
		Check  string `json:"check"`
		Clause string `json:"clause"`
		Detail string `json:"detail"`
	}
	return json.NewEncoder(w).Encode(struct {
		Certified bool      `json:"certified"`
		Rejection rejection `json:"rejection"`
	}{false, rejection(*r)})
}

// heading is the first line of a result for people, and field each of the others.
func (t *task) heading(verdict string) string {
	return fmt.Sprintf("%s: certified, %s\n", scan.Printable(t.name), verdict)
}

func field(key, value string) string { return fmt.Sprintf("  %-18s%s\n", key, value) }

func (t *task) writeText(w io.Writer, r *certify.Report, n counts) error {
	var b strings.Builder
	line := func(key, value string) { b.WriteString(field(key, value)) }
	rows := func(key string, list []int) {
		if len(list) != 0 {
			line(key, ranges(list))
		}
	}
	b.WriteString(t.heading(string(r.Status)))
	edges, diameter := "edges", "diameter"
	if t.options.Dual {
		edges, diameter = "ridges", "dual diameter"
	}
	if t.file.Variables != nil {
		line("variables", strings.Join(t.file.Variables, ", "))
	}
	if r.Status != certify.Empty {
		line("dimension", strconv.Itoa(r.Dimension))
		line("facets", n.facets.String())
		line("vertices", n.vertices.String())
		if r.Status == certify.Unbounded {
			line("rays", n.rays.String())
			line("lines", strconv.Itoa(r.Lines))
		}
		if r.Unlisted {
			line("classes", fmt.Sprint(n.classes, "; the list is too long for a graph"))
		} else {
			line(edges, strconv.Itoa(r.Edges))
		}
	}
	if d := r.Diameter; d != nil {
		line(diameter, diameterText(d))
		line("  from", point(d.Ends[0]))
		line("  to", point(d.Ends[1]))
		line("Hirsch bound", hirschText(r))
	}
	if t.polyhedron.Generators {
		rows("rows not extreme", r.Redundant)
		rows("hidden lines", r.Hidden)
	} else {
		rows("redundant rows", r.Redundant)
		rows("hidden equations", r.Hidden)
		rows("conflicting rows", r.Conflict)
	}
	line("certificate", r.Summary)
	line("checks", fmt.Sprintf("%s (checker %s)", strings.Join(r.Checks, ", "), r.Checker))
	if t.trusted != "" {
		line("trusts", "the work folder "+scan.Printable(t.trusted)+", for the check of its pieces")
	}
	b.WriteString(t.receipt.fields())
	_, err := io.WriteString(w, b.String())
	return err
}

func diameterText(d *certify.Diameter) string {
	if d.Lower == d.Upper {
		return strconv.Itoa(d.Lower)
	}
	return fmt.Sprintf("between %d and %d (--diameter exact settles it)", d.Lower, d.Upper)
}

func hirschText(r *certify.Report) string {
	verdict := "not settled"
	if holds, settled := r.HirschHolds(); holds {
		verdict = "holds"
	} else if settled {
		verdict = "violated"
	}
	return fmt.Sprintf("%d, %s", r.HirschBound(), verdict)
}

func fromOne(rows []int) []int {
	list := make([]int, len(rows))
	for k, i := range rows {
		list[k] = i + 1
	}
	return list
}

const maxRanges = 40

// ranges writes increasing rows from 1, with three or more in a run as "4-9".
func ranges(rows []int) string {
	var parts []string
	for k := 0; k < len(rows); {
		n := 1
		for k+n < len(rows) && rows[k+n] == rows[k]+n {
			n++
		}
		if n < 3 {
			n, parts = 1, append(parts, strconv.Itoa(rows[k]+1))
		} else {
			parts = append(parts, fmt.Sprintf("%d-%d", rows[k]+1, rows[k]+n))
		}
		k += n
	}
	if len(parts) > maxRanges {
		return fmt.Sprintf("%s ... (%d in all; certify --json lists them)", strings.Join(parts[:maxRanges], " "), len(rows))
	}
	return strings.Join(parts, " ")
}

func spell(x []*big.Rat) []string {
	list := make([]string, len(x))
	for j := range x {
		list[j] = x[j].RatString()
	}
	return list
}

func point(x []*big.Rat) string { return "(" + strings.Join(spell(x), ", ") + ")" }
