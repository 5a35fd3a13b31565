package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
)

// A duel is one command of ours beside one of a peer, on an input that is drawn from a fixed seed.
type duel struct {
	name    string
	points  bool
	rows    func(*rand.Rand) [][]*big.Rat
	options string // the lines after end; or "equations", if all rows but the first four are
	ours    string
	peer    program
}

// drawn returns m rows of n entries after the first.
func drawn(m, n int, first, entry func(*rand.Rand) int) func(*rand.Rand) [][]*big.Rat {
	return func(random *rand.Rand) (rows [][]*big.Rat) {
		for range m {
			row := []*big.Rat{big.NewRat(int64(first(random)), 1)}
			for range n {
				row = append(row, big.NewRat(int64(entry(random)), 1))
			}
			rows = append(rows, row)
		}
		return rows
	}
}

func between(least, most int) func(*rand.Rand) int {
	return func(random *rand.Rand) int { return least + random.IntN(most-least+1) }
}

func gaussian(random *rand.Rand) int { return int(1e6 * random.NormFloat64()) }

func sphere(m int) func(*rand.Rand) [][]*big.Rat {
	return func(random *rand.Rand) [][]*big.Rat {
		rows := drawn(m, 3, between(1, 1), gaussian)(random)
		for _, row := range rows {
			square, _ := high.Vector(row[1:]).Dot(row[1:]).Float64()
			for _, x := range row[1:] {
				x.SetInt64(int64(1e6 * float64(x.Num().Int64()) / math.Sqrt(square)))
			}
		}
		return rows
	}
}

func simplex(n int) func(*rand.Rand) [][]*big.Rat {
	return func(*rand.Rand) (rows [][]*big.Rat) {
		for j := range n + 1 {
			rows = append(rows, high.Unit(1+n, j))
			rows[j][0] = big.NewRat(1, 1)
		}
		return rows
	}
}

func polygon(m int64) func(*rand.Rand) [][]*big.Rat {
	return func(*rand.Rand) (rows [][]*big.Rat) {
		for i := range m - 1 {
			rows = append(rows, []*big.Rat{big.NewRat(i*(i+1), 1), big.NewRat(-2*i-1, 1), big.NewRat(1, 1)})
		}
		return append(rows, []*big.Rat{new(big.Rat), big.NewRat(m-1, 1), big.NewRat(-1, 1)})
	}
}

// flatSquare returns a square, and then an equation for each of n more coordinates.
func flatSquare(n int) func(*rand.Rand) [][]*big.Rat {
	return func(*rand.Rand) (rows [][]*big.Rat) {
		unit := func(j int) high.Vector { return high.Unit(3+n, j) }
		rows = append(rows, unit(1), unit(2), unit(0).Plus(unit(1).Neg()), unit(0).Plus(unit(2).Neg()))
		for j := range n {
			rows = append(rows, unit(3+j).Plus(unit(1+j%2).Neg()))
		}
		return rows
	}
}

func repeated(name string, m int) func(*rand.Rand) [][]*big.Rat {
	return func(*rand.Rand) [][]*big.Rat { return slices.Repeat(member(name)(nil), m)[:m] }
}

func member(name string) func(*rand.Rand) [][]*big.Rat {
	return func(*rand.Rand) [][]*big.Rat { rows, _ := catalog.Build(name); return rows }
}

