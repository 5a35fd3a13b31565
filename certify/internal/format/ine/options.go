package ine

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// options gathers what the head and the tail of a file say, and applies it to the File once the matrix is read.
type options struct {
	file          *poly.File
	list          []option
	open          bool      // a line of numbers would continue the last option
	doubt         int       // a line of prose that says V-representation
	mention       scan.Line // the last V-representation or hull in a comment or in prose
	voronoiOutput bool
}

func readOptions(f *poly.File, s sections) (*options, error) {
	o := &options{file: f}
	for l := range s.head.Lines() {
		if err := o.readLine(l, false); err != nil {
			return nil, err
		}
	}
	o.open = false
	for l := range s.tail.Lines() {
		if err := o.readLine(l, true); err != nil {
			return nil, err
		}
	}
	return o, nil
}

func (o *options) readLine(l scan.Line, inTail bool) error {
	code := scan.Uncomment(l.Text)
	o.noticeInert(l.Text[len(code):], l.Number)
	if code = strings.TrimSpace(code); code == "" {
		return nil
	}
	if o.open && scan.LooksNumeric(code) {
		last := &o.list[len(o.list)-1]
		last.numbers = slices.AppendSeq(last.numbers, strings.FieldsFuncSeq(code, isOptionSeparator))
		return nil
	}
	list, ok := parseOptions(code)
	if !ok || len(list) == 0 || !inTail && o.file.Name == "" && len(o.list) == 0 && isName(list) {
		o.open = false
		return o.readProse(code, l.Number, inTail)
	}
	for _, opt := range list {
		opt.at, opt.inTail = l.Number, inTail
		o.list = append(o.list, opt)
		if opt.remark {
			o.file.Notice(l.Number, fmt.Sprintf("the text after the numbers of `%s` is ignored", opt.word))
		}
	}
	last := list[len(list)-1].effect
	o.open = last.takesNumbers() && (inTail || last.changesPolyhedron() || last == objective)
	return nil
}

// isName says whether a first line such as "voronoi" or "project 3" is a name. Neither program acts on it there.
func isName(list []option) bool {
	return len(list) == 1 && list[0].effect >= unsupported && len(list[0].numbers) < 2 &&
		list[0].effect != objective && list[0].effect != searchLimit && list[0].word != "digits"
}

var (
	banner         = regexp.MustCompile(`^\w+:lrslib_v`)
	saysGenerators = regexp.MustCompile(`(^|[\s\pZ])v-representation|^v[-_\s\pZ]?rep\pL*\pP?$`)
	misspeltOption = regexp.MustCompile(
		`^((lin|equ|partial_enum)[\pL_-]*([\s\pZ,:=(\[]+\d+){2,}[)\]]?|non[-_\s\pZ]negative)$`)
)

// readProse takes a line that is neither a comment nor options. The first one in the head is the title.
func (o *options) readProse(code string, at int, inTail bool) error {
	folded := scan.Fold(code)
	switch {
	case misspeltOption.MatchString(folded):
		return scan.Refuse(at, fmt.Sprintf(
			"%s is close to an option; write linearity or nonnegative, or make the line a comment", scan.Quote(code)))
	case inTail && scan.LooksNumeric(code):
		o.file.Notice(at, "numbers after `end` are ignored")
	case !inTail && o.file.Name == "" && !banner.MatchString(code):
		o.file.Name = code
	}
	if o.doubt == 0 && !inTail && saysGenerators.MatchString(folded) {
		o.doubt = at
	}
	o.noticeInert(code, at)
	return nil
}

// noticeInert reports a keyword that does not act here, although it might in lrs or cdd. Neither program knows
// titles, and only lrs knows comments, of the kind that starts with a star.
func (o *options) noticeInert(text string, at int) {
	starred, previous := strings.HasPrefix(text, "*"), ""
	for word := range strings.FieldsFuncSeq(text, isOptionSeparator) {
		switch e := keywords[scan.Fold(word)]; {
		case keywords[scan.Fold(previous)] == linearity && scan.IsDigits(word):
			o.file.Notice(at, fmt.Sprintf(inertKeyword, scan.Quote(previous)))
		case e == generators, e == hull && !starred:
			o.mention = scan.Line{Number: at, Text: word}
		case !starred && (e == nonnegative || e == unsupported):
			o.file.Notice(at, fmt.Sprintf(inertKeyword, scan.Quote(word)))
		}
		if keywords[scan.Fold(previous)] != linearity {
			previous = word
		}
	}
}

const inertKeyword = "%s within a title or a comment is not taken as an option; lrs or cdd may take it as one"

// apply obeys, refuses or reports each option.
func (o *options) apply(wants poly.Wants) error {
	f := o.file
	for _, opt := range o.list {
		usual := strings.Replace(opt.word, "v-rep", "V-rep", 1)
		if opt.effect.changesPolyhedron() && opt.effect != inequalities && opt.spelling != usual {
			f.Notice(opt.at, fmt.Sprintf("%s is read as `%s`; lrs and cdd skip it in that spelling", scan.Quote(opt.spelling),
				usual))
		}
		switch opt.effect {
		case unsupported:
			if err := o.applyProjection(opt, wants.Projection); err != nil {
				return err
			}
		case objective:
			if err := o.applyObjective(opt, wants.Objective); err != nil {
				return err
			}
		case searchLimit:
			f.Notice(opt.at, fmt.Sprintf("the search limit `%s` is ignored; the answer is complete", opt.word))
		case otherJob:
			f.Notice(opt.at, fmt.Sprintf("the option `%s` is ignored", opt.word))
		}
	}
	if err := o.applyRepresentation(); err != nil {
		return err
	}
	if err := o.applyLinearity(); err != nil {
		return err
	}
	return o.applyNonnegative()
}

