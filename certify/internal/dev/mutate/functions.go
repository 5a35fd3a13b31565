package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// A function is a declared function or method, or an outermost function literal in a package-level variable.
type function struct {
	file *file
	name string
	node ast.Node // *ast.FuncDecl or *ast.FuncLit
	typ  *ast.FuncType
	body *ast.BlockStmt
}

// functions returns the functions of f that are written in Go.
func (f *file) functions() []*function {
	var found []*function
	ast.PreorderStack(f.syntax, nil, func(n ast.Node, stack []ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Body != nil {
				found = append(found, &function{f, declaredName(n), n, n.Type, n.Body})
			}
			return false
		case *ast.FuncLit:
			found = append(found, &function{f, literalName(stack), n, n.Type, n.Body})
			return false
		}
		return true
	})
	return found
}

// declaredName returns F for a function and T.F for a method.
func declaredName(d *ast.FuncDecl) string {
	if d.Recv == nil {
		return d.Name.Name
	}
	receiver, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*"), "[")
	return receiver + "." + d.Name.Name
}

// literalName names a function literal by the way to it, as in checks["card"].low. An element of a table goes by its
// first string and not by its index, so that the name outlives changes to the other elements.
func literalName(stack []ast.Node) string {
	name := ""
	for _, n := range stack {
		switch n := n.(type) {
		case *ast.ValueSpec:
			name += n.Names[0].Name
		case *ast.CompositeLit:
			if _, isMap := n.Type.(*ast.MapType); !isMap {
				name += firstString(n.Elts...)
			}
		case *ast.CallExpr:
			name += firstString(n.Args...)
		case *ast.KeyValueExpr:
			if field, ok := n.Key.(*ast.Ident); ok {
				name += "." + field.Name
			}
			name += firstString(n.Key)
		}
	}
	return name
}

// firstString returns the first string literal among the elements, in brackets, or nothing.
func firstString(elements ...ast.Expr) string {
	for _, e := range elements {
		if pair, ok := e.(*ast.KeyValueExpr); ok {
			e = pair.Value
		}
		if literal, ok := e.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			return "[" + literal.Value + "]"
		}
	}
	return ""
}