var (
	one, small = between(1, 1), between(-100, 100)

	duels = []duel{
		{"redundancy: 1,000 rows in dimension 8", false, drawn(1000, 8, between(200, 400), small), "", "facets", redund},
		{"redundancy: 400 rows in dimension 14", false, drawn(400, 14, between(100, 400), small), "", "facets", redund},
		{"redundancy: 200 rows in dimension 20", false, drawn(200, 20, between(100, 999), small), "", "facets", redund},
		{"redundancy: 600 points in dimension 8", true, drawn(600, 8, one, small), "", "vertices", redund},
		{"redundancy: 200 points in dimension 20", true, drawn(200, 20, one, small), "", "vertices", redund},
		{"optimum: 1,000 rows in dimension 50", false, drawn(1000, 50, between(100, 999), small),
			"maximize\n0" + strings.Repeat(" 3 -7", 25), "optimize", scdd},
		{"projection: 60 rows in dimension 20, onto 3", false, drawn(60, 20, between(50, 100), small),
			"project 3 1 2 3", "project", lrs},
		{"volume: `birkhoff_6`", false, member("birkhoff_6"), "", "volume", normaliz},
		{"hull: 50,000 corners of a cube", true, drawn(50_000, 3, one, between(0, 1)), "", "facets", lrs},
		{"hull: 3,000 points on a sphere", true, sphere(3000), "", "facets", lrs},
		{"hull: 30,000 points on a sphere", true, sphere(30_000), "", "facets", ""},
		{"hull: 300,000 Gaussian points", true, drawn(300_000, 3, one, gaussian), "", "facets", qconvex},
		{"hull: a simplex in dimension 500", true, simplex(500), "", "facets", lrs},
		{"hull: 4 points in dimension 2,000", true, drawn(4, 2000, one, between(0, 9)), "", "facets", lrs},
		{"vertices: a cube in 20,000 rows", false, repeated("cube_3", 20_000), "", "vertices", lrs},
		{"vertices: a polygon of 3,000 sides", false, polygon(3000), "", "vertices", lrs},
		{"vertices: a polygon of 30,000 sides", false, polygon(30_000), "", "vertices", ""},
		{"vertices: a square with 1,000 equations", false, flatSquare(1000), "equations", "vertices", lrs},
		{"vertices: the whole space, in 200 MB", false, drawn(1, 9999, one, between(0, 0)), "", "vertices", ""},
		{"vertices: 3,000,000 rows `1 1`", false, drawn(3_000_000, 1, one, one), "", "vertices --max-memory 2GiB", ""},
		{"SVG beside JSON: a polygon of 10,000 sides", false, polygon(10_000), "", "graph --format svg", polygraph},
	}
)

// prepare writes the input of a duel as STEM.ine, and for a peer that cannot read that as STEM.in.
func (d duel) prepare(stem string) (invocation, error) {
	rows := d.rows(rand.New(rand.NewPCG(1, 0)))
	o := poly.Output{Generators: d.points, Columns: len(rows[0]), Count: len(rows), Rows: slices.Values(rows)}
	for i := 4; d.options == "equations" && i < len(rows); i++ {
		o.Linearity = append(o.Linearity, i)
	}
	err := writeFile(stem+".ine", func(w io.Writer) error {
		if err := ine.Write(w, o); err != nil || o.Linearity != nil {
			return err
		}
		_, err := fmt.Fprintln(w, d.options)
		return err
	})
	call := invocation{program: d.peer, args: []string{stem + ".ine"}, limited: true}
	switch d.peer {
	case polygraph:
		call.args = []string{"graph", stem + ".ine", "--format", "json", "--threads", "1"}
	case normaliz:
		call.args = []string{"-x=1", "--Volume", stem + ".in"}
		err = errors.Join(err, writeFile(stem+".in", func(w io.Writer) error { return writeNormaliz(w, rows) }))
	case qconvex:
		call.args, call.stdin = []string{"n"}, stem+".in"
		text := fmt.Appendf(nil, "%d\n%d\n", o.Columns-1, len(rows))
		for _, row := range rows {
			text = append(o.AppendNumbers(text, row[1:], " "), '\n')
		}
		err = errors.Join(err, os.WriteFile(call.stdin, text, 0o600))
	}
	return call, err
}

// fight times a duel, and returns its line of the table. The peer runs once.
func (b *bench) fight(ctx context.Context, d duel) ([]string, error) {
	stem := filepath.Join(b.dir, "duel")
	call, err := d.prepare(stem)
	debug.FreeOSMemory() // On Linux a child's peak memory is at least its parent's, so that is set back.
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	args := append(strings.Fields(d.ours), stem+".ine", "--threads", "1")
	var ours []sample
	for k := 0; err == nil && k < b.runs; k++ {
		var s sample
		s, err = b.execute(ctx, invocation{program: polygraph, args: args}, stem+".stdout")
		ours = append(ours, s)
	}
	var theirs sample
	if err == nil && b.paths[d.peer] != "" {
		theirs, err = b.execute(ctx, call, stem+".stdout")
	}
	if err != nil {
		return nil, err
	}
	s := summary(ours)
	fmt.Fprintf(b.progress, "%s: %s beside %s\n", d.name, s, theirs)
	return []string{
		d.name, s.String(), size(float64(s.memory)), cmp.Or(string(d.peer), nothing), theirs.String(), speedup(s, theirs),
	}, nil
}

func speedup(ours, theirs sample) string {
	switch theirs.ending {
	case finished:
		return times(theirs.seconds() / ours.seconds())
	case outOfTime:
		return "over " + times(theirs.cpu.Seconds()/ours.seconds())
	}
	return nothing
}
