package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func text(t require.TestingT, o poly.Output, columns int) []byte {
	var file bytes.Buffer
	o.Columns = columns
	require.NoError(t, ine.Write(&file, o))
	return file.Bytes()
}

// certified reads a file, and returns its report with the text of its generators, which depends on the set alone.
func certified(t require.TestingT, file []byte) (*certify.Report, string) {
	f, err := format.Read(bytes.NewReader(file), format.Options{})
	require.NoError(t, err, "%s", file)
	r, err := prove.Certify(context.Background(), certify.Polyhedron{Columns: f.Columns, Rows: f.Rows,
		Linearity: f.Linearity, Generators: f.Generators}, certify.Options{})
	require.NoError(t, err)
	if r.Status == certify.Empty {
		return r, "empty"
	}
	return r, fmt.Sprint(r.Dimension, r.Facets, r.Edges, string(text(t, generators(r, f.Columns), f.Columns)))
}

// agreeWith gives another program random inputs of every kind, and what vertices and facets write for them.
// Its conversion of each must be the same polyhedron, and so must our own reading.
func agreeWith(t *testing.T, convert func(c *lemma.Case, file []byte) []byte) {
	lemma.Check(t, 150, []string{"polytope", "unbounded", "empty", "lines", "flat", "generators", "linearity", "wide",
		lemma.Often("converted")}, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		file := text(c, poly.Output{Generators: in.Generators, Count: len(in.Rows), Rows: slices.Values(in.Rows),
			Linearity: in.Linearity}, in.Columns)
		r, want := certified(c, file)
		for _, o := range []poly.Output{{Count: len(in.Rows)}, generators(r, in.Columns), inequalities(r, in.Columns)} {
			if o.Rows != nil {
				file = text(c, o, in.Columns)
			}
			_, got := certified(c, file)
			require.Equal(c, want, got, "%s", file)
			if o.Count == 0 { // lrs reads no file without rows.
				continue
			}
			converted := convert(c, file)
			if converted == nil {
				continue
			}
			_, got = certified(c, converted)
			require.Equal(c, want, got, "%s\nbecame\n%s", file, converted)
		}
		c.Saw(append(gen.Traits(in), string(r.Status))...)
		c.SawIf(r.Lines != 0, "lines")
		c.SawIf(len(r.Equations()) != 0, "flat")
	})
}

// lrs may crash, and lrs 0.71b can drop a zero from a number of 19 digits or more. Those runs say nothing of us.
func TestAgreesWithLrs(t *testing.T) {
	long := regexp.MustCompile(`\d{18}`)
	lrs, path := corpus.Program(t, "lrs"), filepath.Join(t.TempDir(), "input")
	agreeWith(t, func(c *lemma.Case, file []byte) []byte {
		require.NoError(c, os.WriteFile(path, file, 0o666))
		converted, err := exec.Command(lrs, path).CombinedOutput()
		if err != nil || long.Match(converted) && bytes.Contains(converted, []byte("v.7.1")) {
			return nil
		}
		c.Saw("converted")
		return converted
	})
}

func TestAgreesWithCdd(t *testing.T) {
	cdd := corpus.Program(t, "cddexec_gmp")
	agreeWith(t, func(c *lemma.Case, file []byte) []byte {
		command := exec.Command(cdd, "--rep")
		command.Stdin = bytes.NewReader(file)
		converted, err := command.Output()
		require.NoError(c, err, "%s", file)
		c.Saw("converted")
		_, converted, _ = bytes.Cut(converted, []byte("The second representation:"))
		return converted
	})
}
