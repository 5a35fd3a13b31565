package prove_test

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/prove"
)

func load(t *testing.T, path string) certify.Polyhedron {
	f, err := os.Open(path)
	require.NoError(t, err)
	defer f.Close()
	file, err := format.Read(f, format.Options{})
	require.NoError(t, err)
	return certify.Polyhedron{Columns: file.Columns, Rows: file.Rows, Linearity: file.Linearity,
		Generators: file.Generators}
}

func named(t testing.TB, name string) certify.Polyhedron {
	p, err := catalog.Polyhedron(name)
	require.NoError(t, err)
	return p
}

// figures spells a report as a row of the corpus's table.
func figures(r *certify.Report) string {
	diameter := "null"
	if d := r.Diameter; d != nil && d.Lower == d.Upper {
		diameter = fmt.Sprint(d.Lower)
	}
	return fmt.Sprintf("%s\t%d\t%d\t%d\t%d\t%d\t%d\t%s", r.Status, r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines,
		r.Edges, diameter)
}

// Every file of the corpus gets its independent answer: with the defaults and by cover; by cuts and by polar,
// unless it is large; by lex, where that serves and the file
// is the paper's or small; and from both checkers, up to a few hundred bases.
func TestCorpus(t *testing.T) {
	expected, err := os.ReadFile(corpus.Path(t, "expected.tsv"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(expected)), "\n")[1:]
	require.Greater(t, len(rows), 100)
	seen := map[string]bool{}
	for _, row := range rows {
		file, want, _ := strings.Cut(row, "\t")
		t.Run(file, func(t *testing.T) {
			p := load(t, corpus.Path(t, file))
			run := func(o certify.Options) *certify.Report {
				r, err := prove.Certify(context.Background(), p, o)
				require.NoError(t, err)
				require.Equal(t, want, figures(r), "%+v", o)
				return r
			}
			run(certify.Options{})
			key := fmt.Sprint(p)
			// Some polyhedra come with both lrs and cdd, and TestHirschWasWrong gives the counterexamples to lex and cover.
			if seen[key] || strings.HasPrefix(file, "paper/poly2") {
				return
			}
			seen[key] = true
			r, o := run(certify.Options{Method: certify.Cover}), certify.Options{Method: certify.Cover}
			for _, method := range []certify.Method{certify.Cuts, certify.Polar, certify.Orbits} {
				if method == certify.Orbits && strings.Contains(file, "kkd38") { // It has no symmetry, and long numbers.
					continue
				}
				if size := r.Vertices + r.Rays + r.Facets; size <= 40 {
					run(certify.Options{Method: method, Checker: certify.Both})
				} else if size <= 100 || size <= 5000 && method == certify.Cuts {
					run(certify.Options{Method: method})
				}
			}
			sameSide(t, p, r)
			if r.Bases <= 400 {
				o.Checker = certify.Both
				run(o)
			}
			if o.Method = certify.Lex; r.Bases*len(p.Rows)*len(p.Rows) > 200_000 || r.Dimension < p.Columns-1 {
				o.Checker = certify.Low
			}
			if r.Status == certify.Polytope && !p.Generators &&
				(strings.HasPrefix(file, "paper/") || r.Bases<<(p.Columns-1-r.Dimension) <= 100_000) {
				run(o)
			}
		})
	}
}

// A polar cyclic polytope has as many vertices as McMullen's upper bound allows.
func TestMcMullen(t *testing.T) {
	binomial := func(n, k int) int { return int(new(big.Int).Binomial(int64(n), int64(k)).Int64()) }
	for _, size := range [][2]int{{3, 2}, {9, 2}, {7, 3}, {200, 3}, {40, 4}, {12, 6}, {13, 7}, {16, 9}, {20, 10},
		{21, 18}, {33, 30}} {
		p, n := size[0], size[1]
		for _, method := range []certify.Method{certify.Cover, certify.Lex} {
			r, err := prove.Certify(context.Background(), named(t, fmt.Sprintf("cyclic_%d_%d", p, n)),
				certify.Options{Method: method, Diameter: certify.None})
			require.NoError(t, err)
			require.Equal(t, binomial(p-(n+1)/2, n/2)+binomial(p-1-n/2, (n-1)/2), r.Vertices, "cyclic_%d_%d", p, n)
			require.Equal(t, []int{p, r.Vertices * n / 2}, []int{r.Facets, r.Edges})
		}
	}
}

// sameSide demands that a sieve lists the input's own side as a whole report does.
func sameSide(t *testing.T, p certify.Polyhedron, whole *certify.Report) {
	o, side := certify.Options{Method: certify.Sieve, Only: certify.Facets}, (*certify.Report).ByRows
	if p.Generators {
		o.Only, side = certify.Vertices, (*certify.Report).ByGenerators
	}
	r, err := prove.Certify(t.Context(), p, o)
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(side(whole)), fmt.Sprint(side(r)))
}
