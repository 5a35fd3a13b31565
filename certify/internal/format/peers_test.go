package format

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format/lp"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The tests of this file hold the readers of LP, MPS and Normaliz to the programs whose formats those are.

// run runs a program in a folder on a file of the given name, and returns the files that it is asked for.
func run(c *lemma.Case, folder, name, text string, results []string, command ...string) (texts []string, err error) {
	for _, result := range results {
		require.NoError(c, os.RemoveAll(filepath.Join(folder, result)))
	}
	require.NoError(c, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = folder
	if out, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w: %s\n%s", err, out, text)
	}
	for _, result := range results {
		written, err := os.ReadFile(filepath.Join(folder, result))
		require.NoError(c, err)
		texts = append(texts, string(written))
	}
	return texts, nil
}

func rat(word string) *big.Rat { x, _ := new(big.Rat).SetString(word); return x }

// parseGLPK reads GLPK's own format, which has one fact on each line.
func parseGLPK(text string) (p program) {
	for line := range strings.Lines(text) {
		w := append(strings.Fields(line), "", "", "", "", "")
		place := func(k int) int { n, _ := strconv.Atoi(w[k]); return n - 1 }
		list := map[string][]bounded{"i": p.constraints, "j": p.variables}
		switch {
		case w[0] == "p":
			p.minimize, p.objective = w[2] == "min", poly.ZeroRow(1+place(4))
			for range 1 + place(3) {
				p.constraints = append(p.constraints, bounded{"", poly.ZeroRow(1 + place(4)), rat("0"), rat("0")})
			}
			for j := range 1 + place(4) {
				p.variables = append(p.variables, bounded{a: high.Unit(1+place(4), j), lower: rat("0")})
			}
		case w[0] == "n" && w[1] == "j":
			p.variables[place(2)].name = w[3]
		case w[0] == "a" && w[1] == "0":
			p.objective[place(2)] = rat(w[3])
		case w[0] == "a":
			p.constraints[place(1)].a[place(2)] = rat(w[3])
		case list[w[0]] != nil:
			ends := map[string][2]*big.Rat{"l": {rat(w[3])}, "u": {nil, rat(w[3])}, "d": {rat(w[3]), rat(w[4])},
				"s": {rat(w[3]), rat(w[3])}}[w[2]]
			list[w[0]][place(1)].lower, list[w[0]][place(1)].upper = ends[0], ends[1]
		}
	}
	return p
}

// rounded spells a reading to nine places, as GLPK computes the ends of a range in floating point.
func rounded(f *poly.File) string {
	for _, row := range f.Rows {
		row[0] = rat(row[0].FloatString(9))
	}
	return reading(f)
}

// We read what glpsol reads from a drawn file, and from each file that it then writes. It reads what we write.
func TestAgreesWithGlpsol(t *testing.T) {
	glpsol, folder := corpus.Program(t, "glpsol"), t.TempDir()
	lemma.Check(t, 150, []string{"--lp", "--mps", "--freemps"}, func(c *lemma.Case) {
		s := speller{Case: c, mark: "."}
		p, form := s.drawProgram(gen.Int(c.T, 1, 4, "m"), gen.Int(c.T, 1, 4, "n")), s.one("--lp", "--mps", "--freemps")
		for i := 0; i < len(p.constraints) && form == "--lp"; i++ {
			if b := &p.constraints[i]; b.lower != nil && !b.isFixed() {
				b.upper = nil
			}
		}
		spelled := s.lp(p)
		if form != "--lp" {
			p.minimize = true
			spelled = s.mps(p, form == "--mps")
		}
		agree := func(form, text string) *poly.File {
			theirs, err := run(c, folder, "in", text, []string{"glp"}, glpsol, form, "in", "--check", "--wglp", "glp")
			require.NoError(c, err)
			ours, err := Read(strings.NewReader(text), Options{Wants: poly.Wants{Objective: true}})
			require.NoError(c, err, text)
			require.Equal(c, rounded(parseGLPK(theirs[0]).file()), rounded(ours), text)
			return ours
		}
		text := unmarked.Replace(spelled.head + strings.Join(spelled.rows, "") + spelled.tail)
		f := agree(form, text)
		again, err := run(c, folder, "in", text, []string{"a", "b", "c"}, glpsol, form, "in", "--check",
			"--wlp", "a", "--wmps", "b", "--wfreemps", "c")
		require.NoError(c, err)
		for k, form := range []string{"--lp", "--mps", "--freemps"} {
			agree(form, again[k])
		}
		o := outputOf(f)
		o.Variables, o.Objective, o.Minimize = f.Variables, f.Objective, f.Minimize
		back := agree("--lp", written(c, lp.Write, o))
		require.Equal(c, fmt.Sprint(f.Variables, f.Objective, f.Minimize),
			fmt.Sprint(back.Variables, back.Objective, back.Minimize))
		requireSameSet(c, f, back, text)
		c.Saw(form)
	})
}

