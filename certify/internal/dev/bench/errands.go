package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
)

// An errand is one command of ours on a file of the corpus, beside rivals that answer the same question. In their
// command lines FILE stands for that file, LP and IN for the same in the formats of GLPK and Normaliz, and OUT for a
// file to write.
type errand struct {
	file   string // in the corpus
	ours   string
	rivals []rival
}

// A rival is a peer, or the quickest way that we ourselves have.
type rival struct {
	name    string
	program program
	args    string
}

func glpsolOn(mode, file string) rival {
	return rival{"glpsol " + mode, glpsol, mode + " " + file + " --write OUT"}
}

var errands = append(netlib("afiro", "adlittle", "share1b", "boeing2", "brandy", "capri", "bandm", "scsd1"),
	errand{"slow/lp_balances_100.ine", "optimize FILE",
		[]rival{{"scdd_gmp", scdd, "FILE"}, glpsolOn("--xcheck", "--lp LP")}},
	errand{"slow/transport_30.ine", "optimize FILE",
		[]rival{glpsolOn("--exact", "--lp LP"), glpsolOn("--xcheck", "--lp LP")}},
	errand{"slow/sparse_rows_200.ine", "facets FILE", []rival{{"redund", redund, "FILE"}}},
	errand{"slow/eliminate_one_of_12.ine", "project FILE", []rival{{"lrs", lrs, "FILE OUT"}}},
	volume("volume_cross_16.ext"), volume("volume_knapsack_12.ine"), volume("volume_voting_24.ine"),
	errand{"slow/product_of_hexagons.ext", "facets FILE",
		[]rival{{"`--method polar`", polygraph, "facets FILE --method polar --threads 1"}}},
	errand{"slow/bell_less_one_facet.ine", "compare bell_3_3_2_2 FILE",
		[]rival{{"`facets bell_3_3_2_2`", polygraph, "facets bell_3_3_2_2 --threads 1"}}},
)

func volume(file string) errand {
	return errand{"slow/" + file, "volume FILE", []rival{{"Normaliz", normaliz, "-x=1 --Volume IN"}}}
}

const netlibFolder = "lp/"

func netlib(names ...string) (list []errand) {
	for _, name := range names {
		list = append(list, errand{netlibFolder + name + ".mps", "optimize FILE",
			[]rival{glpsolOn("--exact", "--mps FILE"), glpsolOn("--xcheck", "--mps FILE")}})
	}
	return list
}

// A match is an errand beside one of its rivals, as measured.
type match struct {
	errand
	rival        rival
	ours, theirs sample
}

// runErrand times an errand and its rivals in turns. A rival that does not finish is not tried again.
func (b *bench) runErrand(ctx context.Context, e errand) ([]match, error) {
	stem := filepath.Join(b.dir, "errand")
	places := map[string]string{"FILE": stem + filepath.Ext(e.file), "LP": stem + ".lp", "IN": stem + ".in", "OUT": stem +
		".out"}
	if err := e.prepare(corpusFolder, places); err != nil {
		return nil, err
	}
	field := slices.Concat([]rival{{program: polygraph, args: e.ours + " --threads 1"}}, e.rivals)
	taken := make([][]sample, len(field))
	for round := range b.runs {
		for k, r := range field {
			if b.paths[r.program] == "" || round > 0 && summary(taken[k]).ending != finished {
				continue
			}
			call := invocation{program: r.program, args: strings.Fields(r.args), limited: k != 0}
			for l, arg := range call.args {
				if place, isPlace := places[arg]; isPlace {
					call.args[l] = place
				}
			}
			s, err := b.execute(ctx, call, stem+".stdout")
			if err != nil {
				return nil, err
			}
			taken[k] = append(taken[k], s)
		}
	}
	var matches []match
	for k, r := range e.rivals {
		m := match{errand: e, rival: r, ours: summary(taken[0])}
		if taken[1+k] != nil {
			m.theirs = summary(taken[1+k])
		}
		fmt.Fprintf(b.progress, "%s: %s beside %s for %s\n", e.file, m.ours, m.theirs, r.name)
		matches = append(matches, m)
	}
	return matches, nil
}

