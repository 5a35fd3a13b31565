package certify_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func readAll(t *testing.T, pattern string) string {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	var text strings.Builder
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		text.Write(content)
	}
	return text.String()
}

// lemmaOf returns the name of a check's refinement lemma: TestDimFullTestEquiv for dim_full_test.
func lemmaOf(check string) string {
	name := "Test"
	for word := range strings.SplitSeq(check, "_") {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name + "Equiv"
}

// A check needs five things. This test says which is missing, and where it goes.
func TestEveryCheckIsComplete(t *testing.T) {
	lemmas, book := readAll(t, "../refine/*_test.go"), readAll(t, "../docs/*.md")
	all, listings := slices.Concat(gallery, malformations), certify.Listings()
	for _, c := range listings {
		for _, clause := range c.Clauses {
			assert.True(t, slices.ContainsFunc(all, func(f forgery) bool { return f.check == c.Name && f.clause == clause }),
				"the check %s lacks a forgery for its clause %q: add one to the gallery in certify/forgeries_test.go", c.Name, clause)
		}
		assert.True(t, regexp.MustCompile("(?m)^#+ .*`"+c.Name+"`").MatchString(book),
			"the check %s lacks its page: add a section whose heading holds `%[1]s` to a file in docs", c.Name)
		if c.Name == "format" {
			continue
		}
		assert.True(t, c.Applies, "the check %s does not say when it runs: set applies in certify/checks.go", c.Name)
		assert.True(t, c.High, "the check %s lacks its high side: write it in package high, and set high in certify/checks.go", c.Name)
		assert.True(t, c.Low, "the check %s lacks its low side: write it in package low, and set low in certify/checks.go", c.Name)
		assert.True(t, len(c.Clauses) != 0 || c.Name == "incidences" || c.Name == "diameter",
			"the check %s has no clause, so no forgery: list its clauses in certify/checks.go", c.Name)
		assert.True(t, strings.Contains(lemmas, "\nfunc "+lemmaOf(c.Name)+"(t *testing.T)"),
			"the check %s lacks its lemma: add %s to a test file in refine", c.Name, lemmaOf(c.Name))
	}
	lemma.Ran(t, len(listings))
}

// Every function of high that can give a fault is in the table of checks, and so is each clause that it names.
func TestEveryFaultIsListed(t *testing.T) {
	table := readAll(t, "checks.go")
	paths, err := filepath.Glob("../high/*.go")
	require.NoError(t, err)
	found := 0
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			function, ok := decl.(*ast.FuncDecl)
			for node := range ast.Preorder(decl) {
				field, isField := node.(*ast.KeyValueExpr)
				if key, named := keyOf(field); !ok || !isField || !named || key != "Clause" {
					continue
				}
				clause, err := strconv.Unquote(field.Value.(*ast.BasicLit).Value)
				require.NoError(t, err)
				assert.Regexp(t, `(?s)(high\.(\w+\.)?|\)\.)`+function.Name.Name+`\(.*?"`+clause+`":`, table,
					"high's %s can fail by the clause %q, which certify/checks.go does not list: add the check or the clause there", function.Name, clause)
				found++
			}
		}
	}
	require.NotZero(t, found)
}

func keyOf(field *ast.KeyValueExpr) (string, bool) {
	if field == nil {
		return "", false
	}
	key, ok := field.Key.(*ast.Ident)
	if !ok {
		return "", false
	}
	return key.Name, true
}
