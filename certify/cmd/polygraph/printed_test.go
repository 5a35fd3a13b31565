package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas are about the library. This file ties the command to it: what a command prints, for programs and for
// people, is what the library has certified.

// A console runs commands on one polyhedron, within the process.
type console struct {
	*lemma.Case
	p      certify.Polyhedron
	folder string
}

func (s console) file(name string, p certify.Polyhedron) string {
	var text bytes.Buffer
	require.NoError(s, ine.Write(&text, poly.Output{Generators: p.Generators, Columns: p.Columns, Count: len(p.Rows),
		Rows: slices.Values(p.Rows), Linearity: p.Linearity}))
	require.NoError(s, os.WriteFile(filepath.Join(s.folder, name), text.Bytes(), 0o600))
	return filepath.Join(s.folder, name)
}

func (s console) run(args ...string) string {
	out, err := os.Create(filepath.Join(s.folder, "out"))
	require.NoError(s, err)
	notices, err := os.Create(filepath.Join(s.folder, "notices"))
	require.NoError(s, err)
	os.Stdout, os.Stderr, out, notices = out, notices, os.Stdout, os.Stderr
	status := execute(append(args, "--max-memory=8G"))
	os.Stdout, os.Stderr, out, notices = out, notices, os.Stdout, os.Stderr
	require.NoError(s, errors.Join(out.Close(), notices.Close()))
	require.Zero(s, status, args)
	text, err := os.ReadFile(out.Name())
	require.NoError(s, err)
	return string(text)
}

// A fact is a key of the JSON, the key of the same in the text if that has it, and its value as both spell it.
type fact struct{ key, field, value string }

var punctuation = strings.NewReplacer("[", "", "]", "", "(", "", ")", "", ",", "", `"`, " ", "null", "", ":", " ")

func bare(text string) string { return strings.Join(strings.Fields(punctuation.Replace(text)), " ") }

func say[T any](value T) string { return fmt.Sprint(value) }

func sayRow(x []*big.Rat) string { return say(refine.SpecArray(x, (*big.Rat).RatString)) }

func sayRows(rows []int) string { return say(refine.SpecArray(rows, func(i int) int { return i + 1 })) }

var (
	stretch = regexp.MustCompile(`\b\d+-\d+`)
	about   = regexp.MustCompile(`\(about .*|, (within|more than) the dimension.*`)
)

// prints demands some facts of a command. A key that is left out has the empty value.
func (s console) prints(args []string, facts ...fact) {
	var object map[string]json.RawMessage
	require.NoError(s, json.Unmarshal([]byte(s.run(append(args, "--json")...)), &object))
	fields := map[string]string{}
	for line := range strings.Lines(s.run(args...)) {
		if _, verdict, is := strings.Cut(line, ": certified, "); is {
			fields["verdict"] = verdict
		} else if len(line) > 20 {
			fields[strings.TrimSpace(line[:20])] = stretch.ReplaceAllStringFunc(about.ReplaceAllString(line[20:], ""),
				func(ends string) string {
					var from, to int32
					_, err := fmt.Sscanf(ends, "%d-%d", &from, &to)
					require.NoError(s, err)
					return say(low.Range(int(to) + 1)[from:])
				})
		}
	}
	for _, f := range facts {
		if f.key != "" {
			require.Equal(s, bare(f.value), bare(strings.ReplaceAll(string(object[f.key]), ",", " ")), "%s of %s", f.key, args)
		}
		if f.field != "" {
			require.Equal(s, bare(f.value), bare(fields[f.field]), "%s of %s", f.field, args)
		}
	}
}

// lists demands that a command writes a polyhedron, in a drawn format.
func (s console) lists(want certify.Polyhedron, args ...string) {
	form := gen.Pick(s.T, []string{"--digits=0", "--json", "--format=csv", "--format=text"}, "format")
	if form != "--digits=0" {
		args = append(args, form)
	}
	f, err := format.Read(strings.NewReader(s.run(args...)), format.Options{})
	require.NoError(s, err)
	for _, i := range f.Linearity {
		if form == "--format=text" && !f.Generators { // It writes b + a·x = 0 as a·x = -b, which is read with a·x negated.
			f.Rows[i] = high.Vector(f.Rows[i]).Neg()
		}
	}
	require.Equal(s, say(want), say(polyhedronOf(f)), args)
}

