// Package docs_test keeps the manual true to the sources. With -update, it rewrites what is drawn from them.
package docs_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the code in the pages")

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func glob(t *testing.T, patterns ...string) []string {
	var all []string
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		require.NoError(t, err)
		all = append(all, paths...)
	}
	require.NotEmpty(t, all, patterns)
	return all
}

// declarations maps each function and type of some files to its text. A method is there as Name and as Type.Name.
func declarations(t *testing.T, paths ...string) map[string]string {
	found := map[string]string{}
	for _, path := range paths {
		text := read(t, path)
		file, err := parser.ParseFile(token.NewFileSet(), path, text, parser.ParseComments)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			var names []string
			var doc *ast.CommentGroup
			switch d := decl.(type) {
			case *ast.FuncDecl:
				if names, doc = []string{d.Name.Name}, d.Doc; d.Recv != nil {
					names = append(names, strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*")+"."+d.Name.Name)
				}
			case *ast.GenDecl:
				for _, spec := range d.Specs {
					switch s := spec.(type) {
					case *ast.TypeSpec:
						names, doc = append(names, s.Name.Name), d.Doc
					case *ast.ValueSpec:
						for _, name := range s.Names {
							names, doc = append(names, name.Name), d.Doc
						}
					}
				}
			}
			start := decl.Pos()
			if doc != nil {
				start = doc.Pos()
			}
			for _, name := range names {
				found[name] = text[start-1 : decl.End()-1]
			}
		}
	}
	return found
}

// refresh demands that a page is what it should be, or with -update makes it so.
func refresh(t *testing.T, page, want string) {
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(want), 0o666))
	}
	assert.Equal(t, want, read(t, page), "%s is stale: run go test ./docs -update", page)
}

func TestCodeIsFresh(t *testing.T) {
	block, count := regexp.MustCompile("(?s)<!-- code: (\\S+) ([^>]+) -->\n```go\n.*?```\n"), 0
	for _, page := range glob(t, "*.md") {
		text := read(t, page)
		assert.Len(t, block.FindAllString(text, -1), strings.Count(text, "```go\n"),
			"%s has Go code that is not drawn from a source", page)
		refresh(t, page, block.ReplaceAllStringFunc(text, func(old string) string {
			match := block.FindStringSubmatch(old)
			source, code := declarations(t, "../"+match[1]), []string{}
			for name := range strings.FieldsSeq(match[2]) {
				require.Contains(t, source, name, "%s quotes %s", page, match[1])
				code, count = append(code, source[name]), count+1
			}
			return fmt.Sprintf("<!-- code: %s %s -->\n```go\n%s\n```\n", match[1], match[2], strings.Join(code, "\n\n"))
		}))
	}
	require.NotZero(t, count)
}

// Every function, test, file and link that a page names exists. The ledger is such a page.
func TestNamesExist(t *testing.T) {
	tests := declarations(t, glob(t, "../refine/*_test.go", "../certify/*_test.go", "../low/*_test.go",
		"../low/*/*_test.go", "../certify/*/*_test.go", "../certify/*/*/*_test.go")...)
	packages := map[string]map[string]string{}
	for _, name := range []string{"high", "low", "refine", "certify"} {
		packages[name] = declarations(t, glob(t, "../"+name+"/*.go")...)
	}
	for _, page := range glob(t, "*.md", "../README.md") {
		text := read(t, page)
		for _, name := range regexp.MustCompile(`\bTest[A-Z]\w+`).FindAllString(text, -1) {
			assert.NotEmpty(t, tests[name], "%s names the test %s, which does not exist", page, name)
		}
		for _, m := range regexp.MustCompile(
			"`\\*?(high|low|refine|certify)\\.([A-Z]\\w*)`").FindAllStringSubmatch(text, -1) {
			assert.NotEmpty(t, packages[m[1]][m[2]], "%s names %s, which does not exist", page, m[0])
		}
		for _, m := range regexp.MustCompile(
			"`((?:high|low|refine|certify|docs|\\.ci)/[\\w./-]+)`").FindAllStringSubmatch(text, -1) {
			_, err := os.Stat("../" + m[1])
			assert.NoError(t, err, page)
		}
		for _, m := range regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`).FindAllStringSubmatch(text, -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if assert.FileExists(t, target, page) && m[2] != "" {
				assert.Regexp(t, "(?mi)^#+ `?"+strings.ReplaceAll(m[2], "-", "[ `-]+")+"`?$", read(t, target),
					"%s links to %s", page, m[0])
			}
		}
	}
}
