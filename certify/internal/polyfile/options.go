package polyfile

import (
	"regexp"
	"slices"
	"strings"
)

// options gathers what the head and the tail of a file say, and applies it to the File once the matrix is read.
type options struct {
	file          *File
	list          []option
	open          bool // a line of numbers would continue the last option
	doubt         int  // a line of prose that says V-representation
	voronoiOutput bool
}

func readOptions(f *File, s sections) (*options, error) {
	o := &options{file: f}
	for l := range s.head.lines() {
		if err := o.readLine(l, false); err != nil {
			return nil, err
		}
	}
	o.open = false
	for l := range s.tail.lines() {
		if err := o.readLine(l, true); err != nil {
			return nil, err
		}
	}
	return o, nil
}

func (o *options) readLine(l line, inTail bool) error {
	code := uncomment(l.text)
	o.noticeInert(l.text[len(code):], l.number, "a comment")
	if code = strings.TrimSpace(code); code == "" {
		return nil
	}
	if o.open && looksNumeric(code) {
		last := &o.list[len(o.list)-1]
		last.numbers = slices.AppendSeq(last.numbers, strings.FieldsFuncSeq(code, isOptionSeparator))
		return nil
	}
	list, ok := parseOptions(code)
	if !ok || len(list) == 0 || !inTail && o.file.Name == "" && len(o.list) == 0 && isName(list) {
		o.open = false
		return o.readProse(code, l.number, inTail)
	}
	for _, opt := range list {
		opt.line, opt.inTail = l.number, inTail
		o.list = append(o.list, opt)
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
	saysGenerators = regexp.MustCompile(`(^|[\s\pZ])v-representation|^v[-_\s\pZ]?rep\pL*\pP?$`)
	misspeltOption = regexp.MustCompile(`^((lin|equ)\pL*([\s\pZ,:=]+\d+){2,}|non[-_\s\pZ]negative)$`)
)

// readProse takes a line that is neither a comment nor options. The first one in the head is the title.
func (o *options) readProse(code string, at int, inTail bool) error {
	folded := fold(code)
	switch {
	case misspeltOption.MatchString(folded):
		return refuse(at, "%s is close to an option; write linearity or nonnegative, or make the line a comment", quote(code))
	case inTail && looksNumeric(code):
		o.file.notice(at, "numbers after `end` are ignored")
	case !inTail && o.file.Name == "":
		o.file.Name = code
	}
	if o.doubt == 0 && !inTail && saysGenerators.MatchString(folded) {
		o.doubt = at
	}
	o.noticeInert(code, at, "other text")
	return nil
}

// noticeInert reports a keyword that does not act here, although it might in lrs or cdd. Neither program knows
// titles, and only lrs knows comments, of the kind that starts with a star.
func (o *options) noticeInert(text string, at int, place string) {
	starred, previous := strings.HasPrefix(text, "*"), ""
	for word := range strings.FieldsSeq(text) {
		inert := ""
		switch e := keywords[fold(word)]; {
		case keywords[previous] == linearity && isDigits(word):
			inert = previous
		case e == generators, !starred && (e == hull || e == nonnegative || e == unsupported):
			inert = word
		}
		if inert != "" {
			o.file.notice(at, "%s within %s is not taken as an option; lrs or cdd may take it as one", quote(inert), place)
			return
		}
		previous = word
	}
}

// apply obeys, refuses or reports each option.
func (o *options) apply() error {
	f := o.file
	for _, opt := range o.list {
		switch opt.effect {
		case unsupported:
			return refuse(opt.line, "the option `%s` asks for another polyhedron and is not supported; remove it", opt.word)
		case objective:
			f.notice(opt.line, "the objective (`%s`) is ignored", opt.word)
		case searchLimit:
			f.notice(opt.line, "the search limit `%s` is ignored; the answer is complete", opt.word)
		case otherJob:
			f.notice(opt.line, "the option `%s` is ignored", opt.word)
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

func (o *options) applyRepresentation() error {
	f, said := o.file, o.with(inequalities, generators, hull)
	if len(said) == 0 {
		if o.doubt != 0 {
			return refuse(o.doubt, "this may or may not declare points; write V-representation or H-representation on a line of its own")
		}
		f.Generators = o.voronoiOutput
		return nil
	}
	first := said[0]
	f.Generators = first.effect != inequalities
	for _, opt := range said {
		if f.Generators != (opt.effect != inequalities) {
			return refuse(opt.line, "`%s` contradicts `%s` on line %d; keep one of them", opt.word, first.word, first.line)
		}
	}
	switch {
	case !f.Generators || slices.ContainsFunc(said, func(opt option) bool { return opt.effect == generators && !opt.inTail }):
	case first.effect == generators:
		return refuse(first.line, "lrs and cdd skip V-representation after `end`; move it before `begin`, or remove it")
	case first.inTail:
		f.notice(first.line, "`hull` makes the rows points and rays, as in cdd; lrs skips it after `end`")
	default:
		f.notice(first.line, "`hull` makes the rows points and rays, as in lrs; cdd skips it before `begin`")
	}
	return nil
}

func (o *options) applyLinearity() error {
	f, lists := o.file, o.with(linearity)
	for i, opt := range lists {
		rows, err := opt.rowList(len(f.Rows))
		if err != nil {
			return err
		}
		if i > 0 && !slices.Equal(rows, f.Linearity) {
			return refuse(opt.line, "this list differs from that of line %d, and may add to it or replace it; give one list", lists[0].line)
		}
		if opt.word != "linearity" {
			f.notice(opt.line, "`%s` is read as `linearity`, as in cdd; lrs skips it", opt.word)
		}
		f.Linearity = rows
	}
	return nil
}

// rowList reads "k i1 .. ik" as a set of rows among m.
func (opt option) rowList(m int) ([]int, error) {
	if len(opt.numbers) == 0 {
		return nil, refuse(opt.line, "`%s` needs a count and then that many row numbers", opt.word)
	}
	if k, ok := count(opt.numbers[0]); !ok || k != len(opt.numbers)-1 {
		return nil, refuse(opt.line, "`%s` starts with the count %s, but the row numbers after it are %d",
			opt.word, quote(opt.numbers[0]), len(opt.numbers)-1)
	}
	var rows []int
	for _, word := range opt.numbers[1:] {
		i, ok := count(word)
		if !ok || i < 1 || i > m {
			return nil, refuse(opt.line, "`%s` lists row %s, but the rows are numbered from 1 to %d", opt.word, quote(word), m)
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
	at, m, d := said[0].line, len(f.Rows), f.Columns-1
	switch {
	case f.Generators:
		return refuse(at, "`nonnegative` adds inequalities, so it cannot go with a V-representation")
	case said[0].inTail:
		return refuse(at, "lrs and cdd skip `nonnegative` after `end`; move it before `begin`, or remove it")
	}
	if err := checkSize(at, m+d, f.Columns); err != nil {
		return err
	}
	for j := 1; j <= d; j++ {
		row := zeroRow(f.Columns)
		row[j].SetInt64(1)
		f.Rows = append(f.Rows, row)
	}
	f.notice(at, "`nonnegative` adds x >= 0 as rows %d to %d, as in lrs; cdd skips it", m+1, m+d)
	return nil
}
