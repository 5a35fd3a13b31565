package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strings"
)

// dropIllTyped marks the faults that would not compile, and returns the others.
func dropIllTyped(packages []*pkg, faults []*fault) ([]*fault, error) {
	for _, p := range packages {
		if err := markIllTyped(p, faults); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(slices.Clone(faults), func(f *fault) bool { return f.outcome == illTyped }), nil
}

// markIllTyped checks all faults of p at once. Go allows any number of functions and methods named _, so each file gets
// one for each of its faults, and a type error tells on the fault in whose function it lies.
func markIllTyped(p *pkg, faults []*fault) error {
	var trees []*ast.File
	copies := map[ast.Decl]*fault{}
	for _, file := range p.files {
		var source strings.Builder
		source.WriteString(file.source)
		var own []*fault
		for _, f := range faults {
			if f.fn.file == file {
				own = append(own, f)
				source.WriteString("\n" + f.blankFunction())
			}
		}
		tree, err := parser.ParseFile(p.fset, file.name, source.String(), parser.SkipObjectResolution)
		if err != nil {
			return fmt.Errorf("a fault broke the syntax: %w", err)
		}
		trees = append(trees, tree)
		for i, decl := range tree.Decls[len(file.syntax.Decls):] {
			copies[decl] = own[i]
		}
	}
	// The original passed this check, so every error belongs to a fault.
	_ = p.check(trees, nil, func(err error) {
		e, _ := errors.AsType[types.Error](err)
		for decl, f := range copies {
			if decl.Pos() <= e.Pos && e.Pos < decl.End() {
				f.outcome = illTyped
			}
		}
	})
	return nil
}

// blankFunction returns a declaration of the faulty function under the name _.
func (f *fault) blankFunction() string {
	n := f.fn.node
	rename := insert(f.fn.typ.Params.Pos(), " _")
	if decl, ok := n.(*ast.FuncDecl); ok {
		rename = edit{decl.Name.Pos(), decl.Name.End(), "_"}
	}
	return f.fn.file.text(n.Pos(), n.End(), append([]edit{rename}, f.edits...)...)
}
