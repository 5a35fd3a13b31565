package ine

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// applyOptions obeys, refuses or reports each option of a file whose matrix is read.
func applyOptions(f *poly.File, s sections, wants poly.Wants) error {
	list, mention, err := readOptions(f, s)
	said := map[effect]option{} // the last option with each effect
	for _, opt := range list {
		if err == nil {
			err = opt.apply(f, said[opt.effect], wants)
		}
		said[opt.effect] = opt
	}
	isNoGenerator := func(row []*big.Rat) bool { return row[0].Sign() < 0 }
	at, d := said[nonnegative].at, f.Columns-1
	switch {
	case err != nil:
		return err
	case said[representation].at == 0 && !f.Generators && mention.Number != 0 &&
		!slices.ContainsFunc(f.Rows, isNoGenerator):
		return scan.Doubt(mention.Number, mention.Text, "meant to make the rows points, add a line `V-representation`",
			"a mere title or remark, add a line `H-representation`")
	case at == 0:
		return nil
	case f.Generators:
		return scan.Refuse(at, "`nonnegative` adds inequalities, so it cannot go with a V-representation")
	}
	f.Notice(at, fmt.Sprintf("`nonnegative` adds x >= 0 as rows %d to %d, as in lrs; cdd skips it", len(f.Rows)+1,
		len(f.Rows)+d))
	err = poly.CheckSize(at, len(f.Rows)+d, f.Columns)
	for j := 1; j <= d && err == nil; j++ {
		f.Rows = append(f.Rows, poly.Unit(f.Columns, j))
	}
	return err
}

// apply applies an option, given the one before it with the same effect, which has no line if there is none.
func (opt option) apply(f *poly.File, earlier option, wants poly.Wants) (err error) {
	points := opt.word != "h-representation"
	switch e := opt.effect; {
	case opt.inTail && (e == nonnegative || opt.word == "v-representation" && !f.Generators):
		return scan.Doubt(opt.at, opt.word, "meant, move it before `begin`", "not, remove it, as lrs and cdd skip it here")
	case e == representation && earlier.at != 0 && points != f.Generators:
		return scan.Refuse(opt.at, fmt.Sprintf("`%s` contradicts `%s` on line %d; keep one of them", opt.word, earlier.word,
			earlier.at))
	case e == representation:
		f.Generators = points
	case e == linearity:
		before := f.Linearity
		if f.Linearity, err = opt.indexList(len(f.Rows), "row"); err == nil && earlier.at != 0 &&
			!slices.Equal(before, f.Linearity) {
			return scan.Doubt(opt.at, opt.word, fmt.Sprintf("in place of the list of line %d, remove that", earlier.at),
				"more of that list, give one list")
		}
	case e == unsupported:
		return scan.Refuse(opt.at, "the option `"+opt.word+"` asks for another polyhedron and is not supported; remove it")
	case e == projection && !wants.Projection:
		return scan.Refuse(opt.at,
			"the option `"+opt.word+"` asks for another polyhedron; remove it, or run polygraph project")
	case e == ignored:
		f.Notice(opt.at, "the option `"+opt.word+"` is ignored")
	case e == objective && !wants.Objective:
		f.Notice(opt.at, "the objective (`"+opt.word+"`) is ignored")
	case (e == projection || e == objective) && earlier.at != 0:
		return scan.Refuse(opt.at, fmt.Sprintf("line %d already asks such a question; keep one", earlier.at))
	case e == projection:
		var named []int
		named, err = opt.indexList(f.Columns-1, "variable")
		f.Onto, f.Projects = []int{}, true
		for j := range f.Columns - 1 {
			if _, isNamed := slices.BinarySearch(named, j); isNamed == (opt.word == "project") {
				f.Onto = append(f.Onto, j)
			}
		}
	case e == objective && len(opt.numbers) != f.Columns:
		return scan.Refuse(opt.at, fmt.Sprintf("`%s` needs %d numbers, a constant and then the coefficients, but has %d",
			opt.word, f.Columns, len(opt.numbers)))
	case e == objective:
		f.Minimize = opt.word == "minimize"
		f.Objective, err = new(scan.NumberReader).Row(opt.numbers, opt.at)
	}
	if opt.word == "hull" || opt.effect == linearity && opt.word != "linearity" {
		f.Notice(opt.at, "`"+opt.word+"` is obeyed, though lrs or cdd skips it")
	}
	return err
}

// indexList reads "k i1 .. ik" as a set of rows or variables among m.
func (opt option) indexList(m int, noun string) (list []int, err error) {
	if len(opt.numbers) == 0 {
		return nil, scan.Refuse(opt.at, fmt.Sprintf("`%s` needs a count and then that many %s numbers", opt.word, noun))
	}
	if k, ok := scan.Count(opt.numbers[0]); !ok || k != len(opt.numbers)-1 {
		return nil, scan.Refuse(opt.at, fmt.Sprintf("`%s` starts with the count %s, but the %s numbers after it are %d",
			opt.word, scan.Quote(opt.numbers[0]), noun, len(opt.numbers)-1))
	}
	for _, word := range opt.numbers[1:] {
		i, ok := scan.Count(word)
		if !ok || i < 1 || i > m {
			return nil, scan.Refuse(opt.at, fmt.Sprintf(
				"`%s` lists %s %s, but the %[2]ss are numbered from 1 to %[4]d", opt.word, noun, scan.Quote(word), m))
		}
		list = append(list, i-1)
	}
	slices.Sort(list)
	return slices.Compact(list), nil
}
