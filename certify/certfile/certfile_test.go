package certfile_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// released lists the files of every released version, with what they prove. They are kept for good.
var released = []struct{ file, figures string }{
	{"v1/pyramid.ine.cover", "polytope 3 5 5 0 0 8"},
	{"v1/pyramid.ine.lex", "polytope 3 5 5 0 0 8"},
	{"v1/octahedron.ine.cover", "polytope 3 8 6 0 0 12"},
	{"v1/octahedron.ine.lex", "polytope 3 8 6 0 0 12"},
	{"v1/segment.ine.cover", "polytope 1 2 2 0 0 1"},
	{"v1/segment.ine.lex", "polytope 1 2 2 0 0 1"},
	{"v1/conflict.ine.cover", "empty -1 0 0 0 0 0"},
	{"v1/trough.ext.cover", "unbounded 3 3 2 1 1 1"},
	{"v2/octahedron.ine.cuts", "polytope 3 8 6 0 0 12"},
	{"v2/octahedron.ine.polar", "polytope 3 8 6 0 0 12"},
	{"v2/flat.ine.cuts", "polytope 2 3 3 0 0 3"},
	{"v2/flat.ine.polar", "polytope 2 3 3 0 0 3"},
	{"v2/trough.ext.polar", "unbounded 3 3 2 1 1 1"},
	{"v3/octahedron.ine.orbits", "polytope 3 8 6 0 0 12"},
	{"v3/octahedron.ine.symmetric", "polytope 3 8 6 0 0 12"},
	{"v3/trough.ext.orbits", "unbounded 3 3 2 1 1 1"},
	{"v3/octahedron.ine.sieve", "nonempty 3 8 -1 -1 0 -1"},
	{"v3/octahedron.ine.optimum", "optimal 3/1"},
	{"v3/octahedron.ine.comparison", "subset"},
	{"v3/octahedron.ine.projection", "polytope 2 4 -1 -1 0 -1"},
	{"v4/octahedron.ine.elimination", "polytope 2 4 -1 -1 0 -1"},
	{"v5/octahedron.ine.decomposition", "polytope 3 8 6 0 0 12"},
	{"v5/octahedron.ine.census", "polytope 3 8 -1 -1 0 -1"},
}

func open(t testing.TB, name string) (certify.Polyhedron, []byte) {
	stored, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	text, err := os.ReadFile("testdata/" + strings.TrimSuffix(name, filepath.Ext(name)))
	require.NoError(t, err)
	file, err := format.Read(bytes.NewReader(text), format.Options{})
	require.NoError(t, err)
	return certify.Polyhedron{Columns: file.Columns, Rows: file.Rows, Linearity: file.Linearity,
		Generators: file.Generators}, stored
}

// check returns the figures that a stored certificate proves.
func check(p certify.Polyhedron, stored []byte) (string, error) {
	cert, err := certfile.Read(context.Background(), bytes.NewReader(stored), p, certify.Options{})
	if err != nil {
		return "", err
	}
	ctx, o := context.Background(), certify.Options{Checker: certify.Both, Unlisted: true}
	var r *certify.Report
	switch cert.Proof.(type) {
	case *low.Optimum:
		best, err := certify.CheckOptimum(ctx, p, certify.Objective{Row: gen.Row(0, 1, 2, 3)}, cert, o)
		if err != nil {
			return "", err
		}
		return fmt.Sprint(best.Status, " ", best.Value), nil
	case *low.Comparison:
		c, err := certify.CheckComparison(ctx, p, corners(), cert, o)
		if err != nil {
			return "", err
		}
		return string(c.Relation), nil
	case *low.Projection, *low.Elimination:
		r, err = certify.CheckProjection(ctx, p, []int{2, 0}, cert, o)
	default:
		r, err = certify.Check(ctx, p, cert, o)
	}
	if err != nil {
		return "", err
	}
	return fmt.Sprint(r.Status, " ", r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines, r.Edges), nil
}