// The programs of Netlib have the rows that glpsol finds in them.
func TestNetlib(t *testing.T) {
	glpsol := corpus.Program(t, "glpsol")
	for _, entry := range strings.Split(strings.TrimSpace(corpusText(t, "lp/expected.tsv")), "\n")[1:] {
		name, _, _ := strings.Cut(entry, "\t")
		result := filepath.Join(t.TempDir(), "glp")
		require.NoError(t, exec.Command(glpsol, "--mps", corpus.Path(t, "lp", name), "--check", "--wglp", result).Run())
		theirs, err := os.ReadFile(result)
		require.NoError(t, err)
		ours, err := Read(strings.NewReader(corpusText(t, "lp/"+name)), Options{Wants: poly.Wants{Objective: true}})
		require.NoError(t, err, name)
		require.True(t, rounded(parseGLPK(string(theirs)).file()) == rounded(ours), name)
	}
}

// drawNormaliz draws an input file. It also returns the form that cuts its cone, which is nil if it is inhomogeneous.
func (s speller) drawNormaliz(d int) (text string, inhomogeneous bool, cut high.Vector) {
	small := func(n int) high.Vector {
		return refine.SpecArray(make([]int, n), func(int) *big.Rat { return big.NewRat(int64(gen.Int(s.T, -2, 3, "x")), 1) })
	}
	kind := s.one("polytope", "generators", "generators", "constraints", "constraints", "constraints")
	if form := s.one("", "", "dehomogenization", "grading"); kind == "polytope" {
		cut = high.Unit(d, d-1)
	} else if form != "" {
		j := gen.Int(s.T, 0, d-1, "coordinate")
		cut, text = high.Unit(d, j), fmt.Sprint(form, " unit_vector ", j+1, "\n")
		if gen.OneIn(s.T, 2, "slanted") {
			cut = slices.Repeat(gen.Row(1), d)
			text = form + "\n" + showRow(cut) + "\n"
		}
	}
	words := map[string][]string{"polytope": {"polytope"}, "generators": {"cone", "subspace", "vertices"},
		"constraints": {"inequalities", "equations", "nonnegative", "signs", "hom_constraints", "inhom_inequalities",
			"inhom_equations", "constraints"}}[kind]
	for range gen.Int(s.T, 1, 3, "items") {
		word := s.one(words...)
		n := d + map[string]int{"polytope": -1, "hom_constraints": -1, "vertices": 1, "inhom_inequalities": 1,
			"inhom_equations": 1}[word]
		if cut != nil && (n > d || word == "constraints") {
			word, n = words[0], d
		}
		rows := refine.SpecArray(make([]int, gen.Int(s.T, 1, 3, "rows")), func(int) high.Vector { return small(n) })
		s.Saw(word)
		switch inhomogeneous = inhomogeneous || n > d; word {
		case "nonnegative":
			text += word + "\n"
		case "signs":
			text += word + "\n" + showRow(refine.SpecArray(rows[0], func(x *big.Rat) *big.Rat { return gen.Row(x.Sign())[0] })) +
				"\n"
		case "constraints", "hom_constraints":
			symbolic := s.one("", " symbolic")
			text += fmt.Sprint(word, " ", len(rows), symbolic, "\n")
			for _, row := range rows {
				right := gen.Int(s.T, -2, 2, "right side")
				inhomogeneous = inhomogeneous || right != 0 && n == d
				left, end := showRow(row), "\n"
				if symbolic != "" {
					left, end = "", ";\n"
					for j, x := range row {
						left += fmt.Sprintf("%+dx[%d]", x.Num(), j+1)
					}
				}
				text += fmt.Sprint(left, s.one(" <= ", " >= ", " = "), right, end)
			}
		default:
			for i := 0; i < len(rows) && word == "vertices"; i++ {
				rows[i][d] = gen.Row(gen.Int(s.T, 1, 3, "denominator"))[0]
			}
			head, lines := s.normalizItem(word, rows, (*big.Rat).RatString)
			text += head + strings.Join(lines, "")
		}
	}
	return fmt.Sprint("amb_space ", d, "\n", text, "SupportHyperplanes\n"), inhomogeneous, cut
}