func TestCommandsPrintWhatIsCertified(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(1000)) // Each run makes the whole tree of commands.
	folder := t.TempDir()
	kinds := []string{"empty", "unbounded", "optimal", "conflict with an equation", "spindle", "flat", "hidden", "neither"}
	lemma.Check(t, 30, kinds, func(c *lemma.Case) {
		s := console{c, certify.Polyhedron(gen.Polyhedron(c.T)), folder}
		if m := len(s.p.Rows); m != 0 && !s.p.Generators && gen.OneIn(c.T, 4, "conflict") {
			beyond := high.Vector(gen.Pick(c.T, s.p.Rows, "row")).Plus(high.Unit(s.p.Columns, 0))
			s.p.Rows, s.p.Linearity = append(s.p.Rows, beyond), append(s.p.Linearity, m)
		}
		r, err := prove.Certify(t.Context(), s.p, certify.Options{})
		require.NoError(c, err)
		input := s.file("input", s.p)
		s.report(input, r)
		s.lists(r.ByGenerators(), "vertices", input)
		s.lists(r.ByRows(), "facets", input)
		s.optimum(input)
		s.projection(input)
		s.comparison(input)
		s.volume(input, r)
		if r.Status != certify.Empty {
			s.paths(input, r)
		}
	})
}

func (s console) report(input string, r *certify.Report) {
	redundant, hidden := "redundant rows", "hidden equations"
	if s.p.Generators {
		redundant, hidden = "rows not extreme", "hidden lines"
	}
	facts := []fact{{"status", "verdict", say(r.Status)}, {"redundant_rows", redundant, sayRows(r.Redundant)},
		{"hidden_linearity_rows", hidden, sayRows(r.Hidden)}, {"conflicting_rows", "conflicting rows", sayRows(r.Conflict)}}
	if s.SawIf(r.Hidden != nil, "hidden"); r.Status == certify.Unbounded {
		facts = append(facts, fact{"rays", "rays", say(r.Rays)}, fact{"lines", "lines", say(r.Lines)})
	}
	if d := r.Diameter; d != nil {
		holds, _ := r.HirschHolds()
		facts = append(facts, fact{"dimension", "dimension", say(r.Dimension)}, fact{"facets", "facets", say(r.Facets)},
			fact{"vertices", "vertices", say(r.Vertices)}, fact{"edges", "edges", say(r.Edges)},
			fact{"diameter", "diameter", say(d.Lower)}, fact{"diameter_ends", "", sayRow(slices.Concat(d.Ends[:]...))},
			fact{"", "from", sayRow(d.Ends[0])}, fact{"", "to", sayRow(d.Ends[1])}, fact{"hirsch_holds", "", say(holds)},
			fact{"", "Hirsch bound", say(r.HirschBound()) + map[bool]string{true: " holds", false: " violated"}[holds]})
	}
	stored := filepath.Join(s.folder, "stored")
	s.prints([]string{"certify", input, "-o", stored}, facts...)
	s.prints([]string{"check", input, stored}, facts...)
}

func (s console) optimum(input string) {
	n, sense := s.p.Columns-1, gen.Pick(s.T, []string{"maximize", "minimize"}, "sense")
	row := gen.Row(rapid.SliceOfN(rapid.IntRange(-2, 2), n, n).Draw(s.T, "objective")...)
	goal := certify.Objective{Row: slices.Concat(gen.Row(0), row), Minimize: sense == "minimize"}
	r, _, err := prove.Optimize(s.Context(), s.p, goal, certify.Options{})
	require.NoError(s, err)
	value, terms, conflict := "", "", []int(nil)
	for i, x := range r.Multipliers {
		if x.Sign() == 0 {
			continue
		}
		if terms += fmt.Sprintf(" row %d %s", i+1, x.RatString()); r.Status == certify.Empty {
			conflict = append(conflict, i)
			s.SawIf(x.Sign() < 0, "conflict with an equation")
		}
	}
	if s.Saw(string(r.Status)); r.Value != nil {
		value = r.Value.RatString()
	}
	stored := filepath.Join(s.folder, "stored")
	for _, args := range [][]string{
		{"optimize", input, "--" + sense, strings.Join(spell(row), ","), "-o", stored}, {"check", input, stored},
	} {
		s.prints(args, fact{"status", "verdict", say(r.Status)}, fact{"sense", "", sense},
			fact{"objective", "", sayRow(goal.Row)}, fact{"value", "value", value}, fact{"point", "point", sayRow(r.Point)},
			fact{"direction", "direction", sayRow(r.Direction)}, fact{"multipliers", "", sayRow(r.Multipliers)},
			fact{"", "multipliers", terms}, fact{"conflicting_rows", "conflicting rows", sayRows(conflict)})
	}
}

