package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
)

// The faults of this file show only on a large input. All but the first are for the tuned packages.

var cutLength = regexp.MustCompile(`cut at \d+`)

// cutShort makes a loop stop where its second turn would begin, however the first one ended; or a later turn.
func (s *finder) cutShort(loop ast.Stmt, body *ast.BlockStmt) {
	before := loop.Pos()
	if labelled, ok := s.stack[len(s.stack)-1].(*ast.LabeledStmt); ok {
		before = labelled.Pos()
	}
	start := body.Lbrace + 1
	for _, turns := range []int{1, 4, 64, 256} {
		shown := fmt.Sprint("cut at ", turns)
		if turns == 1 {
			shown = "one turn"
		} else if !s.isTuned || s.isShort(loop) {
			return
		}
		s.add(loop.Pos(), start, s.file.quote(loop, body.Pos()), shown, insert(before, "mutateTurns := 0; "),
			insert(start, fmt.Sprintf("if mutateTurns++; mutateTurns > %d { break };", turns)))
		s.faults[len(s.faults)-1].block = block{start: start, loop: before, turn: turns + 1}
	}
}

// isShort reports whether the source fixes the length of a loop: it ranges over an array or a literal.
func (s *finder) isShort(loop ast.Stmt) bool {
	r, isRange := loop.(*ast.RangeStmt)
	if !isRange {
		return false
	}
	_, isLiteral := r.X.(*ast.CompositeLit)
	over := s.info.TypeOf(r.X).Underlying()
	if pointer, is := over.(*types.Pointer); is {
		over = pointer.Elem().Underlying()
	}
	_, isArray := over.(*types.Array)
	return isLiteral || isArray
}

func isIndexType(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && (name.Name == "int" || name.Name == "int32")
}

// narrowConversion takes a number through a byte on its way to an index.
func (s *finder) narrowConversion(c *ast.CallExpr) {
	if s.isTuned && isIndexType(c.Fun) && s.info.Types[c].Value == nil {
		name := types.ExprString(c.Fun)
		s.rewrite(c, c.Pos(), edit{c.Pos(), c.Lparen, "uint8"}, insert(c.Lparen, "(uint8("+name), insert(c.End(), "))"))
		s.faults[len(s.faults)-1].block = block{start: c.Pos(), end: c.End()}
	}
}

// shortenRange cuts a list of all the indices short.
func (s *finder) shortenRange(c *ast.CallExpr) {
	if s.isTuned && types.ExprString(c.Fun) == "Range" && s.info.Types[c.Args[0]].Value == nil {
		n := c.Args[0]
		s.add(c.Pos(), n.Pos(), s.file.quote(c, c.End()), "at most 255", insert(n.Pos(), "min(255, "), insert(n.End(), ")"))
		s.faults[len(s.faults)-1].block.end = n.End()
	}
}

// narrowParameter takes through a byte the index that the body of a loop is called with.
func (s *finder) narrowParameter(f *ast.FuncLit) {
	if params := f.Type.Params.List; s.isTuned && len(params) == 1 && len(params[0].Names) == 1 &&
		isIndexType(params[0].Type) {
		name, start := params[0].Names[0].Name, f.Body.Lbrace+1
		s.add(f.Pos(), start, s.file.quote(f, f.End()), "uint8("+name+")",
			insert(start, fmt.Sprintf("%s = %s(uint8(%[1]s));", name, types.ExprString(params[0].Type))))
		s.faults[len(s.faults)-1].block.parameter = name
	}
}