// We read the polyhedron whose constraints Normaliz computes from a drawn file.
func TestAgreesWithNormaliz(t *testing.T) {
	normaliz, folder := corpus.Program(t, "normaliz"), t.TempDir()
	needed := []string{lemma.Often("cut"), lemma.Often("cone"), lemma.Often("inhomogeneous"), "polytope", "subspace",
		"vertices", "equations", "signs", "hom_constraints", "constraints", "inhom_equations"}
	lemma.Check(t, 200, needed, func(c *lemma.Case) {
		d := gen.Int(c.T, 2, 3, "dimension")
		text, inhomogeneous, cut := speller{Case: c}.drawNormaliz(d)
		ours, refusal := Read(strings.NewReader(text), Options{})
		result, err := run(c, folder, "p.in", text, []string{"p.cst"}, normaliz, "-x=1", "--cst", "p")
		if err != nil || refusal != nil && strings.Contains(refusal.Error(), "negative on a generator") {
			return // Normaliz demands that a grading is positive, and cuts off where a dehomogenization is negative.
		}
		require.NoError(c, refusal, text)
		theirs, words := &poly.File{Columns: 1 + d}, strings.Fields(result[0])
		for _, kind := range []poly.RowKind{poly.InequalityRow, poly.EquationRow} { // rows, columns, entries, a word
			m, _ := strconv.Atoi(words[0])
			n, _ := strconv.Atoi(words[1])
			for row := range slices.Chunk(refine.SpecArray(words[2:2+m*n], rat), max(1, n)) {
				if !inhomogeneous {
					row = append(row, new(big.Rat))
				}
				require.NoError(c, theirs.Add(0, kind, slices.Concat(row[d:], row[:d])))
			}
			words = words[3+m*n:]
		}
		if cut != nil {
			require.NoError(c, theirs.Add(0, poly.EquationRow, slices.Concat(gen.Row(-1), cut)))
		}
		if ours.Columns == d { // Put back the coordinate that is 1.
			j := 1 + slices.IndexFunc(cut, func(x *big.Rat) bool { return x.Sign() != 0 })
			for i, row := range ours.Rows {
				ours.Rows[i] = slices.Insert(row, j, map[bool]*big.Rat{false: new(big.Rat), true: row[0]}[ours.Generators])
			}
			if ours.Columns++; !ours.Generators {
				require.NoError(c, ours.Add(0, poly.EquationRow, slices.Concat(gen.Row(-1), cut)))
			}
		}
		requireSameSet(c, theirs, ours, text)
		c.SawIf(cut != nil, "cut")
		c.SawIf(inhomogeneous, "inhomogeneous")
		c.SawIf(cut == nil && !inhomogeneous, "cone")
	})
}
