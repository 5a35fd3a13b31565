package main

import (
	"errors"
	"io"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/classes"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
)

var tableForms = []string{"text", "json", "csv", "latex", "panda"}

func classesCommand() *cobra.Command {
	var (
		f     flags
		form  string
		soFar bool
	)
	c := &cobra.Command{
		Use:   "classes INPUT",
		Short: "Write the other description up to symmetry",
		Long: `Write one vertex or ray of each class, or for generators one facet, with the size of the class and its
number of tight rows. The classes are those under the file's Maps or, if it has none, under all the
symmetries that are found.`,
		Example: `  polygraph classes bell_3_3_2_2
  polygraph classes metric_6 --json
  polygraph classes cut_8 --format latex -o cut_8.cert > table.tex`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, _ []string) error {
			if t.json = f.json || form == "json"; soFar {
				return t.writeFound()
			} else if t.json {
				form = "json"
			}
			if err := t.askForClasses(f.symmetry); err != nil {
				return err
			}
			r, cert, err := t.certify()
			if err != nil {
				return refusingMaps(err)
			}
			return t.writeClasses(r, cert, form)
		}),
	}
	f.addQuestion(c)
	f.addSymmetry(c)
	f.addOutput(c)
	f.addWork(c)
	c.Flags().BoolVar(&soFar, "so-far", false, "write the classes that the work folder has so far, uncertified")
	choose(c, &form, "format", "text", "the form of the table", tableForms...)
	exclude(c, "json", "format")
	exclude(c, "so-far", "format")
	exclude(c, "so-far", "output")
	return c
}

func (f *flags) addSymmetry(c *cobra.Command) {
	f.wants.Maps = true
	choose(c, &f.symmetry, "symmetry", "",
		"the group: that of the file's Maps, which is the default if it has any, or all that is found", "maps", "auto")
}

// askForClasses sets the options for the classes under the group that --symmetry names.
func (t *task) askForClasses(symmetry string) error {
	t.options.Only, t.options.Classes, t.options.Unlisted = certify.Lists, true, true
	if symmetry == "maps" && t.file.Maps == nil {
		return errors.New("--symmetry maps: the input has no `Maps`")
	} else if symmetry != "auto" {
		t.options.Maps = t.file.Maps
	}
	return nil
}

// refusingMaps makes a map that is no symmetry bad input. It is no fault of a certificate.
func refusingMaps(err error) error {
	if r, is := errors.AsType[*certify.Rejection](err); is && r.Check == "maps" {
		return errors.New(r.Detail + "; mend it, or give --symmetry auto")
	}
	return err
}

// tableOf returns the classes of a report.
func (t *task) tableOf(r *certify.Report) (classes.Table, error) {
	census, err := r.Census(t.ctx)
	table := classes.Table{
		Output: poly.Output{Name: t.name, Variables: t.file.Variables, Snapped: t.snapped, Trusted: t.trusted,
			Generators: !t.polyhedron.Generators, Columns: t.polyhedron.Columns, Count: len(census.Orbits)},
		Linear: linearRows(r, !t.polyhedron.Generators), GroupOrder: census.GroupOrder, Total: census.Total,
		ByMaps: t.options.Maps != nil,
	}
	for _, orbit := range census.Orbits {
		table.Classes = append(table.Classes, classes.Class(orbit))
	}
	return table, err
}

// linearRows returns the lines, as rows of generators, or the equations.
func linearRows(r *certify.Report, generators bool) (rows [][]*big.Rat) {
	if !generators {
		return r.Equations()
	}
	for _, line := range r.LineBasis() {
		rows = append(rows, slices.Insert(line, 0, new(big.Rat)))
	}
	return rows
}

func (t *task) writeClasses(r *certify.Report, cert *certify.Certificate, form string) error {
	t.noticeEmpty(r)
	table, err := t.tableOf(r)
	if err != nil {
		return err
	}
	if t.receipt != nil && !table.ByMaps && len(table.Classes) > 1 && table.GroupOrder.BitLen() == 1 {
		t.notice("the certificate has no symmetries, so each class has one member; classes -o stores those that it finds")
	}
	if form == "panda" {
		if table.Maps, err = r.Maps(); err != nil { // The certificate may have taken long, so it is stored all the same.
			return errors.Join(errors.New("--format panda: "+err.Error()), t.store(cert, t.output, ""))
		}
	}
	return t.hand(r, cert, "", func(w io.Writer) error {
		if form != "text" {
			table.Name = t.title
		}
		switch form {
		case "json":
			return t.encodeClasses(w, table)
		case "csv":
			return classes.WriteCSV(w, table)
		case "latex":
			return classes.WriteLaTeX(w, table)
		case "panda":
			return porta.WritePanda(w, reduced(table, r.Status == certify.Empty))
		}
		return classes.WriteText(w, table)
	})
}

// reduced returns a member of each class, and then the lines or equations.
func reduced(table classes.Table, isEmpty bool) poly.Output {
	var rows [][]*big.Rat
	for _, c := range table.Classes {
		rows = append(rows, c.Row)
	}
	o := table.Output
	if isEmpty && !o.Generators {
		rows = append(rows, poly.Negated(poly.Unit(o.Columns, 0)))
	}
	for _, row := range table.Linear {
		o.Linearity, rows = append(o.Linearity, len(rows)), append(rows, row)
	}
	o.Rows, o.Count = slices.Values(rows), len(rows)
	return o
}

func (t *task) encodeClasses(w io.Writer, table classes.Table) error {
	type class struct {
		Size     *big.Int `json:"size"`
		Tight    int      `json:"tight"`
		Row      []string `json:"row"`
		Distinct bool     `json:"distinct"` // Each class is certainly no part of another.
	}
	j := struct {
		Certified  bool       `json:"certified"`
		Classes    []class    `json:"classes"`
		GroupOrder string     `json:"group_order"`
		Total      *big.Int   `json:"total"`
		Symmetry   string     `json:"symmetry"`
		Linearity  [][]string `json:"linearity,omitempty"`
		Variables  []string   `json:"variables,omitempty"`
		*jsonReceipt
	}{Certified: true, Classes: []class{}, GroupOrder: table.GroupOrder.String(), Total: table.Total,
		Symmetry: map[bool]string{true: "maps", false: "auto"}[table.ByMaps], Variables: t.file.Variables,
		jsonReceipt: t.receipt.spell()}
	for _, c := range table.Classes {
		j.Classes = append(j.Classes, class{c.Size, c.Tight, spell(c.Row), true})
	}
	for _, row := range table.Linear {
		j.Linearity = append(j.Linearity, spell(row))
	}
	return encode(t, w, j)
}
