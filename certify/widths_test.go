package certify_test

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// What is true of small cases is true of large ones, unless the code can tell them apart. It takes a constant or a
// narrow type to do that. So testdata/widths.txt lists all of those in the checkers and the driver, each under the
// test that goes past it.
func TestEveryWidthIsPassed(t *testing.T) {
	list, err := os.ReadFile("testdata/widths.txt")
	require.NoError(t, err)
	page, err := os.ReadFile("../docs/11-argument.md")
	require.NoError(t, err)
	var stated, found []string
	for line := range strings.Lines(string(list)) {
		if entry, isEntry := strings.CutPrefix(line, "\t"); isEntry {
			stated = append(stated, strings.TrimSpace(entry))
		}
		for _, test := range regexp.MustCompile(`Test\w+`).FindAllString(line, -1) {
			assert.Contains(t, string(page), "· "+test+"\n", "the argument has no such lemma")
		}
	}
	files, named := sources(t), map[string]bool{"byte": true, "rune": true, "uint32": true, "utf8": true, "maphash": true}
	dirs := []string{"high", "low", "low/arith", "refine", "certify", "certify/internal/input"}
	for _, dir := range dirs {
		for _, file := range files[dir] {
			for node := range ast.Preorder(file) {
				if d, is := node.(*ast.GenDecl); is && d.Tok == token.CONST {
					for _, spec := range d.Specs {
						named[spec.(*ast.ValueSpec).Names[0].Name] = widthsOf(spec, named, new(types.Info)) != nil
					}
				}
			}
		}
	}
	for _, dir := range dirs {
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
		// Without its imports, a package has errors. Its own types are still found.
		_, _ = (&types.Config{Error: func(error) {}}).Check(dir, fset, files[dir], info)
		for _, file := range files[dir] {
			for _, d := range file.Decls {
				if widths := widthsOf(d, named, info); widths != nil {
					found = append(found, fmt.Sprintf("%s %s: %s", path.Base(dir), declared(d), strings.Join(widths, " ")))
				}
			}
		}
	}
	assert.ElementsMatch(t, stated, found, "list each new width in testdata/widths.txt, under a test that goes past it")
}

var limit = regexp.MustCompile(`^(M(ax|in)(Int|Uint)|(Uint|Int)Size$|Sizeof$)`)

// widthsOf returns, in order, the numbers over 2 in some code, its named widths, limits and capacities, its
// hashes, its strings made of numbers, its maps with keys that are no indices, its words taken from big numbers, its
// shifts, its products in 32 bits, and any grain that is not just that of a loop. It leaves out the estimates of work
// and memory, on which no result depends.
func widthsOf(code ast.Node, named map[string]bool, info *types.Info) (widths []string) {
	ast.PreorderStack(code, nil, func(node ast.Node, stack []ast.Node) bool {
		switch n := node.(type) {
		case *ast.CallExpr:
			name := callee(n)
			if slices.Contains([]string{"string", "Int64", "Uint64", "cap"}, name) || name == "Grain" &&
				!slices.Contains([]string{"For", "Each", "gather"}, callee(stack[len(stack)-1])) {
				widths = append(widths, name)
			}
			if name == "int32" && strings.Contains(types.ExprString(n), "*") {
				widths = append(widths, "narrowed")
			}
			return name != "Grain" && name != "Spend" && name != "Reserve"
		case *ast.BinaryExpr:
			if n.Op == token.SHL || n.Op == token.MUL && info.Types[n].Type == types.Typ[types.Int32] {
				widths = append(widths, n.Op.String())
			}
		case *ast.MapType:
			if key := types.ExprString(n.Key); key != "int" {
				widths = append(widths, "map["+key+"]")
			}
		case *ast.SelectorExpr:
			if name := types.ExprString(n); name == "sync.Map" {
				widths = append(widths, name)
			}
		case *ast.BasicLit:
			if n.Kind != token.STRING && !slices.Contains([]string{"0", "1", "2"}, n.Value) {
				widths = append(widths, n.Value)
			}
		case *ast.Ident:
			if named[n.Name] || limit.MatchString(n.Name) {
				widths = append(widths, n.Name)
			}
		}
		return true
	})
	return widths
}

// callee returns the last name of the function that a node calls, if it is a call.
func callee(node ast.Node) string {
	if call, is := node.(*ast.CallExpr); is {
		return strings.TrimPrefix(path.Ext("."+types.ExprString(call.Fun)), ".")
	}
	return ""
}

// declared returns the first name that a declaration gives.
func declared(d ast.Decl) string {
	if f, is := d.(*ast.FuncDecl); is {
		return f.Name.Name
	}
	if t, is := d.(*ast.GenDecl).Specs[0].(*ast.TypeSpec); is {
		return t.Name.Name
	}
	return d.(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Names[0].Name
}
