package main

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// An edit replaces the source from one position up to another.
type edit struct {
	from, to token.Pos
	text     string
}

func insert(at token.Pos, text string) edit { return edit{at, at, text} }

// text returns the source from one position up to another, after the edits, which lie in that range and do not overlap.
// Insertions at one position keep their order.
func (f *file) text(from, to token.Pos, edits ...edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b edit) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	var b strings.Builder
	for _, e := range append(edits, insert(to, "")) {
		b.WriteString(f.source[from-f.syntax.FileStart : e.from-f.syntax.FileStart])
		b.WriteString(e.text)
		from = e.to
	}
	return b.String()
}

// quote returns n up to the position end, after the edits, on one line and without the bodies of function literals.
func (f *file) quote(n ast.Node, end token.Pos, edits ...edit) string {
	elided := slices.Clone(edits)
	ast.Inspect(n, func(n ast.Node) bool {
		literal, ok := n.(*ast.FuncLit)
		if ok && literal.End() <= end && !slices.ContainsFunc(edits,
			func(e edit) bool { return e.from <= n.Pos() && n.Pos() < e.to }) {
			elided = append(elided, edit{literal.Body.Pos(), literal.End(), "{...}"})
		}
		return !ok
	})
	return strings.Join(strings.Fields(f.text(n.Pos(), end, elided...)), " ")
}
