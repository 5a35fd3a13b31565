package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A fault is one small change to one function.
type fault struct {
	id      int    // from 1; 0 stands for no fault
	key     string // "file: function: original -> mutated", and " #n" where that is ambiguous
	fn      *function
	line    int
	block   block
	alone   bool   // it takes a condition out of the specification, so that a false conclusion must get through
	family  string // the key that stands for it and for the same cut at other lengths
	edits   []edit
	outcome outcome
	killer  string // the test that noticed it
}

// A block is a list of statements. A run that never enters the innermost one around a fault cannot notice it.
type block struct {
	start token.Pos
	loop  token.Pos // if set, the block is the body of this loop, and counts only from the given turn on
	turn  int

	// If either is set, the block is an index, and counts only when that does not fit a byte.
	end       token.Pos // of an expression
	parameter string
}

// exchanges lists the operators that may stand for each one: negations, shifted bounds and opposites.
var exchanges = map[token.Token][]token.Token{
	token.EQL: {token.NEQ}, token.NEQ: {token.EQL},
	token.LSS: {token.GEQ, token.LEQ}, token.LEQ: {token.GTR, token.LSS},
	token.GTR: {token.LEQ, token.GEQ}, token.GEQ: {token.LSS, token.GTR},
	token.ADD: {token.SUB}, token.SUB: {token.ADD},
	token.ADD_ASSIGN: {token.SUB_ASSIGN}, token.SUB_ASSIGN: {token.ADD_ASSIGN},
	token.LAND: {token.LOR}, token.LOR: {token.LAND},
}

// findFaults returns every fault of the package, in the order of its source.
func findFaults(p *pkg, c config) []*fault {
	var faults []*fault
	for _, f := range p.files {
		for _, fn := range f.functions() {
			finder := finder{function: fn, info: p.info, exempt: map[ast.Node]bool{}, withSlips: c.slips}
			finder.isSpec, finder.isTuned = p.folder == c.spec, c.tuned != "" && strings.HasPrefix(p.folder, c.tuned)
			ast.PreorderStack(fn.node, nil, finder.visit)
			faults = append(faults, finder.faults...)
		}
	}
	namesakes := map[string][]*fault{}
	for _, f := range faults {
		namesakes[f.key] = append(namesakes[f.key], f)
	}
	for _, group := range namesakes {
		for i, f := range group {
			if len(group) > 1 {
				f.key += fmt.Sprintf(" #%d", i+1)
			}
			f.family = cutLength.ReplaceAllString(f.key, "cut short")
		}
	}
	return faults
}

// A finder collects the faults of one function. Where a fault removes code, its edits only disable it, since an unused
// variable would not compile.
type finder struct {
	*function
	isSpec, isTuned bool
	withSlips       bool
	info            *types.Info
	exempt          map[ast.Node]bool // expressions that decide nothing
	stack           []ast.Node        // the ancestors of the node being visited
	faults          []*fault
}

func (s *finder) visit(n ast.Node, stack []ast.Node) bool {
	if s.exempt[n] {
		return false
	}
	s.stack = stack
	if s.withSlips {
		s.slip(n)
	}
	switch n := n.(type) {
	case *ast.FuncDecl:
		s.exempt[n.Type] = true
		s.acceptAtOnce(n.Type, n.Body, "body")
	case *ast.FuncLit:
		s.exempt[n.Type] = true
		s.acceptAtOnce(n.Type, n.Body, s.file.quote(n, n.End()))
		s.narrowParameter(n)
	case *ast.BinaryExpr:
		s.binary(n)
		s.dropOperands(n)
	case *ast.IfStmt:
		s.weakenRejection(n)
	case *ast.AssignStmt:
		for _, op := range exchanges[n.Tok] {
			s.rewrite(n, n.TokPos, exchange(n.TokPos, n.Tok, op))
		}
	case *ast.UnaryExpr:
		if n.Op == token.NOT {
			s.rewrite(n, n.OpPos, edit{n.OpPos, n.X.Pos(), ""})
		}
	case *ast.CallExpr:
		s.call(n)
		s.narrowConversion(n)
		s.shortenRange(n)
	case *ast.ReturnStmt:
		s.dropRejection(n)
	case *ast.ForStmt:
		s.cutShort(n, n.Body)
	case *ast.RangeStmt:
		s.cutShort(n, n.Body)
	}
	return true
}

func (s *finder) add(at, start token.Pos, original, mutated string, edits ...edit) {
	s.faults = append(s.faults, &fault{
		key:   fmt.Sprintf("%s: %s: %s -> %s", s.file.name, s.name, original, mutated),
		fn:    s.function,
		line:  s.file.pkg.fset.Position(at).Line,
		block: block{start: start},
		edits: edits,
	})
}

