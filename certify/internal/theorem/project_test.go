package theorem

import (
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/refine/coq"
)

func projectOf(t *testing.T, name string, label Label) *Project {
	p, err := catalog.Polyhedron(name)
	require.NoError(t, err)
	project, _, err := Answer(t.Context(), p, label, certify.Options{})
	require.NoError(t, err)
	return project
}

func TestTheRuleFitsThePolyhedron(t *testing.T) {
	for name, rule := range map[string]string{
		"cube_6":  "a walk",
		"cross_6": "a walk on the polar side",
		"cut_5":   "cuts",
	} {
		assert.Equal(t, rule, projectOf(t, name, Label{}).Rule, name)
	}
}

var hostile = Label{
	Title:     "a *) Axiom oops : False. (* \"\n$(shell touch x) `ls` {{.Count}} \x00\xff\u202e (",
	Variables: []string{"*)", "(*", "größe"},
}

// A title and names change only the first comment of the statement, and cannot end it.
func TestLabelsStayInAComment(t *testing.T) {
	plain, labelled := projectOf(t, "cube_3", Label{}), projectOf(t, "cube_3", hostile)
	_, want, _ := strings.Cut(plain.files["Statement.v"], "*)")
	head, got, _ := strings.Cut(labelled.files["Statement.v"], "*)")
	assert.Equal(t, want, got)
	assert.NotRegexp(t, `[*"\x00]`, strings.TrimPrefix(head, "(**"))
	assert.Contains(t, head, "größe")
	assert.Equal(t, plain.files["Data.v"], labelled.files["Data.v"])
}

func TestAFolderIsWholeOrAbsent(t *testing.T) {
	project, parent := projectOf(t, "cube_2", Label{}), t.TempDir()
	names := func(dir string) (all []string) {
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		for _, entry := range entries {
			all = append(all, entry.Name())
		}
		return all
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	broken := &Project{files: map[string]string{"Data.v": "", "no/such/folder.v": ""}}
	for _, dir := range []string{filepath.Join(parent, "new"), parent} {
		assert.ErrorIs(t, project.Write(stopped, dir), context.Canceled)
		assert.ErrorIs(t, broken.Write(t.Context(), dir), fs.ErrNotExist)
		assert.Empty(t, names(parent))
	}
	whole := []string{"Data.v", "Makefile", "Statement.v", "library"}
	for _, dir := range []string{parent, filepath.Join(parent, "new")} {
		require.NoError(t, project.Write(t.Context(), dir))
		assert.Equal(t, whole, names(dir))
		assert.ErrorContains(t, project.Write(t.Context(), dir), "is not an empty folder")
	}
}

func librarySources(t *testing.T) string {
	names, err := fs.Glob(coq.Library(), "*.v")
	require.NoError(t, err)
	var all []byte
	for _, name := range names {
		source, err := fs.ReadFile(coq.Library(), name)
		require.NoError(t, err)
		all = append(all, source...)
	}
	return strings.ReplaceAll(string(all), "\r\n", "\n")
}

func TestTheLibraryAssumesNothing(t *testing.T) {
	escapes := regexp.MustCompile(`\b(Admitted|admit|Axioms?|Parameters?|Conjecture|bypass_check|\w+ Checking)\b`)
	assert.Empty(t, escapes.FindAllString(librarySources(t), -1))
}

// Each paragraph of Coq in the manual is in the library, or in the statement about the square.
func TestTheManualQuotesTheLibrary(t *testing.T) {
	page, err := os.ReadFile("../../../docs/13-theorem.md")
	require.NoError(t, err)
	sources := librarySources(t) + projectOf(t, "cube_2", Label{}).files["Statement.v"]
	text := strings.ReplaceAll(string(page), "\r\n", "\n")
	blocks := regexp.MustCompile("(?s)```coq\n(.*?)\n```").FindAllStringSubmatch(text, -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		for paragraph := range strings.SplitSeq(block[1], "\n\n") {
			assert.True(t, strings.Contains(sources, paragraph), "the library does not have:\n%s", paragraph)
		}
	}
}

// The projects themselves, under make. All share one compiled library.
func TestMakeProvesTheStatement(t *testing.T) {
	needCoq(t)
	if os.Getenv("POLYGRAPH_LONG_PROOFS") == "" {
		t.Skip("this takes minutes: set POLYGRAPH_LONG_PROOFS=1")
	}
	first := filepath.Join(t.TempDir(), "first")
	require.NoError(t, projectOf(t, "cube_2", hostile).Write(t.Context(), first))
	proved := func(t *testing.T, out []byte, err error) {
		require.NoError(t, err, "%s", out)
		theorem, assumed, _ := strings.Cut(string(out), "Axioms:")
		assert.Contains(t, theorem, "answer_is_right")
		require.NotEmpty(t, assumed)
		for name := range strings.FieldsSeq(assumed) {
			assert.Regexp(t, `^(PrimInt63|Uint63|PArray)\.`, name)
		}
	}
	out, err := exec.Command("make", "--no-print-directory", "-s", "-C", first).CombinedOutput()
	proved(t, out, err)
	runMake := func(t *testing.T, project *Project) ([]byte, error) {
		dir := t.TempDir()
		require.NoError(t, project.Write(t.Context(), dir))
		return exec.Command("make", "--no-print-directory", "-s", "-C", dir,
			"LIBRARY="+filepath.Join(first, "library")).CombinedOutput()
	}

	t.Run("a stored answer", func(t *testing.T) {
		project := projectOf(t, "cube_13", Label{})
		require.Contains(t, project.files["Statement.v"], "stored_rows")
		out, err := runMake(t, project)
		proved(t, out, err)
	})
	for name, edits := range map[string][]string{
		"a vertex left out":      {"  [:: 1; -1; -1; 1];\n", "", " 8 Data", " 7 Data", "8%Z", "7%Z"},
		"another vertex":         {"[:: 1; -1; -1; 1]", "[:: 1; -1; -1; 2]"},
		"another row":            {"[:: 1; 0; 1; 0]", "[:: 2; 0; 1; 0]"},
		"another count":          {"8%Z", "9%Z"},
		"another dimension":      {"'rV[R]_3", "'rV[R]_2", "vertices_ok 3", "vertices_ok 2"},
		"a row that is too long": {"[:: 1; 0; 1; 0]", "[:: 1; 0; 1; 0; 5]"},
	} {
		t.Run(name, func(t *testing.T) {
			project := projectOf(t, "cube_3", Label{})
			project.files["Statement.v"] = strings.NewReplacer(edits...).Replace(project.files["Statement.v"])
			out, err := runMake(t, project)
			require.Error(t, err)
			assert.Contains(t, string(out), "while it is expected to have type")
		})
	}
	t.Run("reports", func(t *testing.T) {
		paths, err := filepath.Glob(corpus.Path(t, "reports", "*"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				text, err := os.ReadFile(path)
				require.NoError(t, err)
				f, err := format.Read(strings.NewReader(string(text)), format.Options{})
				require.NoError(t, err)
				p := certify.Polyhedron{Columns: f.Columns, Rows: f.Rows, Linearity: f.Linearity, Generators: f.Generators}
				project, _, err := Answer(t.Context(), p, Label{Title: f.Name}, certify.Options{})
				require.NoError(t, err)
				out, err := runMake(t, project)
				proved(t, out, err)
			})
		}
	})
}