// corners is the regular octahedron, in which the stored one lies.
func corners() certify.Polyhedron {
	p := certify.Polyhedron{Generators: true}
	for j := 1; j <= 3; j++ {
		p.Rows = append(p.Rows, high.Unit(4, 0).Plus(high.Unit(4, j)), high.Unit(4, 0).Plus(high.Unit(4, j).Neg()))
	}
	return p
}

func TestReleasedFilesOpen(t *testing.T) {
	for _, c := range released {
		figures, err := check(open(t, c.file))
		require.NoError(t, err, c.file)
		require.Equal(t, c.figures, figures, c.file)
	}
}

func TestEveryRuleHasAReleasedFile(t *testing.T) {
	var rules []string
	for _, c := range released {
		p, stored := open(t, c.file)
		cert, err := certfile.Read(t.Context(), bytes.NewReader(stored), p, certify.Options{})
		require.NoError(t, err)
		if r, err := certify.Check(t.Context(), p, cert, certify.Options{}); err == nil { // The others answer a question.
			rules = append(rules, r.Rules...)
		}
	}
	for _, rule := range certify.Table() {
		require.True(t, !rule.FindsRays || slices.Contains(rules, rule.Name),
			"store a certificate by the rule %s in testdata, and list it in released", rule.Name)
	}
}

func TestRoundTrip(t *testing.T) {
	lemma.Check(t, 300, []string{"wide", "lex", "generators", "farkas", "*low.Cuts", "*low.Narrow", "*low.Polar",
		"*low.Decomposition", "*low.Symmetric"},
		func(c *lemma.Case) {
			in, method := gen.Polyhedron(c.T), gen.Pick(c.T, []certify.Method{certify.Cover, certify.Cuts, certify.Polar,
				certify.Orbits},
				"method")
			if gen.OneIn(c.T, 3, "lex") {
				in, method = gen.Polytope(c.T), certify.Lex
			}
			p := certify.Polyhedron(in)
			cert, err := prove.Find(context.Background(), p,
				certify.Options{Method: method, Classes: gen.OneIn(c.T, 4, "classes")})
			require.NoError(c, err)
			var stored bytes.Buffer
			require.NoError(c, certfile.Write(context.Background(), &stored, p, cert))
			_, isEmpty := cert.Proof.(*low.Farkas)
			version := map[string]byte{"*low.Cuts": 2, "*low.Narrow": 2, "*low.Polar": 2, "*low.Decomposition": 5,
				"*low.Symmetric": 3}[fmt.Sprintf("%T", cert.Proof)]
			if version >= 2 && method == certify.Orbits { // the lowest that can hold it
				version = 5
			}
			version = max(version, 1)
			require.Equal(c, version, stored.Bytes()[len(certfile.Magic)])
			again, err := certfile.Read(context.Background(), iotest.OneByteReader(&stored), p, certify.Options{})
			require.NoError(c, err)
			require.Equal(c, cert, again)
			c.Saw(append(gen.Traits(in), string(method), fmt.Sprintf("%T", cert.Proof))...)
			c.SawIf(isEmpty, "farkas")
		})
}

func TestEveryCutAndEveryFlipIsRejected(t *testing.T) {
	for _, c := range slices.Concat(released[:2], released[11:12]) {
		p, stored := open(t, c.file)
		for k := range stored {
			flipped := slices.Clone(stored)
			flipped[k] ^= 1 << (k % 8)
			for _, damaged := range [][]byte{stored[:k], flipped, append(slices.Clip(stored), byte(k))} {
				_, err := check(p, damaged)
				require.ErrorAs(t, err, new(*certify.Rejection), "byte %d", k)
			}
		}
	}
}

// reseal gives a file the checksum that a forger would.
func reseal(file []byte) []byte {
	sum := sha256.Sum256(file)
	return append(slices.Clip(file), sum[:]...)
}

