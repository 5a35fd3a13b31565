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
	"path/filepath"
	"strings"

	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/high"
)

// A duel is one command of ours beside one of a peer, on an input that is drawn from a fixed seed.
type duel struct {
	name    string
	points  bool
	rows    func(*rand.Rand) [][]*big.Rat
	options string // the lines after end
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
		{"hull: 300,000 Gaussian points", true, drawn(300_000, 3, one, gaussian), "", "facets", ""},
		{"hull: a simplex in dimension 500", true, simplex(500), "", "facets", lrs},
		{"hull: 4 points in dimension 2,000", true, drawn(4, 2000, one, between(0, 9)), "", "facets", lrs},
	}
)

// fight times a duel, and returns its line of the table. The peer runs once.
func (b *bench) fight(ctx context.Context, d duel) ([]string, error) {
	rows, stem := d.rows(rand.New(rand.NewPCG(1, 0))), filepath.Join(b.dir, "duel")
	call := invocation{program: d.peer, args: []string{stem + ".ine"}, limited: true}
	if d.peer == normaliz {
		call.args = []string{"-x=1", "--Volume", stem + ".in"}
	}
	err := errors.Join(
		writeFile(stem+".in", func(w io.Writer) error { return writeNormaliz(w, rows) }),
		writeFile(stem+".ine", func(w io.Writer) error {
			if err := writeIne(w, rows, d.points); err != nil {
				return err
			}
			_, err := fmt.Fprintln(w, d.options)
			return err
		}))
	var ours []sample
	for k := 0; err == nil && k < b.runs; k++ {
		var s sample
		s, err = b.execute(ctx, invocation{program: polygraph, args: []string{d.ours, stem + ".ine", "--threads", "1"}},
			stem+".stdout")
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
