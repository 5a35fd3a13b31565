package certify_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/polygraph-go/polygraph/"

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
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, 0)
		files[path.Dir(name)] = append(files[path.Dir(name)], file)
		return err
	}))
	return files
}

func TestImportRules(t *testing.T) {
	files, imports := sources(t), map[string][]string{}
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
	for dir, allowed := range map[string][]string{
		"high":      nil,
		"low":       {"low/arith", "golang.org/x/sys/unix"},
		"low/arith": {"golang.org/x/sys/cpu"},
		"refine":    {"high", "low", "low/arith"},
		"certify":   {"high", "low", "refine", "certify/internal/input", "certify/internal/job", "certify/internal/prover/wide"},
	} {
		require.Contains(t, files, dir)
		for _, name := range imports[dir] {
			assert.Contains(t, allowed, name, "%s may not import %s", dir, name)
		}
	}
	var reaches func(from, to string) bool
	reaches = func(from, to string) bool {
		return from == to || slices.ContainsFunc(imports[from], func(next string) bool { return reaches(next, to) })
	}
	const prover = "certify/internal/prover"
	require.True(t, reaches("certify/prove", prover))
	assert.False(t, reaches(prover, "certify") || reaches(prover, "high"))
	for _, judge := range []string{"certify", "certify/certfile", "certify/internal/format/coq", "certify/internal/format", "certify/catalog"} {
		assert.False(t, reaches(judge, prover), "%s may not depend on the prover", judge)
	}
	for dir := range files {
		assert.True(t, !reaches(dir, "pgregory.net/rapid") || dir == "refine/gen" || dir == "refine/lemma", "%s may not depend on rapid", dir)
	}
}

// high has no goroutines and no state, and no checker has floating point.
func TestCheckersStayPlain(t *testing.T) {
	files := sources(t)
	for _, dir := range []string{"high", "low", "low/arith"} {
		for _, file := range files[dir] {
			for node := range ast.Preorder(file) {
				if name, ok := node.(*ast.Ident); ok {
					assert.NotContains(t, strings.ToLower(name.Name), "float", dir)
				}
				_, isGo := node.(*ast.GoStmt)
				assert.False(t, isGo && dir == "high", "high starts a goroutine")
			}
			for _, decl := range file.Decls {
				general, ok := decl.(*ast.GenDecl)
				assert.False(t, ok && general.Tok == token.VAR && dir == "high", "high has a global variable")
			}
		}
	}
}