func TestMessages(t *testing.T) {
	p, stored := open(t, released[0].file)
	other, _ := open(t, released[2].file)
	_, err := check(other, stored)
	require.ErrorContains(t, err, "made for a different input")

	_, err = check(p, reseal(append(slices.Clone(stored[:44]), "\x01\x01\x04\xe8\x07"...))) // a generator of 1000 words
	require.ErrorContains(t, err, "far longer number")

	_, err = check(p, reseal(append(slices.Clone(stored[:44]), 99)))
	require.ErrorContains(t, err, "kind 99, which is newer")

	stored[len(certfile.Magic)] = 9
	_, err = check(p, stored)
	require.ErrorContains(t, err, "version 9, which is newer")

	failure := errors.New("the disk is on fire")
	_, err = certfile.Read(context.Background(), iotest.ErrReader(failure), p, certify.Options{})
	require.ErrorIs(t, err, failure)
	require.ErrorAs(t, certfile.Write(context.Background(), &bytes.Buffer{}, p, &certify.Certificate{}),
		new(*certify.InputError))
}

func TestNesting(t *testing.T) {
	p, stored := open(t, "v2/octahedron.ine.cuts")
	const keepAll = "\x05\x00\x00\x01\x09\x00\x00\x00\x00\x00\x00\x00\x00\x00" // narrow, without equations
	nested := func(depth int) []byte {
		return reseal(slices.Concat(stored[:44], bytes.Repeat([]byte(keepAll), depth-1), stored[44:len(stored)-sha256.Size]))
	}
	_, err := check(p, nested(low.MaxDepth))
	require.NoError(t, err)
	for _, depth := range []int{low.MaxDepth + 1, 1_000_000} {
		_, err = check(p, nested(depth))
		require.ErrorAs(t, err, new(*certify.Rejection))
		require.ErrorContains(t, err, "more than 32 deep")
	}
	stored[len(certfile.Magic)] = 1
	_, err = check(p, reseal(stored[:len(stored)-sha256.Size]))
	require.ErrorContains(t, err, "damaged", "version 1 has no cuts")
}

func TestNothingIsAllocatedOnACountsWord(t *testing.T) {
	p, stored := open(t, released[0].file)
	const huge = "\xff\xff\xff\xff\x07"
	for _, body := range []string{"\x01" + huge, "\x01\x01" + huge + "\x01", "\x01\x01\x01" + huge + huge,
		"\x01\x00\x00\x01" + huge + "\x01\x00", "\x02\x00" + huge + huge} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := check(p, reseal(append(slices.Clone(stored[:44]), body...)))
		runtime.ReadMemStats(&after)
		require.ErrorAs(t, err, new(*certify.Rejection))
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
	}
}

// Whatever the bytes before a good checksum, the file is rejected or proves the truth.
func FuzzRead(f *testing.F) {
	var polyhedra []certify.Polyhedron
	for k, c := range released {
		p, stored := open(f, c.file)
		polyhedra = append(polyhedra, p)
		f.Add(uint8(k), stored[:len(stored)-sha256.Size])
	}
	f.Fuzz(func(t *testing.T, which uint8, file []byte) {
		k := int(which) % len(released)
		if figures, err := check(polyhedra[k], reseal(file)); err == nil {
			// It may now answer another question.
			require.True(t, slices.ContainsFunc(released, func(c struct{ file, figures string }) bool {
				return c.figures == figures && strings.Split(c.file[3:], ".")[0] == strings.Split(released[k].file[3:], ".")[0]
			}), figures)
		} else {
			require.ErrorAs(t, err, new(*certify.Rejection))
		}
	})
}

// A slowReader ends a context in the middle of a read, and takes its time to return.
type slowReader struct {
	cancel  func()
	reading atomic.Bool
}

func (r *slowReader) Read(p []byte) (int, error) {
	r.reading.Store(true)
	defer r.reading.Store(false)
	r.cancel()
	time.Sleep(50 * time.Millisecond)
	return copy(p, certfile.Magic[:1]), nil
}

func TestReadLetsGoOfItsReader(t *testing.T) {
	p, _ := open(t, released[0].file)
	ctx, cancel := context.WithCancel(t.Context())
	r := &slowReader{cancel: cancel}
	_, err := certfile.Read(ctx, r, p, certify.Options{})
	require.ErrorIs(t, err, context.Canceled)
	require.Never(t, r.reading.Load, 100*time.Millisecond, time.Millisecond)
}
