package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// The faults of this file drop or weaken one condition.

// dropOperands leaves out either side of && and ||.
func (s *finder) dropOperands(e *ast.BinaryExpr) {
	if e.Op == token.LAND || e.Op == token.LOR {
		s.dropOperand(e, e.X, edit{e.Pos(), e.Y.Pos(), ""})
		s.dropOperand(e, e.Y, edit{e.X.End(), e.End(), ""})
	}
}

func (s *finder) dropOperand(e *ast.BinaryExpr, operand ast.Expr, shown edit) {
	neutral := map[token.Token]string{token.LAND: "(true || (", token.LOR: "(false && ("}[e.Op]
	s.rewrite(e, e.OpPos, shown, insert(operand.Pos(), neutral), insert(operand.End(), "))"))
}

// weaker lists the comparisons that hold less often than each one.
var weaker = map[token.Token][]token.Token{
	token.NEQ: {token.LSS, token.GTR}, token.LEQ: {token.LSS, token.EQL}, token.GEQ: {token.GTR, token.EQL},
}

// weakenRejection makes an if that returns an error do so less often. In the specification, each such fault is planted
// once more, with the demand that a forgery then gets through.
func (s *finder) weakenRejection(n *ast.IfStmt) {
	if len(n.Body.List) != 1 {
		return
	}
	r, returns := n.Body.List[0].(*ast.ReturnStmt)
	if !returns || len(r.Results) != 1 || !s.isError(r.Results[0]) {
		return
	}
	if _, passesOn := r.Results[0].(*ast.Ident); passesOn {
		return
	}
	first := len(s.faults)
	if s.isSpec {
		s.add(n.Pos(), s.blockAround(n), s.file.quote(n.Cond, n.Cond.End()), "false",
			insert(n.Cond.Pos(), "false && ("), insert(n.Cond.End(), ")"))
	}
	s.weaken(n.Cond)
	for _, f := range s.faults[first:] {
		if s.isSpec {
			f.key, f.alone = f.key+", alone", true
		}
	}
}

// weaken adds the faults that make a condition hold less often. Outside the specification, it adds only those that no
// other rule does.
func (s *finder) weaken(condition ast.Expr) {
	e, isBinary := ast.Unparen(condition).(*ast.BinaryExpr)
	if !isBinary {
		return
	}
	if e.Op == token.LOR && s.isSpec {
		s.dropOperands(e)
	}
	if e.Op == token.LOR || e.Op == token.LAND {
		s.weaken(e.X)
		s.weaken(e.Y)
	}
	if basic, ok := s.info.TypeOf(e.X).Underlying().(*types.Basic); !ok || basic.Info()&types.IsInteger == 0 {
		return
	}
	for _, op := range weaker[e.Op] {
		if s.isSpec || !slices.Contains(exchanges[e.Op], op) {
			s.rewrite(e, e.OpPos, exchange(e.OpPos, e.Op, op))
		}
	}
}