// with returns the options that have one of the effects, in the order of the file.
func (o *options) with(effects ...effect) []option {
	return slices.DeleteFunc(slices.Clone(o.list), func(opt option) bool { return !slices.Contains(effects, opt.effect) })
}

// applyRepresentation decides between inequalities and generators. Of several lines before begin the last wins, as
// in both programs. Where the programs part, hull is obeyed unless the file also says H-representation.
func (o *options) applyRepresentation() error {
	f, said := o.file, o.with(inequalities, generators, hull)
	if len(said) == 0 && o.doubt != 0 {
		return scan.Refuse(o.doubt,
			"this may or may not declare points; write V-representation or H-representation on a line of its own")
	}
	f.Generators = o.voronoiOutput
	var last option // The zero option stands for the default.
	for _, opt := range said {
		points := opt.effect != inequalities
		switch {
		case points == f.Generators:
		case last.at != 0 && (opt.inTail || opt.effect == hull):
			return scan.Refuse(opt.at, fmt.Sprintf("`%s` contradicts `%s` on line %d; keep one of them", opt.word, last.word,
				last.at))
		case last.at != 0:
			f.Notice(opt.at, fmt.Sprintf("`%s` overrides `%s` on line %d, as in lrs and cdd", opt.word, last.word, last.at))
		case opt.effect == hull && opt.inTail:
			f.Notice(opt.at, "`hull` makes the rows points and rays, as in cdd; lrs skips it after `end`")
		case opt.effect == hull:
			f.Notice(opt.at, "`hull` makes the rows points and rays, as in lrs; cdd skips it before `begin`")
		case opt.inTail:
			return scan.Refuse(opt.at, "lrs and cdd skip V-representation after `end`; move it before `begin`, or remove it")
		}
		f.Generators, last = points, opt
	}
	if !f.Generators && o.mention.Number > last.at {
		f.Notice(o.mention.Number, fmt.Sprintf(inertKeyword, scan.Quote(o.mention.Text)))
	}
	return nil
}

func (o *options) applyLinearity() error {
	f, lists := o.file, o.with(linearity)
	for i, opt := range lists {
		rows, err := opt.indexList(len(f.Rows), "row")
		if err != nil {
			return err
		}
		if i > 0 && !slices.Equal(rows, f.Linearity) {
			return scan.Refuse(opt.at, fmt.Sprintf(
				"this list differs from that of line %d, and may add to it or replace it; give one list", lists[0].at))
		}
		if opt.word != "linearity" {
			f.Notice(opt.at, fmt.Sprintf("`%s` is read as `linearity`, as in cdd; lrs skips it", opt.word))
		}
		f.Linearity = rows
	}
	return nil
}

// indexList reads "k i1 .. ik" as a set of rows or variables among m.
func (opt option) indexList(m int, noun string) ([]int, error) {
	if len(opt.numbers) == 0 {
		return nil, scan.Refuse(opt.at, fmt.Sprintf("`%s` needs a count and then that many %s numbers", opt.word, noun))
	}
	if k, ok := scan.Count(opt.numbers[0]); !ok || k != len(opt.numbers)-1 {
		return nil, scan.Refuse(opt.at, fmt.Sprintf("`%s` starts with the count %s, but the %s numbers after it are %d",
			opt.word, scan.Quote(opt.numbers[0]), noun, len(opt.numbers)-1))
	}
	var rows []int
	for _, word := range opt.numbers[1:] {
		i, ok := scan.Count(word)
		if !ok || i < 1 || i > m {
			return nil, scan.Refuse(opt.at, fmt.Sprintf(
				"`%s` lists %s %s, but the %[2]ss are numbered from 1 to %[4]d", opt.word, noun, scan.Quote(word), m))
		}
		rows = append(rows, i-1)
	}
	slices.Sort(rows)
	return slices.Compact(rows), nil
}

func (o *options) applyNonnegative() error {
	f, said := o.file, o.with(nonnegative)
	if len(said) == 0 {
		return nil
	}
	at, m, d := said[0].at, len(f.Rows), f.Columns-1
	switch {
	case f.Generators:
		return scan.Refuse(at, "`nonnegative` adds inequalities, so it cannot go with a V-representation")
	case said[0].inTail:
		return scan.Refuse(at, "lrs and cdd skip `nonnegative` after `end`; move it before `begin`, or remove it")
	}
	if err := poly.CheckSize(at, m+d, f.Columns); err != nil {
		return err
	}
	for j := 1; j <= d; j++ {
		row := poly.ZeroRow(f.Columns)
		row[j].SetInt64(1)
		f.Rows = append(f.Rows, row)
	}
	f.Notice(at, fmt.Sprintf("`nonnegative` adds x >= 0 as rows %d to %d, as in lrs; cdd skips it", m+1, m+d))
	return nil
}
