package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// An input is a polyhedron and what to run on it.
type input struct {
	member  string
	shuffle uint64  // if not 0, the seed of a shuffle of its rows and columns
	jobs    []job   // in the order of their turns
	speedup float64 // the target: how many times faster than lrs the listing is to be; 0 for none
}

var (
	peers          = []job{list, lrsJob, cddlibJob, normalizJob}
	race           = slices.Concat(peers, []job{cover, forced})
	counterexample = slices.Concat(race, []job{lex, diameter})

	inputs = append([]input{
		{member: "poly20dim21", speedup: 10, jobs: slices.Concat(counterexample, []job{store, check})},
		{member: "poly20dim21", speedup: 10, jobs: race, shuffle: 1},
		{member: "poly23dim24", speedup: 10, jobs: counterexample},
		{member: "poly23dim24", speedup: 10, jobs: race, shuffle: 2},
		{member: "cyclic_24_12", speedup: 5, jobs: slices.Concat(race, []job{diameter})},
		{member: "cube_18", speedup: 2, jobs: race},
		{member: "cross_8", speedup: 3, jobs: race},
		{member: "permutohedron_8", speedup: 3, jobs: race},
		{member: "cyclic_200_4", speedup: 5, jobs: race},
		{member: "cyclic_1000_3", speedup: 5, jobs: race},
		{member: "cube_16", jobs: []job{cover}},
		{member: "cube_20", jobs: []job{cover, twoThreads, diameter}},
		{member: "permutohedron_9", jobs: []job{diameter}},
		{member: "birkhoff_8", jobs: []job{diameter}, shuffle: 8},
	}, degenerate...)
)

func (in input) name() string {
	if in.shuffle != 0 {
		return in.member + "_shuffled"
	}
	return in.member
}

// prepare writes the input as STEM.ine, and as STEM.in for Normaliz. It returns that stem, and whether the rows
// are points.
func (b *bench) prepare(in input) (stem string, points bool, err error) {
	f, err := in.load()
	if err != nil {
		return "", false, err
	}
	if in.shuffle != 0 {
		f.Rows = shuffled(f.Rows, in.shuffle)
	}
	stem = filepath.Join(b.dir, strings.ReplaceAll(in.name(), ".", "_"))
	return stem, f.Generators, errors.Join(
		writeFile(stem+".ine", func(w io.Writer) error { return writeIne(w, f.Rows, f.Generators) }),
		writeFile(stem+".in", func(w io.Writer) error {
			if slices.Contains(in.jobs, normalizList) {
				return writeCone(w, f)
			}
			return writeNormaliz(w, f.Rows)
		}))
}

// shuffled returns the rows in a random order, with one random order of the coordinates. The constant stays first.
func shuffled(rows [][]*big.Rat, seed uint64) [][]*big.Rat {
	random := rand.New(rand.NewPCG(seed, 0))
	columns := random.Perm(len(rows[0]) - 1)
	var result [][]*big.Rat
	for _, i := range random.Perm(len(rows)) {
		row := []*big.Rat{rows[i][0]}
		for _, j := range columns {
			row = append(row, rows[i][1+j])
		}
		result = append(result, row)
	}
	return result
}

func writeIne(w io.Writer, rows [][]*big.Rat, points bool) error {
	return ine.Write(w, poly.Output{
		Generators: points, Columns: len(rows[0]), Count: len(rows), Rows: slices.Values(rows),
	})
}

// writeNormaliz writes the rows with the constant last, as Normaliz has them, and asks for the vertices alone.
func writeNormaliz(w io.Writer, rows [][]*big.Rat) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "amb_space %d\ninhom_inequalities %d\n", len(rows[0])-1, len(rows))
	for _, row := range rows {
		for _, a := range row[1:] {
			fmt.Fprint(out, a.RatString(), " ")
		}
		fmt.Fprintln(out, row[0].RatString())
	}
	fmt.Fprintln(out, "VerticesOfPolyhedron")
	return out.Flush()
}

func writeFile(path string, write func(io.Writer) error) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(f), f.Close())
}
