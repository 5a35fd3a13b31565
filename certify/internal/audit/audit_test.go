package audit_test

import (
	"bytes"
	"context"
	"math/big"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/audit"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func check(in low.Input, printed string, checker certify.Checker) (*certify.Report, error) {
	cert, err := job.Get(context.Background(), job.Settings{}, func(j *job.Job) (*low.Certificate, error) {
		return audit.Read(j, strings.NewReader(printed), in)
	})
	if err != nil {
		return nil, err
	}
	return certify.Check(context.Background(), certify.Polyhedron(in), cert, certify.Options{Checker: checker})
}

// entry matches a basis and its vertex.
var entry = regexp.MustCompile(`(?m)^V#.*facets +(\d+).*\n 1 +(\S+).*\n`)

// requireAudit demands that lrs's list is certified with the prover's answer, and that it is rejected with any of up to
// a dozen entries removed, repeated, or altered in its basis or its vertex.
func requireAudit(t require.TestingT, in low.Input, printed string) {
	want, err := prove.Certify(context.Background(), certify.Polyhedron(in), certify.Options{})
	require.NoError(t, err)
	got, err := check(in, printed, certify.Both)
	require.NoError(t, err, printed)
	last := strings.LastIndex(printed, "\nbegin")
	head, block := printed[:last], printed[last:]
	entries := entry.FindAllStringSubmatchIndex(block, -1)
	require.Equal(t, []int{want.Dimension, want.Facets, want.Vertices, want.Edges, len(want.Redundant), len(entries)},
		[]int{got.Dimension, got.Facets, got.Vertices, got.Edges, len(got.Redundant), got.Bases})
	bases, err := ine.ReadBases(strings.NewReader(printed))
	require.NoError(t, err)
	for k := 0; k < len(entries); k += 1 + len(entries)/12 {
		at := entries[k]
		forgeries := []string{block[:at[0]] + block[at[1]:], block[:at[1]] + block[at[0]:],
			block[:at[4]] + "12345/7" + block[at[5]:]}
		y := append(gen.Row(1), bases[k].Vertex...)
		if i := slices.IndexFunc(in.Rows, func(row []*big.Rat) bool { return high.Vector(row).Dot(y).Sign() != 0 }); i != -1 {
			forgeries = append(forgeries, block[:at[2]]+strconv.Itoa(i+1)+block[at[3]:])
		}
		for _, forged := range forgeries {
			_, err := check(in, head+forged, certify.Low)
			require.ErrorAs(t, err, new(*certify.Rejection), forged)
		}
	}
}

func TestSamples(t *testing.T) {
	for _, name := range []string{"cross_4", "cyclic_12_6", "spindle_25"} {
		printed, err := os.ReadFile(corpus.Path(t, "lrs-output", name+".ext"))
		require.NoError(t, err)
		rows, err := catalog.Build(name)
		require.NoError(t, err)
		requireAudit(t, low.Input{Columns: len(rows[0]), Rows: rows}, string(printed))
		_, err = check(low.Input{Columns: len(rows[0]), Rows: rows[1:]}, string(printed), certify.Low)
		require.ErrorAs(t, err, new(*certify.Rejection))
	}
}

// listsVertices reports whether each basis that lrs has printed is tight at the point beside it.
func listsVertices(in low.Input, printed []byte) bool {
	bases, err := ine.ReadBases(bytes.NewReader(printed))
	return err == nil && !slices.ContainsFunc(bases, func(b ine.Basis) bool {
		y := append(gen.Row(1), b.Vertex...)
		return slices.ContainsFunc(b.Rows, func(i int) bool { return high.Vector(in.Rows[i]).Dot(y).Sign() != 0 })
	})
}

func TestRealLrs(t *testing.T) {
	lrs := corpus.Program(t, "lrs")
	lemma.Check(t, 100, []string{"wide", "duplicate rows", "linearity", "hidden"}, func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		r, err := prove.Certify(context.Background(), certify.Polyhedron(in), certify.Options{})
		require.NoError(c, err)
		if len(in.Linearity) != 0 && (r.Dimension == 0 || len(r.Hidden) != 0 ||
			r.Dimension+len(in.Linearity) != in.Columns-1) {
			return
		}
		var file bytes.Buffer
		require.NoError(c, ine.Write(&file, poly.Output{Columns: in.Columns, Count: len(in.Rows),
			Rows: slices.Values(in.Rows), Linearity: in.Linearity}))
		file.WriteString("allbases\nprintcobasis 1\n")
		path := t.TempDir() + "/p.ine"
		require.NoError(c, os.WriteFile(path, file.Bytes(), 0o666))
		printed, err := exec.Command(lrs, path).Output()
		if err != nil { // lrs has crashed, and there is nothing to audit.
			return
		}
		c.Log(file.String())
		if !listsVertices(in, printed) { // lrs 0.71b can drop a digit of a long number.
			_, err := check(in, string(printed), certify.Low)
			require.ErrorAs(c, err, new(*certify.Rejection))
			return
		}
		requireAudit(c, in, string(printed))
		c.Saw(gen.Traits(in)...)
		c.SawIf(len(r.Hidden) != 0, "hidden")
	})
}
