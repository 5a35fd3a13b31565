package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
)

// The faults of this file are slips of the pen that still compile: the wrong name, or a lost statement.

// slip adds those of one node.
func (s *finder) slip(n ast.Node) {
	if s.isAside(n) || slices.ContainsFunc(s.stack, s.isAside) {
		return
	}
	switch n := n.(type) {
	case *ast.Ident:
		s.misname(n)
	case *ast.BranchStmt:
		if n.Tok == token.CONTINUE && n.Label == nil {
			s.add(n.Pos(), s.blockAround(n), "continue", "break", exchange(n.Pos(), n.Tok, token.BREAK))
		}
	case *ast.AssignStmt:
		if n.Tok != token.DEFINE {
			s.dropStatement(n)
		}
	case *ast.ExprStmt, *ast.IncDecStmt:
		s.dropStatement(n)
	}
}

// asides matches the type and the calls that only share out work, or report on it.
var asides = regexp.MustCompile(`(/low\.Pool|Monitor\.\w+|\.Grain|\.Phase)$`)

// isAside reports whether n decides nothing: it is the wording of a rejection, or one of the asides.
func (s *finder) isAside(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return s.isError(n)
	case *ast.ExprStmt:
		return s.isAside(n.X)
	case *ast.CallExpr:
		return asides.MatchString(types.ExprString(n.Fun))
	case ast.Expr:
		pointer, is := s.info.TypeOf(n).(*types.Pointer)
		return is && asides.MatchString(pointer.String())
	}
	return false
}

// dropStatement disables a statement that stands in a list of them.
func (s *finder) dropStatement(n ast.Node) {
	switch s.stack[len(s.stack)-1].(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		s.disable(n, s.file.quote(n, n.End()))
	}
}

// misname puts for a variable, a field or a method the one of the same type that is declared nearest to it.
func (s *finder) misname(name *ast.Ident) {
	meant, shown := s.info.Uses[name], ast.Node(name)
	if meant == nil {
		return
	}
	others := s.localsAt(name)
	switch parent := s.stack[len(s.stack)-1].(type) {
	case *ast.AssignStmt:
		if slices.Contains(parent.Lhs, ast.Expr(name)) {
			return
		}
	case *ast.SelectorExpr:
		if shown = parent; parent.Sel == name {
			others = members(s.info.TypeOf(parent.X), meant.Pkg())
		}
	case *ast.KeyValueExpr:
		if shown = parent; parent.Key == name {
			return
		}
	case ast.Expr:
		shown = parent
	}
	distance := func(o types.Object) token.Pos { return max(o.Pos()-meant.Pos(), meant.Pos()-o.Pos()) }
	var nearest types.Object
	for _, o := range others {
		if o.Name() != meant.Name() && types.Identical(o.Type(), meant.Type()) &&
			(nearest == nil || distance(o) < distance(nearest)) {
			nearest = o
		}
	}
	if nearest != nil {
		s.rewrite(shown, name.Pos(), edit{name.Pos(), name.End(), nearest.Name()})
	}
}

// localsAt returns the function's own variables that are in scope at a name, if that is one of them.
func (s *finder) localsAt(name *ast.Ident) []types.Object {
	isLocal := func(o types.Object) bool {
		_, is := o.(*types.Var)
		return is && s.node.Pos() <= o.Pos() && o.Pos() < name.Pos()
	}
	meant := s.info.Uses[name]
	if !isLocal(meant) {
		return nil
	}
	var locals []types.Object
	inner := meant.Pkg().Scope().Innermost(name.Pos())
	for scope := inner; scope != meant.Pkg().Scope(); scope = scope.Parent() {
		for _, other := range scope.Names() {
			if _, o := inner.LookupParent(other, name.Pos()); isLocal(o) {
				locals = append(locals, o)
			}
		}
	}
	return locals
}

// members returns the fields and the methods of a type that are declared in a package.
func members(t types.Type, in *types.Package) []types.Object {
	if pointer, is := t.(*types.Pointer); is {
		t = pointer.Elem()
	}
	var all []types.Object
	if t != nil {
		if record, is := t.Underlying().(*types.Struct); is {
			for field := range record.Fields() {
				all = append(all, field)
			}
		}
		for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
			all = append(all, method.Obj())
		}
	}
	return slices.DeleteFunc(all, func(o types.Object) bool { return o.Pkg() != in })
}
