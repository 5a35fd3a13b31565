package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// hooks is the file that joins each package with faults, less its package clause and two constants.
//
//go:embed hooks.go.txt
var hooks string

// writeOverlay writes, into dir, the sources with all the faults in them. It returns the file for go's -overlay flag.
//
// A function becomes
//
//	func f() {
//		switch mutateFault {
//		case 7: (the body with fault 7); return
//		case 8: ...
//		}
//		(the body, with a call of mutateEnter at the start of each block that has faults)
//	}
func writeOverlay(dir string, faults []*fault, blocks map[block]int) (string, error) {
	byFunction := map[*function][]*fault{}
	for _, f := range faults {
		byFunction[f.fn] = append(byFunction[f.fn], f)
	}
	edits := map[*file][]edit{}
	for fn, own := range byFunction {
		edits[fn.file] = slices.Concat(edits[fn.file], []edit{fn.dispatch(own)}, probes(own, blocks))
	}
	sources := map[string]string{}
	for f, own := range edits {
		sources[f.path] = f.text(f.syntax.FileStart, f.syntax.FileEnd, own...)
		sources[filepath.Join(f.pkg.Dir, "mutate_hooks.go")] = fmt.Sprintf(
			"package %s\n\n%s\nconst mutateBlocks, mutateStatusMemory = %d, %d\n", f.pkg.Name, hooks, len(blocks), statusMemory)
	}

	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, source := range sources {
		overlay.Replace[path] = filepath.Join(dir, fmt.Sprintf("%d_%s", len(overlay.Replace), filepath.Base(path)))
		if err := os.WriteFile(overlay.Replace[path], []byte(source), 0o600); err != nil {
			return "", err
		}
	}
	encoded, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, encoded, 0o600)
}

// numberBlocks numbers, from 0, the blocks that have faults.
func numberBlocks(faults []*fault) map[block]int {
	blocks := map[block]int{}
	for _, f := range faults {
		if _, ok := blocks[f.block]; !ok {
			blocks[f.block] = len(blocks)
		}
	}
	return blocks
}

// probes returns the calls that record a run's entry into the blocks of the faults.
func probes(faults []*fault, blocks map[block]int) []edit {
	var edits []edit
	for _, f := range faults {
		b, id := f.block, blocks[f.block]
		probe := []edit{insert(b.start, fmt.Sprintf("mutateEnter(%d);", id))}
		switch {
		case b.end.IsValid():
			probe = []edit{insert(b.start, fmt.Sprintf("mutateIndex(%d, ", id)), insert(b.end, ")")}
		case b.parameter != "":
			probe = []edit{insert(b.start, fmt.Sprintf("mutateIndex(%d, %s);", id, b.parameter))}
		case b.loop.IsValid():
			probe = []edit{
				insert(b.start, fmt.Sprintf("if mutateTurn%d++; mutateTurn%[1]d == %d { mutateEnter(%[1]d) };", id, b.turn)),
				insert(b.loop, fmt.Sprintf("mutateTurn%d := 0;", id)),
			}
		}
		if !slices.Contains(edits, probe[0]) {
			edits = append(edits, probe...)
		}
	}
	return edits
}

// dispatch returns the switch that runs a faulty copy of the body in place of the true one.
func (fn *function) dispatch(faults []*fault) edit {
	var b strings.Builder
	b.WriteString("\nswitch mutateFault {\n")
	for _, f := range faults {
		edits := slices.Concat(f.edits, fn.keepParameters(), fn.renameLabels(f.id))
		fmt.Fprintf(&b, "case %d:\n%s\n", f.id, fn.file.text(fn.body.Pos(), fn.body.End(), edits...))
		if fn.typ.Results.NumFields() == 0 {
			b.WriteString("return\n")
		}
	}
	b.WriteString("}\n")
	return insert(fn.body.Lbrace+1, b.String())
}

// renameLabels gives one copy of the body labels of its own, as the scope of a label is the whole function.
func (fn *function) renameLabels(id int) []edit {
	var edits []edit
	for n := range ast.Preorder(fn.body) {
		var label *ast.Ident
		switch n := n.(type) {
		case *ast.LabeledStmt:
			label = n.Label
		case *ast.BranchStmt:
			label = n.Label
		}
		if label != nil {
			edits = append(edits, insert(label.End(), fmt.Sprintf("_%d", id)))
		}
	}
	return edits
}

// keepParameters preserves the meaning of "x, p := ..." where p is a parameter or a named result. At the top of the
// true body that assigns to p, but in a copy, one block deeper, it would declare a new p. So the copy says
//
//	p_1 := p; x, p_1 := ...; p = p_1
func (fn *function) keepParameters() []edit {
	var edits []edit
	for _, statement := range fn.body.List {
		assignment, ok := statement.(*ast.AssignStmt)
		if !ok || assignment.Tok != token.DEFINE {
			continue
		}
		for _, left := range assignment.Lhs {
			name := left.(*ast.Ident)
			if old := fn.file.pkg.info.Uses[name]; old != nil && old.Pos() < fn.body.Pos() {
				twin := fmt.Sprintf("%s_%d", name, name.Pos())
				edits = append(edits,
					insert(assignment.Pos(), fmt.Sprintf("%s := %s; ", twin, name)),
					edit{name.Pos(), name.End(), twin},
					insert(assignment.End(), fmt.Sprintf("; %s = %s", name, twin)))
			}
		}
	}
	return edits
}
