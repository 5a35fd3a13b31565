package prove_test

import (
	"bytes"
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/refine/gen"
)

func TestThreadsChangeNothing(t *testing.T) {
	for name, methods := range map[string][]certify.Method{
		"cube_14": {certify.Cover}, "birkhoff_5": {certify.Cover},
		"birkhoff_6": {certify.Best}, "metric_6": {certify.Best}, "cross_9": {certify.Best, certify.Polar},
		"cross_7": {certify.Cover, certify.Lex}, "cyclic_20_10": {certify.Cover, certify.Lex},
	} {
		for _, method := range methods {
			p := named(t, name)
			run := func(threads int) ([]byte, *certify.Diameter) {
				r, cert, err := prove.WithCertificate(context.Background(), p, certify.Options{Method: method, Threads: threads})
				require.NoError(t, err)
				var stored bytes.Buffer
				require.NoError(t, certfile.Write(context.Background(), &stored, p, cert))
				return stored.Bytes(), r.Diameter
			}
			one, diameter := run(1)
			many, again := run(5)
			require.True(t, bytes.Equal(one, many), "%s by %s", name, method)
			require.Equal(t, diameter, again)
		}
	}
}

// Numbers of thousands of digits go past the widest words, into math/big.
func TestHugeNumbers(t *testing.T) {
	p := named(t, "cross_3")
	for i, row := range p.Rows {
		row[0].Add(row[0], new(big.Rat).SetFrac(big.NewInt(1),
			new(big.Int).Exp(big.NewInt(int64(3+i)), big.NewInt(1500), nil)))
	}
	for _, method := range []certify.Method{certify.Best, certify.Cover, certify.Cuts, certify.Polar, certify.Lex} {
		r, err := prove.Certify(context.Background(), p, certify.Options{Method: method, Checker: certify.Both})
		require.NoError(t, err)
		require.Equal(t, []int{8, 12, 18}, []int{r.Facets, r.Vertices, r.Edges}) // Each vertex splits in two.
	}
}

func TestInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	_, err := prove.Certify(ctx, named(t, "cube_30"), certify.Options{Progress: func(phase string, done int64) {
		if phase == "walking the bases" && done > 0 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
}

func TestMemoryLimit(t *testing.T) {
	_, err := prove.Certify(context.Background(), named(t, "cube_30"), certify.Options{MaxMemory: limit(100)})
	require.ErrorAs(t, err, new(*certify.LimitError))
	require.Regexp(t, `while walking the bases, after \d{4,} bases`, err.Error())
}

// The benchmarks are for profiles. make bench compares whole processes with other programs.
func BenchmarkCertify(b *testing.B) {
	for _, name := range []string{"poly20dim21", "cyclic_24_12", "cube_18", "cross_8", "permutohedron_8"} {
		b.Run(name, func(b *testing.B) {
			p := named(b, name)
			for b.Loop() {
				_, err := prove.Certify(context.Background(), p, certify.Options{Threads: 1, Diameter: certify.None})
				require.NoError(b, err)
			}
		})
	}
}

// Many coordinates are no burden where the answer is small.
func TestManyColumns(t *testing.T) {
	const n = 600
	x := slices.Repeat([]*big.Rat{new(big.Rat)}, 1+n)
	x[0], x[n] = big.NewRat(-1, 1), big.NewRat(1, 1)
	r, err := prove.Certify(context.Background(), certify.Polyhedron{Rows: [][]*big.Rat{x}}, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, []int{n, 1, 1, 1, n - 1}, []int{r.Dimension, r.Facets, r.Vertices, r.Rays, len(r.LineBasis())})
}

func TestTooManyColumns(t *testing.T) {
	_, err := prove.Certify(t.Context(), certify.Polyhedron{Columns: 1 << 30}, certify.Options{})
	require.ErrorContains(t, err, "at most 32768 columns")
}

// With many rows in a low dimension, the walk and the checker look at few. The points (x, y, x² + y²) of a grid, each
// twice, have a square for each cell and four walls below one roof.
func TestManyPointsInSpace(t *testing.T) {
	const n = 40
	p := certify.Polyhedron{Generators: true}
	for k := range 2 * n * n {
		x, y := k%n, k/n%n
		p.Rows = append(p.Rows, gen.Row(1, x, y, x*x+y*y))
	}
	r, err := prove.Certify(t.Context(), p, certify.Options{Method: certify.Cover, Only: certify.Lists})
	require.NoError(t, err)
	require.Equal(t, []int{n * n, (n-1)*(n-1) + 5}, []int{r.Vertices, r.Facets})
}

// The volume is that of Chan and Robbins.
func TestVolumeOfBirkhoff6(t *testing.T) {
	r, err := prove.Certify(t.Context(), named(t, "birkhoff_6"), certify.Options{Only: certify.Lists})
	require.NoError(t, err)
	v, err := r.Volume(t.Context())
	require.NoError(t, err)
	require.Equal(t, new(big.Rat).SetFrac(big.NewInt(14666561365176), new(big.Int).MulRange(1, 25)), v.Projected)
}
