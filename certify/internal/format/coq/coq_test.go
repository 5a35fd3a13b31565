package coq_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/atomicfile"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format/coq"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func named(t testing.TB, name string) low.Input {
	rows, err := catalog.Build(name)
	require.NoError(t, err)
	return low.Input{Columns: len(rows[0]), Rows: rows}
}

func export(t require.TestingT, folder string, in low.Input) *certify.Report {
	r, cert, err := prove.WithCertificate(context.Background(), certify.Polyhedron(in),
		certify.Options{Method: certify.Lex})
	require.NoError(t, err)
	var batch atomicfile.Batch
	require.NoError(t, coq.Write(context.Background(), &batch, folder, in, cert.Proof))
	require.NoError(t, batch.Commit())
	return r
}

func check(folder string, in low.Input) (*certify.Report, error) {
	cert, err := job.Get(context.Background(), job.Settings{}, func(j *job.Job) (*low.Certificate, error) {
		proof, err := coq.Read(j, folder, in)
		return &low.Certificate{Proof: proof}, err
	})
	if err != nil {
		return nil, err
	}
	return certify.Check(context.Background(), certify.Polyhedron(in), cert, certify.Options{Checker: certify.Both})
}

func figures(r *certify.Report) []int {
	return []int{r.Dimension, r.Facets, r.Vertices, r.Edges, r.Diameter.Lower}
}

func content(t testing.TB, folder, name string) []byte {
	data, err := os.ReadFile(filepath.Join(folder, name+".bin"))
	require.NoError(t, err)
	return data
}

// Both checkers accept each of the development's own folders, and our export equals it where the polytope decides.
func TestSamples(t *testing.T) {
	folders, err := os.ReadDir(corpus.Path(t, "coq"))
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, entry := range folders {
		theirs, ours, in := corpus.Path(t, "coq", entry.Name()), t.TempDir(), named(t, entry.Name())
		want := export(t, ours, in)
		got, err := check(theirs, in)
		require.NoError(t, err, entry.Name())
		require.Equal(t, figures(want), figures(got))
		names := []string{"Po", "lbl_vtx", "G_vtx"}
		if want.Bases == want.Vertices {
			names = append(names, "lbl_lex", "G_lex", "morph", "morph_inv", "edge_inv")
		}
		for _, name := range names {
			require.True(t, bytes.Equal(content(t, theirs, name), content(t, ours, name)), "%s of %s", name, entry.Name())
		}
	}
}

func TestRoundTrip(t *testing.T) {
	folder := t.TempDir() // It is reused, so that a flat polytope meets the files of a full one.
	lemma.Check(t, 25, []string{"wide", "linearity"}, func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		want := export(c, folder, in)
		got, err := check(folder, in)
		require.NoError(c, err)
		require.Equal(c, figures(want), figures(got))
		c.Saw(gen.Traits(in)...)
	})
}

func TestForgeries(t *testing.T) {
	folder, in := t.TempDir(), named(t, "cross_3")
	export(t, folder, in)
	paths, err := filepath.Glob(filepath.Join(folder, "*.bin"))
	require.NoError(t, err)
	require.Len(t, paths, 14)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".bin")
		good := content(t, folder, name)
		loader, err := os.ReadFile(filepath.Join(folder, name+".v"))
		require.NoError(t, err)
		require.Equal(t, "From BinReader Require Import BinReader.\nLoadData \""+name+".bin\" As "+name+".\n", string(loader))
		lastWord := func(add uint64) []byte {
			n := len(good) - 8
			return binary.LittleEndian.AppendUint64(slices.Clone(good[:n]), binary.LittleEndian.Uint64(good[n:])+add)
		}
		forged := [][]byte{good[:len(good)-8], good[:len(good)-1], append(slices.Clone(good), 0), good[8:], lastWord(1 << 63)}
		if !bytes.HasSuffix(good, []byte(
			"\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00")) {
			// 0/k is 0.
			forged = append(forged, lastWord(1<<32), lastWord(1<<33), lastWord(1<<62), lastWord(100))
		}
		for k, data := range forged {
			require.NoError(t, os.WriteFile(path, data, 0o666))
			_, err := check(folder, in)
			require.ErrorAs(t, err, new(*certify.Rejection), "%s, forgery %d", name, k)
		}
		require.NoError(t, os.Remove(path))
		r, err := check(folder, in)
		if slices.Contains([]string{"origin", "start", "map_dim", "inv_dim"}, name) {
			require.NoError(t, err)
			require.Equal(t, []int{3, 8, 6, 12, 2}, figures(r))
		} else {
			require.ErrorContains(t, err, "has no "+name)
		}
		require.NoError(t, os.WriteFile(path, good, 0o666))
	}

	vertices := content(t, folder, "lbl_vtx") // Its last word is a denominator of one limb, which becomes 10,000.
	long := append(binary.LittleEndian.AppendUint64(slices.Clone(vertices[:len(vertices)-16]), 10_000),
		bytes.Repeat([]byte{1}, 80_000)...)
	require.NoError(t, os.WriteFile(filepath.Join(folder, "lbl_vtx.bin"), long, 0o666))
	_, err = check(folder, in)
	require.ErrorContains(t, err, "far longer number")

	_, err = check(folder, named(t, "cube_3"))
	require.ErrorContains(t, err, "different input: Po has 8 rows")
	in.Rows[6][0] = big.NewRat(2, 1)
	_, err = check(folder, in)
	require.ErrorContains(t, err, "different input: row 7 ")
}

// Whatever one file holds, the folder is rejected or proves the truth.
func FuzzRead(f *testing.F) {
	honest, in := f.TempDir(), named(f, "cube_2")
	want := figures(export(f, honest, in))
	entries, err := os.ReadDir(honest)
	require.NoError(f, err)
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) != ".bin" })
	for k, entry := range entries {
		f.Add(uint8(k), content(f, honest, strings.TrimSuffix(entry.Name(), ".bin")))
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		folder := t.TempDir()
		require.NoError(t, os.CopyFS(folder, os.DirFS(honest)))
		require.NoError(t, os.WriteFile(filepath.Join(folder, entries[int(which)%len(entries)].Name()), data, 0o666))
		if r, err := check(folder, in); err == nil {
			require.Equal(t, want, figures(r))
		} else {
			require.ErrorAs(t, err, new(*certify.Rejection))
		}
	})
}
