package ine

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// applyObjective reads "maximize b c1 .. cd".
func (o *options) applyObjective(opt option, wanted bool) error {
	f := o.file
	switch {
	case !wanted:
		f.Notice(opt.at, fmt.Sprintf("the objective (`%s`) is ignored", opt.word))
		return nil
	case f.Objective != nil:
		return scan.Refuse(opt.at, "this is a second objective; keep one")
	case len(opt.numbers) != f.Columns:
		return scan.Refuse(opt.at, fmt.Sprintf("`%s` needs %d numbers, a constant and then the coefficients, but has %d",
			opt.word, f.Columns, len(opt.numbers)))
	}
	f.Objective, f.Minimize = poly.ZeroRow(f.Columns), opt.word == "minimize"
	for j, word := range opt.numbers {
		if err := new(scan.NumberReader).Read(f.Objective[j], word, opt.at); err != nil {
			return err
		}
	}
	return nil
}

// applyProjection reads "project k j1 .. jk" or "eliminate k j1 .. jk", and refuses the other options of their kind.
func (o *options) applyProjection(opt option, wanted bool) error {
	f, remedy := o.file, "remove it"
	if opt.word == "project" || opt.word == "eliminate" {
		remedy = "remove it, or run polygraph project"
	} else {
		wanted = false
	}
	switch {
	case !wanted:
		return scan.Refuse(opt.at, fmt.Sprintf(
			"the option `%s` asks for another polyhedron and is not supported; %s", opt.word, remedy))
	case f.Onto != nil:
		return scan.Refuse(opt.at, "this is a second projection; keep one")
	}
	named, err := opt.indexList(f.Columns-1, "variable")
	f.Onto, f.Projects = []int{}, true
	for j := range f.Columns - 1 {
		if slices.Contains(named, j) == (opt.word == "project") {
			f.Onto = append(f.Onto, j)
		}
	}
	return err
}