// rewrite adds the fault that is shown as one edit of n. It is planted as that edit too, unless others are given.
func (s *finder) rewrite(n ast.Node, at token.Pos, shown edit, planted ...edit) {
	if planted == nil {
		planted = []edit{shown}
	}
	s.add(at, s.blockAround(n), s.file.quote(n, n.End()), s.file.quote(n, n.End(), shown), planted...)
}

// blockAround returns the start of the innermost list of statements around the node being visited.
func (s *finder) blockAround(n ast.Node) token.Pos {
	for _, ancestor := range slices.Backward(s.stack) {
		switch a := ancestor.(type) {
		case *ast.CaseClause:
			if n.Pos() > a.Colon {
				return a.Colon + 1
			}
		case *ast.BlockStmt:
			switch a.List[0].(type) {
			case *ast.CaseClause, *ast.CommClause: // The braces of a switch or select hold no statements of their own.
			default:
				return a.Lbrace + 1
			}
		}
	}
	return s.body.Lbrace + 1
}

func exchange(at token.Pos, from, to token.Token) edit {
	return edit{at, at + token.Pos(len(from.String())), to.String()}
}

// binary exchanges the operator, and takes the 1 from x+1, x-1 and 1+x.
func (s *finder) binary(e *ast.BinaryExpr) {
	for _, op := range exchanges[e.Op] {
		shown := exchange(e.OpPos, e.Op, op)
		// The parentheses keep the shape of the expression where the precedence changes.
		s.rewrite(e, e.OpPos, shown, insert(e.Pos(), "(("), insert(e.X.End(), ")"), shown, insert(e.Y.Pos(), "("),
			insert(e.End(), "))"))
	}
	switch {
	case (e.Op == token.ADD || e.Op == token.SUB) && isLiteral(e.Y, "1"):
		s.rewrite(e, e.OpPos, edit{e.X.End(), e.End(), ""})
	case e.Op == token.ADD && isLiteral(e.X, "1"):
		s.rewrite(e, e.OpPos, edit{e.Pos(), e.Y.Pos(), ""})
	}
}

func isLiteral(e ast.Expr, value string) bool {
	literal, ok := e.(*ast.BasicLit)
	return ok && literal.Value == value
}

// call drops a carry or a borrow, and exempts the wording of messages and the capacity of slices.
func (s *finder) call(c *ast.CallExpr) {
	var callee types.Object
	switch fun := c.Fun.(type) {
	case *ast.Ident:
		callee = s.info.Uses[fun]
	case *ast.SelectorExpr:
		callee = s.info.Uses[fun.Sel]
	}
	if callee == types.Universe.Lookup("make") && len(c.Args) == 3 {
		s.exempt[c.Args[2]] = true
	}
	if callee == nil || callee.Pkg() == nil {
		return
	}
	switch path, name := callee.Pkg().Path(), callee.Name(); {
	case path == "fmt" || path == "errors":
		for _, arg := range c.Args {
			s.exempt[arg] = true
		}
	case path == "math/bits" && (name == "Add64" || name == "Sub64") && len(c.Args) == 3 && !isLiteral(c.Args[2], "0"):
		carry := c.Args[2]
		s.rewrite(c, carry.Pos(), edit{carry.Pos(), carry.End(), "0"}, insert(carry.Pos(), "0&("), insert(carry.End(), ")"))
	}
}

// isError reports whether e is a type of errors, or a value of one other than nil.
func (s *finder) isError(e ast.Expr) bool {
	errorType := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	return types.Implements(s.info.TypeOf(e), errorType)
}

// acceptAtOnce makes a function whose only result is an error return nil before it does anything.
func (s *finder) acceptAtOnce(typ *ast.FuncType, body *ast.BlockStmt, shown string) {
	if typ.Results.NumFields() == 1 && s.isError(typ.Results.List[0].Type) {
		start := body.Lbrace + 1
		s.add(start, start, shown, "return nil", insert(start, "if true { return nil };"))
	}
}

// dropRejection removes the return of an error from a branch of an if or a switch.
func (s *finder) dropRejection(r *ast.ReturnStmt) {
	if len(r.Results) == 0 || !s.isError(r.Results[len(r.Results)-1]) {
		return
	}
	parent := s.stack[len(s.stack)-1]
	var branch string
	if clause, ok := parent.(*ast.CaseClause); ok {
		branch = s.file.quote(clause, clause.Colon)
	} else if test, ok := s.stack[len(s.stack)-2].(*ast.IfStmt); ok {
		branch = s.file.quote(test, test.Body.Pos())
		if parent != test.Body {
			branch += " ... else"
		}
	} else {
		return
	}
	s.disable(r, branch+" { return }")
}

// disable adds the fault that a statement never runs.
func (s *finder) disable(n ast.Node, shown string) {
	s.add(n.Pos(), s.blockAround(n), shown, "{}", insert(n.Pos(), "if false { "), insert(n.End(), " }"))
}
