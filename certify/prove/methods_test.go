package prove_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
)

var general = []certify.Method{certify.Best, certify.Cover, certify.Cuts, certify.Polar, certify.Orbits}

// otherSide returns the number of rows in the other description of p.
func otherSide(t *testing.T, p certify.Polyhedron, o certify.Options) (int, *certify.Report) {
	if o.Only = certify.Vertices; p.Generators {
		o.Only = certify.Facets
	}
	r, err := prove.Certify(t.Context(), p, o)
	require.NoError(t, err)
	return max(r.Facets, r.Vertices+r.Rays), r
}

func TestHardCorpus(t *testing.T) {
	expected, err := os.ReadFile(corpus.Path(t, "hard", "expected.tsv"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(expected)), "\n")[1:]
	require.Len(t, rows, 8)
	for _, row := range rows {
		file, want, _ := strings.Cut(row, "\t")
		if testing.Short() && (file == "fq48-19.ine" || file == "prodst62.ext") {
			continue
		}
		got, _ := otherSide(t, load(t, corpus.Path(t, "hard", file)), certify.Options{})
		require.Equal(t, want, strconv.Itoa(got), file)
	}
}

// The counts are the published ones.
func TestDegenerateFamilies(t *testing.T) {
	for name, want := range map[string]int{
		"cut_2": 2, "cut_4": 16, "cut_5": 56, "cut_6": 368, "metric_3": 4, "metric_5": 32, "metric_6": 544,
		"tsp_3": 0, "tsp_4": 3, "tsp_5": 20, "tsp_6": 100, "bell_2_2_2_2": 24, "bell_3_2_2_2": 48, "bell_3_3_2_2": 684,
		"bell_2_2_3_3": 1116, "bell_2_2_2_3": 96,
	} {
		got, _ := otherSide(t, named(t, name), certify.Options{})
		require.Equal(t, want, got, name)
	}
	_, err := catalog.Build("cut_4")
	require.ErrorIs(t, err, catalog.ErrUnknown, "a caller of Build would take its points for inequalities")

	r, err := prove.Certify(t.Context(), named(t, "birkhoff_6"), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "polytope\t25\t36\t720\t0\t0\t147240\t2", figures(r))
}

// everything spells all that a report says of its polyhedron.
func everything(r *certify.Report) string {
	text := fmt.Sprintln(figures(r), r.Diameter, r.Redundant, r.Hidden, r.Conflict, r.Inequalities(), r.Equations())
	for v := range r.Vertices {
		text += fmt.Sprintln(r.Vertex(v), r.Neighbours(v), r.RowsAt(v), r.FacetsAt(v))
	}
	return text + fmt.Sprint(r.ExtremeRays(), r.LineBasis())
}

func TestMethodsGiveOneAnswer(t *testing.T) {
	for _, name := range []string{"cross_6", "cut_5", "tsp_5", "spindle_25", "klee_walkup_unbounded_8", "cyclic_13_5"} {
		answers := map[string]bool{}
		for _, method := range general {
			r, err := prove.Certify(t.Context(), named(t, name), certify.Options{Method: method})
			require.NoError(t, err)
			require.True(t, r.Method == method || method == certify.Best)
			answers[everything(r)] = true
		}
		require.Len(t, answers, 1, name)
	}
}

func TestAutoChoosesWhatSuits(t *testing.T) {
	for name, want := range map[string]string{
		"cube_15": "[cover]", "cyclic_20_10": "[cover]", "cut_5": "[cuts]", "tsp_7": "[decomposition cuts]",
	} {
		_, r := otherSide(t, named(t, name), certify.Options{})
		require.Equal(t, want, fmt.Sprint(r.Rules), name)
	}
	p := named(t, "cut_6")
	p.Rows = append(p.Rows, gen.Row(1, 1, 1, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0)) // That leaves it few symmetries.
	_, hull := otherSide(t, p, certify.Options{})
	p = hull.ByRows()
	_, r := otherSide(t, p, certify.Options{})
	require.Equal(t, "polar, cuts", r.Summary)
}

// The points of a Delaunay lift lie on few facets each, among many. So a walk wastes less than cutting by them all.
func TestAutoWalksAmongManyRows(t *testing.T) {
	lift, random := certify.Polyhedron{Generators: true}, rand.New(rand.NewPCG(1, 1))
	for range 300 {
		x, y, z := random.IntN(1000), random.IntN(1000), random.IntN(1000)
		lift.Rows = append(lift.Rows, gen.Row(1, x, y, z, x*x+y*y+z*z))
	}
	_, hull := otherSide(t, lift, certify.Options{})
	_, r := otherSide(t, hull.ByRows(), certify.Options{})
	require.Equal(t, "[cover] 300", fmt.Sprint(r.Rules, r.Vertices))
}

func TestAutoWalksRoundASmallPolygon(t *testing.T) {
	r, err := prove.Certify(t.Context(), named(t, "cyclic_20_2"), certify.Options{Only: certify.Facets})
	require.NoError(t, err)
	require.Equal(t, "[cover] 20", fmt.Sprint(r.Rules, r.Facets))
}

// limit returns a limit on memory that leaves the process about so many MiB more.
func limit(mebibytes int64) int64 {
	debug.FreeOSMemory()
	var now runtime.MemStats
	runtime.ReadMemStats(&now)
	return int64(now.Sys-now.HeapReleased) + mebibytes<<20
}

// A stored order is tiny, and may call for any amount of work. Its check keeps to the limit and says how far it came.
func TestCutsKeepToTheLimit(t *testing.T) {
	p, phases := named(t, "cube_30"), ""
	cert := &certify.Certificate{Proof: &low.Cuts{Order: low.Range(61)}}
	_, err := certify.Check(t.Context(), p, cert,
		certify.Options{MaxMemory: limit(100), Progress: func(phase string, _ int64) { phases += phase }})
	require.ErrorAs(t, err, new(*certify.LimitError))
	require.Regexp(t, `while cutting by row \d+ of 61, with [\d,]+ rays$`, err.Error())
	require.Contains(t, phases, "cutting by row")
}