func (s console) projection(input string) {
	order := rapid.Permutation(refine.SpecArray(low.Range(s.p.Columns-1), refine.SpecIntOrd)).Draw(s.T, "order")
	kept := gen.Int(s.T, 1, len(order), "kept")
	flag, named, onto := "--onto", order[:kept], order[:kept]
	if kept < len(order) && gen.OneIn(s.T, 2, "eliminate") {
		flag, named, onto = "--eliminate", order[kept:], slices.Sorted(slices.Values(onto))
	}
	r, _, err := prove.Project(s.Context(), s.p, onto, certify.Options{})
	require.NoError(s, err)
	stored := filepath.Join(s.folder, "stored")
	s.lists(r.ByRows(), "project", input, flag, strings.ReplaceAll(bare(sayRows(named)), " ", ","), "-o", stored)
	f, err := format.Read(strings.NewReader(s.run("check", input, stored)), format.Options{})
	require.NoError(s, err)
	require.Equal(s, say(r.ByRows()), say(polyhedronOf(f)))
}

func (s console) comparison(input string) {
	other := certify.Polyhedron{Columns: s.p.Columns, Generators: gen.OneIn(s.T, 2, "points")}
	for range 2 {
		row := rapid.SliceOfN(rapid.IntRange(-1, 1), s.p.Columns-1, s.p.Columns-1).Draw(s.T, "row")
		other.Rows = append(other.Rows, gen.Row(append([]int{1}, row...)...))
	}
	r, _, err := prove.Compare(s.Context(), s.p, other, certify.Options{})
	require.NoError(s, err)
	s.Saw(string(r.Relation))
	facts := []fact{{"relation", "", say(r.Relation)}}
	for k, only := range []*certify.Separation{r.OnlyInA, r.OnlyInB} {
		object, point := "", ""
		if only != nil {
			point = sayRow(only.Point)
			holdsOn, err := prove.Certify(s.Context(), []certify.Polyhedron{other, s.p}[k], certify.Options{})
			require.NoError(s, err)
			generators, violation := gen.Matrix(holdsOn.ByGenerators().Rows), ""
			if only.Violation != nil {
				violation = only.Violation.RatString()
			}
			object = fmt.Sprintf("{ point %s inequality %s equation %t violation %s }", point, sayRow(only.Inequality),
				len(generators) != 0 && generators.Apply(only.Inequality).IsZero(), violation)
		}
		facts = append(facts, fact{"only_in_" + "ab"[k:k+1], "", object}, fact{"", "only in " + "AB"[k:k+1], point})
	}
	second, stored := s.file("other", other), filepath.Join(s.folder, "stored")
	s.prints([]string{"compare", input, second, "-o", stored}, facts...)
	s.prints([]string{"check", input, second, stored}, facts...)
}

func (s console) volume(input string, r *certify.Report) {
	v, err := r.Volume(s.Context())
	require.NoError(s, err)
	facts := []fact{{"volume", "", ""}, {"", "volume", "infinite"}}
	if v.Value != nil {
		facts = []fact{{"volume", "volume", v.Value.RatString()}}
	}
	if r.Status == certify.Polytope && 0 < r.Dimension && r.Dimension < s.p.Columns-1 {
		facts = append(facts, fact{"projected_volume", "volume on those", v.Projected.RatString()},
			fact{"free_coordinates", "", sayRows(v.Free)})
		s.Saw("flat")
	}
	s.prints([]string{"volume", input}, append(facts, fact{"dimension", "dimension", say(r.Dimension)})...)
}

func (s console) paths(input string, r *certify.Report) {
	from, to := gen.Int(s.T, 0, r.Vertices-1, "from"), gen.Int(s.T, 0, r.Vertices-1, "to")
	path, err := r.Path(s.Context(), from, to)
	require.NoError(s, err)
	s.prints([]string{"distance", input, say(from + 1), "(" + strings.Join(spell(r.Vertex(to)), ",") + ")"},
		fact{"distance", "", say(len(path) - 1)}, fact{"", "verdict", "distance " + say(len(path)-1)},
		fact{"path", "", sayRows(path)}, fact{"coordinates", "", sayRow(slices.Concat(refine.SpecArray(path, r.Vertex)...))})
	found, err := r.Spindle(s.Context())
	require.NoError(s, err)
	facts := []fact{{"spindle", "", "false"}, {"", "verdict", "not a spindle"}}
	if found != nil {
		facts = []fact{{"spindle", "", "true"}, {"", "verdict", "a spindle"}, {"length", "length", say(found.Length)},
			{"apex_numbers", "", sayRows(found.Apexes[:])}, {"exceeds_dimension", "", say(found.Length > r.Dimension)}}
		s.Saw("spindle")
	}
	s.prints([]string{"spindle", input}, facts...)
}