// prepare copies the file from a folder, as cddlib writes beside its input. It also writes it in each rival's format.
func (e errand) prepare(folder string, places map[string]string) error {
	text, err := os.ReadFile(filepath.Join(folder, e.file))
	if err != nil {
		return err
	}
	for place, write := range map[string]func(io.Writer, *poly.File) error{"LP": writeProgram, "IN": writePolytope} {
		if !slices.ContainsFunc(e.rivals, func(r rival) bool { return slices.Contains(strings.Fields(r.args), place) }) {
			continue
		}
		f, err := format.Read(bytes.NewReader(text), format.Options{Wants: poly.Wants{Objective: place == "LP"}})
		if err != nil {
			return err
		}
		if err := writeFile(places[place], func(w io.Writer) error { return write(w, f) }); err != nil {
			return err
		}
	}
	return os.WriteFile(places["FILE"], text, 0o600)
}

// writePolytope writes the cone over a polytope for Normaliz, graded by its first coordinate.
func writePolytope(w io.Writer, f *poly.File) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "amb_space %d\ngrading unit_vector 1\n", f.Columns)
	for i, row := range f.Rows {
		kind := map[bool]string{true: "cone", false: "inequalities"}[f.Generators]
		if slices.Contains(f.Linearity, i) {
			kind = "equations"
		}
		fmt.Fprintf(out, "%s 1\n%s\n", kind, poly.Output{}.AppendNumbers(nil, poly.Whole(row), " "))
	}
	return out.Flush()
}

// writeProgram writes a program in LP format as its author would, with each row x ≥ 0 as a bound. Our own LP files have
// those as constraints, which would slow a peer down. The constant of the objective is left out.
func writeProgram(w io.Writer, f *poly.File) error {
	out, isBounded := bufio.NewWriter(w), make([]bool, f.Columns)
	sum := func(row []*big.Rat) {
		for j, x := range row[1:] {
			if x.Sign() != 0 {
				fmt.Fprintf(out, " %+d x%d\n", x.Num(), 1+j)
			}
		}
	}
	fmt.Fprintln(out, map[bool]string{true: "Minimize", false: "Maximize"}[f.Minimize])
	sum(poly.Whole(f.Objective))
	fmt.Fprintln(out, "Subject To")
	for i, row := range f.Rows {
		relation := map[bool]string{true: "=", false: ">="}[slices.Contains(f.Linearity, i)]
		j := slices.IndexFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 })
		if relation != "=" && j > 0 && high.Unit(f.Columns, j).Equal(row) {
			isBounded[j] = true
			continue
		}
		row = poly.Whole(row)
		sum(row)
		fmt.Fprintf(out, " %s %d\n", relation, new(big.Int).Neg(row[0].Num()))
	}
	fmt.Fprintln(out, "Bounds")
	for j := 1; j < f.Columns; j++ {
		if !isBounded[j] {
			fmt.Fprintf(out, " x%d free\n", j)
		}
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}

// printErrands writes their table, and after it the mean speedup over each rival on Netlib.
func (r report) printErrands(w io.Writer) {
	var cells [][]string
	onNetlib := map[string][]match{}
	for _, m := range r.matches {
		command := strings.Replace(m.errand.ours, "FILE", filepath.Base(m.file), 1)
		cells = append(cells, []string{"`" + command + "`", m.ours.String(), m.rival.name, m.theirs.String(),
			speedup(m.ours, m.theirs)})
		if strings.HasPrefix(m.file, netlibFolder) && m.theirs.ending != absent {
			onNetlib[m.rival.name] = append(onNetlib[m.rival.name], m)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(onNetlib)) {
		cells = append(cells, []string{"Netlib, geometric mean", nothing, name, nothing, meanSpeedup(onNetlib[name])})
	}
	markdown(w, "CPU time on one thread, for linear programs and other easy jobs of the corpus. Each writes its answer.",
		[]string{"job", "Polygraph", "rival", "its time", "speedup"}, cells)
}

// meanSpeedup returns the geometric mean. It is only a lower bound if a rival was stopped.
func meanSpeedup(matches []match) string {
	product, bound := 1.0, ""
	for _, m := range matches {
		if m.theirs.ending == crashed {
			return nothing
		}
		if product *= m.theirs.cpu.Seconds() / m.ours.seconds(); m.theirs.ending == outOfTime {
			bound = "over "
		}
	}
	return bound + times(math.Pow(product, 1/float64(len(matches))))
}
