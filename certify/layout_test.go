package certify_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module, inner = "github.com/polygraph-go/polygraph/", "certify/internal/"

var fset = token.NewFileSet()

// sources returns the files of each package that are not tests.
func sources(t *testing.T) map[string][]*ast.File {
	files := map[string][]*ast.File{}
	require.NoError(t, fs.WalkDir(os.DirFS(".."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(fset, "../"+name, nil, 0)
		files[path.Dir(name)] = append(files[path.Dir(name)], file)
		return err
	}))
	return files
}

// importsOf returns what each package imports, apart from the standard library.
func importsOf(t *testing.T, files map[string][]*ast.File) map[string][]string {
	imports := map[string][]string{}
	for dir, list := range files {
		for _, file := range list {
			for _, spec := range file.Imports {
				name, err := strconv.Unquote(spec.Path.Value)
				require.NoError(t, err)
				require.NotEqual(t, "C", name)
				if first, _, _ := strings.Cut(name, "/"); strings.Contains(first, ".") {
					imports[dir] = append(imports[dir], strings.TrimPrefix(name, module))
				}
			}
		}
	}
	return imports
}

func TestImportRules(t *testing.T) {
	files := sources(t)
	imports := importsOf(t, files)
	for dir, allowed := range map[string][]string{
		"high":      nil,
		"low":       {"low/arith", "golang.org/x/sys/cpu"},
		"low/arith": {"golang.org/x/sys/cpu"},
		"refine":    {"high", "low", "low/arith"},
		"certify": {"low", "low/arith", "refine", inner + "engine", inner + "rules", inner + "input", inner + "job",
			inner + "simple"},

		inner + "engine": {"high", "low", "low/arith", "refine", inner + "job"},
		inner + "rules":  {"high", "low", "low/arith", "refine", inner + "engine", inner + "input", inner + "construct"},

		inner + "construct": {"high", "low", "refine"},
	} {
		require.Contains(t, files, dir)
		for _, name := range imports[dir] {
			assert.Contains(t, allowed, name, "%s may not import %s", dir, name)
		}
	}
	var reaches func(from, to string) bool
	reaches = func(from, to string) bool {
		return from == to || strings.HasPrefix(from, to+"/") && to != "certify" ||
			slices.ContainsFunc(imports[from], func(next string) bool { return reaches(next, to) })
	}
	const prover = "certify/internal/prover"
	require.True(t, reaches("certify/prove", prover))
	assert.False(t, reaches(prover, "certify") || reaches(prover, "high"))
	for _, judge := range []string{"certify", "certify/certfile", "certify/internal/format/coq",
		"certify/internal/format", "certify/catalog"} {
		assert.False(t, reaches(judge, prover), "%s may not depend on the prover", judge)
	}
	assert.False(t, reaches("certify/cmd/polygraph", "certify/internal/dev"), "the command may not depend on the workshop")
	for dir := range files {
		assert.True(t, !reaches(dir, "pgregory.net/rapid") || strings.HasPrefix(dir, "refine/"), "%s may not depend on rapid",
			dir)
	}
}

// high has no goroutines and no state. No checker has floating point, a narrow integer or a fixed hash: a sample would
// hardly meet the case in which one of those fails. The one hash of low is seeded, and the lemmas make it collide.
func TestCheckersStayPlain(t *testing.T) {
	files := sources(t)
	for _, dir := range []string{"high", "low", "low/arith", "refine", "certify", inner + "engine", inner + "rules",
		inner + "construct"} {
		for _, file := range files[dir] {
			for node := range ast.Preorder(file) {
				if name, ok := node.(*ast.Ident); ok {
					assert.NotRegexp(t, `(?i)float|^u?int(8|16)$|^(crc|fnv|adler|md5|sha)\d*$`, name.Name, dir)
				}
				// A key that is a number could only be a fingerprint.
				if list, ok := node.(*ast.MapType); ok && strings.HasPrefix(dir, "low") {
					assert.Equal(t, "string", types.ExprString(list.Key), dir)
				}
				_, isGo := node.(*ast.GoStmt)
				assert.False(t, isGo && dir == "high", "high starts a goroutine")
			}
			for _, decl := range file.Decls {
				general, ok := decl.(*ast.GenDecl)
				assert.False(t, ok && general.Tok == token.VAR && dir == "high", "high has a global variable")
				for k := 0; ok && general.Tok == token.VAR && k < len(general.Specs); k++ {
					assert.False(t, general.Specs[k].(*ast.ValueSpec).Names[0].IsExported(),
						"the prover could write to a variable of %s", dir)
				}
			}
		}
	}
}

// untrusted lists the packages that the command links, and that no result rests on, with those below them.
var untrusted = []string{
	"certify/internal/prover", "certify/certfile", "certify/internal/format/coq", // They get copies, or run last.
	"certify/internal/work", "certify/internal/slurm", // They serve the prover, unless the user says to trust a folder.
	"certify/internal/hint",    // It runs when the result is out.
	"certify/internal/theorem", // Coq judges what it writes.
}

// The table of trusted code is all that the command imports, short of the untrusted packages.
func TestTrustedTableIsWhole(t *testing.T) {
	files := sources(t)
	imports, trusted := importsOf(t, files), map[string]bool{}
	var visit func(dir string)
	visit = func(dir string) {
		isUntrusted := slices.ContainsFunc(untrusted, func(u string) bool { return strings.HasPrefix(dir, u) })
		if files[dir] != nil && !trusted[dir] && !isUntrusted {
			trusted[dir] = true
			for _, next := range imports[dir] {
				visit(next)
			}
		}
	}
	visit("certify/cmd/polygraph")
	page, err := os.ReadFile("../docs/map.md")
	require.NoError(t, err)
	_, table, _ := strings.Cut(string(page), "## What is trusted")
	table, _, _ = strings.Cut(table, "\n## ")
	var stated []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([\\w/]+)` \\|").FindAllStringSubmatch(table, -1) {
		stated = append(stated, row[1])
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(trusted)), stated, "the packages in docs/map.md")
}
