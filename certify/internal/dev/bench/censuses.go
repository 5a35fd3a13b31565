package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"

	"github.com/dustin/go-humanize"

	"github.com/polygraph-go/polygraph/high"
)

// A census is a polytope whose classes are known: from the literature, or for the last two by a formula.
type census struct {
	member  string
	classes int
	total   int64
}

var censuses = []census{
	{"tsp_8", 24, 194_187}, {"bell_4_4_2_2", 175, 36_391_264}, {"cut_8", 147, 217_093_472},
	{"metric_8", 533, 1_550_825_600}, {crossByPoints, 1, 1 << 30}, {"birkhoff_10", 1, 3_628_800},
}

// crossByPoints names the cross polytope in dimension 30, by its vertices.
const crossByPoints = "cross_30_by_points"

func (c census) name() string { return "classes/" + c.member }

func (c census) rows() (rows [][]*big.Rat, points bool, err error) {
	if c.member != crossByPoints {
		f, err := input{member: c.member}.load()
		return f.Rows, f.Generators, err
	}
	for j := 1; j <= 30; j++ {
		rows = append(rows, high.Unit(31, 0).Plus(high.Unit(31, j)), high.Unit(31, 0).Plus(high.Unit(31, j).Neg()))
	}
	return rows, true, nil
}

// takeCensus runs classes once on shuffled rows and two threads, and then check on its certificate. It demands the
// known counts of both, and returns a row of the table.
func (b *bench) takeCensus(ctx context.Context, c census) ([]string, error) {
	rows, points, err := c.rows()
	stem := filepath.Join(b.dir, "census")
	if err == nil {
		err = writeFile(stem+".ine", func(w io.Writer) error { return writeIne(w, shuffled(rows, 9), points) })
	}
	if err != nil {
		return nil, err
	}
	var samples []sample
	for _, args := range [][]string{
		{"classes", stem + ".ine", "-o", stem + ".cert"}, {"check", stem + ".ine", stem + ".cert", "--list", "classes"},
	} {
		args = append(args, "--json", "--threads", "2", "--max-memory", "2GiB")
		s, err := b.execute(ctx, invocation{program: polygraph, args: args}, stem+".stdout")
		if err == nil {
			err = c.confirm(stem + ".stdout")
		}
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(b.progress, "%s, %s: %s\n", c.name(), args[0], s)
		samples = append(samples, s)
	}
	info, err := os.Stat(stem + ".cert")
	if err != nil {
		return nil, err
	}
	return []string{"`" + c.member + "`", fmt.Sprint(c.classes), humanize.Comma(c.total), duration(samples[0].wall),
		samples[0].String(), size(float64(samples[0].memory)), size(float64(info.Size())), duration(samples[1].wall)}, nil
}

// confirm reads an answer, and compares its counts with the known ones.
func (c census) confirm(path string) error {
	var got struct {
		Classes []json.RawMessage
		Total   int64
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &got)
	}
	if err == nil && (len(got.Classes) != c.classes || got.Total != c.total) {
		err = fmt.Errorf("there are %d classes of %d members, and not %d of %d", len(got.Classes), got.Total, c.classes,
			c.total)
	}
	return err
}

func (r report) printCensuses(w io.Writer) {
	markdown(w, "Classes, proved and checked on two threads from shuffled rows and columns. Each is one run.",
		[]string{"input", "classes", "members", "by the clock", "CPU time", "peak memory", "certificate", "`check`"},
		r.censuses)
}
