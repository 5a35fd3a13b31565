package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
)

// On degenerate inputs we race Normaliz, and each lists the other description.
var (
	sides = []job{list, normalizList}

	degenerate = []input{
		{member: "cp6.ext", jobs: sides},
		{member: "mp6.ine", jobs: sides},
		{member: "bell_3_3_2_2", jobs: sides},
		{member: "birkhoff_6", jobs: sides},
		{member: "mit.ine", jobs: sides},
		{member: "mit31-20.ine", jobs: sides},
		{member: "mit41-16.ine", jobs: sides},
		{member: "prodst62.ext", jobs: sides},
		{member: "fq48-19.ine", jobs: []job{list, listOnTwo, normalizList}},
		{member: "cp6.ine", jobs: sides},
		{member: "cross_12", jobs: sides},
		{member: zeroOne, jobs: sides},
		{member: "tsp_7", jobs: sides, shuffle: 3},
		{member: "bell_4_3_2_2", jobs: sides, shuffle: 4},
		{member: "birkhoff_7", jobs: sides, shuffle: 5},
		{member: "cut_7", jobs: sides, shuffle: 6},
		{member: "metric_7", jobs: sides, shuffle: 7},
	}
)

// zeroOne names 100 random corners of the cube of dimension 10.
const zeroOne = "random_01"

// corpusFolder holds the files of the errands and, under hard, the inputs whose names have a suffix.
var corpusFolder = filepath.Join("..", "shared", "corpus")

// load returns the rows of an input.
func (in input) load() (*poly.File, error) {
	if in.member == zeroOne {
		f := &poly.File{Generators: true, Columns: 11}
		for _, corner := range rand.New(rand.NewPCG(1, 0)).Perm(1 << 10)[:100] {
			row := poly.ZeroRow(f.Columns)
			for j, x := range row {
				x.SetInt64(int64((2*corner + 1) >> j & 1))
			}
			f.Rows = append(f.Rows, row)
		}
		return f, nil
	}
	if filepath.Ext(in.member) == "" {
		p, err := catalog.Polyhedron(in.member)
		return &poly.File{Generators: p.Generators, Columns: p.Columns, Rows: p.Rows}, err
	}
	file, err := os.Open(filepath.Join(corpusFolder, "hard", in.member))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return format.Read(file, format.Options{})
}

// writeCone writes an input for Normaliz as a cone, the form in which it is fastest, and asks for the other side alone.
func writeCone(w io.Writer, f *poly.File) error {
	kind, goal, rows := "cone", "SupportHyperplanes", f.Rows
	if !f.Generators {
		kind, goal, rows = "inequalities", "ExtremeRays", append(slices.Clip(rows), high.Unit(f.Columns, 0))
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "amb_space %d\n%s %d\n", f.Columns, kind, len(rows))
	for _, row := range rows {
		for _, x := range row {
			fmt.Fprint(out, x.RatString(), " ")
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, goal)
	return out.Flush()
}

// printSides writes the table of the degenerate inputs.
func (r report) printSides(w io.Writer) {
	var cells [][]string
	for _, row := range r.rows {
		if ours, theirs := row.samples[list], row.samples[normalizList]; slices.Contains(row.jobs, normalizList) {
			cells = append(cells, []string{"`" + row.name() + "`", row.vertices(), ours.String(), theirs.String(),
				speedup(ours, theirs)})
		}
	}
	markdown(w, "CPU time on one thread, to list the other description.",
		[]string{"input", "rows listed", "Polygraph", "Normaliz", "speedup"}, cells)
}
