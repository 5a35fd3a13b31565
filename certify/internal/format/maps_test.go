package format

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The tests of this file read PANDA's maps, and the reduced rows that stand for their orbits.

// image spells a sum without spaces, with its terms in any order.
func (s speller) image(row []*big.Rat, names []string) (text string) {
	for _, j := range rapid.Permutation(low.Range(len(row))).Draw(s.T, "terms") {
		term := new(big.Rat).Abs(row[j]).RatString()
		if j != 0 && term == "1" && !gen.OneIn(s.T, 4, "one") {
			term = names[j-1]
		} else if j != 0 {
			term += s.one("", "*") + names[j-1]
		}
		if row[j].Sign() < 0 {
			text += "-" + term
		} else if row[j].Sign() > 0 || gen.OneIn(s.T, 6, "zero") {
			text += "+" + term
		}
	}
	return strings.TrimPrefix(text, s.one("+", "+", ""))
}

// No row of an orbit is taken for another that looks like it.
func TestOrbitsOfLookalikes(t *testing.T) {
	for _, pair := range gen.Lookalikes() {
		text := "Names:\nx y z\nMaps:\nx y -z\nReduced Vertices:\n"
		for _, u := range pair {
			text += fmt.Sprintln(u[0].RatString(), u[1].RatString(), 1)
		}
		require.Len(t, mustRead(t, text, table.None).Rows, 4, text)
	}
}

// Reduced rows stand for their orbits. The maps here move, negate and shift the coordinates of a cube's centre, often
// on slanted or stretched axes. The orbits are found on points: each inequality is the one whose polar is that point.
func TestEveryOrbit(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"Vertices", "Rays", "Lines", "Inequalities", "long"}, func(c *lemma.Case) {
		s, names, centre := speller{Case: c, mark: "."}, []string{"x", "y", "z"}, gen.Row(0, 0, 0)
		if !gen.OneIn(c.T, 3, "linear") {
			centre = gen.Row(1, 0, -2)
		}
		kinds := gen.Pick(c.T, [][]string{{"Vertices", "Rays", "Lines"}, {"Inequalities"}}, "side")
		var parts []string
		var maps []high.Matrix
		slant := gen.Pick(c.T, []int{0, 0, 1, -1, 2}, "slant")
		axes := high.Matrix{gen.Row(1, slant, 0), gen.Row(0, 1, slant), gen.Row(0, 0, 1)}
		inverse := high.Matrix{gen.Row(1, -slant, slant*slant), gen.Row(0, 1, -slant), gen.Row(0, 0, 1)}
		for k := range axes {
			length := big.NewRat(gen.Pick(c.T, []int64{1, 1, 2, 3}, "length"), 1)
			axes[k] = axes[k].Times(length)
			for _, row := range inverse {
				row[k].Quo(row[k], length)
			}
		}
		for range gen.Int(c.T, 1, 3, "maps") {
			var M high.Matrix
			text := s.one("Maps:\n", "MAPS\n")
			for _, k := range rapid.Permutation([]int{0, 1, 2}).Draw(c.T, "places") {
				M = append(M, axes[k].Times(big.NewRat(int64(1-2*gen.Int(c.T, 0, 1, "sign")), 1)))
			}
			M = high.Map(inverse, func(weights high.Vector) high.Vector { return M.Combine(weights, 3) })
			for j, row := range M {
				text += s.image(slices.Concat(high.Vector{new(big.Rat).Sub(centre[j], row.Dot(centre))}, row), names) + " "
			}
			if len(kinds) == 1 { // Put into an inequality, a map acts by its transpose.
				M = high.Matrix{M.Column(0), M.Column(1), M.Column(2)}
			}
			maps, parts = append(maps, M), append(parts, text+"\n")
		}
		rowOf := func(kind string, u high.Vector) high.Vector {
			switch kind {
			case "Vertices":
				return slices.Concat(gen.Row(1), u.Plus(centre))
			case "Rays", "Lines":
				return slices.Concat(gen.Row(0), u)
			}
			return slices.Concat(high.Vector{new(big.Rat).Sub(big.NewRat(1, 1), u.Dot(centre))}, u)
		}
		want := map[string]bool{}
		key := func(row high.Vector, linear bool) string { return fmt.Sprint(row.Direction(), linear) }
		var seen high.Matrix // the orbits so far
		for range gen.Int(c.T, 1, 4, "rows") {
			u := high.Vector{big.NewRat(1, int64(gen.Int(c.T, 1, 2, "x"))), big.NewRat(int64(gen.Int(c.T, 0, 1, "y")), 2),
				big.NewRat(int64(gen.Pick(c.T, []int{0, 0, 17, 1 << 60, 1<<60 + 1}, "z")), 1)}
			if gen.OneIn(c.T, 3, "wide") { // Two rows may then differ only past a word.
				j := gen.Int(c.T, 0, 2, "place")
				u[j].Add(u[j], new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(gen.Int(c.T, 63, 66, "bits")))))
			}
			if seen != nil && gen.OneIn(c.T, 2, "again") {
				u = gen.Pick(c.T, seen, "member")
			}
			kind, reduced, orbit := s.one(kinds...), s.one("Reduced ", "Reduced ", ""), high.Matrix{u}
			line, linear := s.numbers(rowOf(kind, u)[1:]), kind == "Lines"
			if len(kinds) == 1 {
				line = s.relation(rowOf(kind, u), names, linear)
			}
			keyword := s.one(kind, cmp.Or(map[string]string{"Vertices": "Convex Hull", "Rays": "Conical Hull"}[kind], kind))
			parts = append(parts, strings.ReplaceAll(reduced+keyword, " ", s.space())+s.one(":", "", " :")+s.lineEnd()+line+"\n")
			for next := 0; next < len(orbit); next++ {
				want[key(rowOf(kind, orbit[next]), linear)] = true
				for _, M := range maps {
					if u := M.Apply(orbit[next]); reduced != "" && !slices.ContainsFunc(orbit, u.Equal) {
						orbit = append(orbit, u)
					}
				}
			}
			seen = append(seen, orbit...)
			c.Saw(kind)
		}
		text := unmarked.Replace(strings.Join(rapid.Permutation(append(parts, "Names:\nx y z\n")).Draw(c.T, "sections"), ""))
		f, got := mustRead(c, text, table.None), map[string]bool{}
		for i, row := range f.Rows {
			got[key(row, slices.Contains(f.Linearity, i))] = true
		}
		require.Equal(c, want, got, text)
		c.SawIf(len(want) > 64, "long")
	})
}

// A map need only be a symmetry where the equations hold. Here each image has any multiple of an equation added, and
// the file is the same simplex as with the plain maps.
func TestMapsModuloEquations(t *testing.T) {
	lemma.Check(t, 100, nil, func(c *lemma.Case) {
		s, n := speller{Case: c, mark: "."}, gen.Int(c.T, 2, 5, "n")
		names, equation := poly.Numbered(n), high.Vector(slices.Concat(gen.Row(-1), slices.Repeat(gen.Row(1), n)))
		head, turn := "Names: "+strings.Join(names, " ")+"\nEquations:\n"+names.Relation(equation, true)+"\n", ""
		for j := range n {
			turn += s.image(high.Unit(1+n, 1+(j+1)%n).Plus(equation.Times(gen.Row(gen.Int(c.T, -2, 2, "k"))[0])), names) + " "
		}
		text := head + "Maps:\n" + turn + "\nReduced Inequalities:\nx1 >= 0\n"
		f := mustRead(c, text, table.None)
		require.Len(c, f.Rows, 1+n, text)
		requireSameSet(c, mustRead(c, head+strings.Join(names, " >= 0\n")+" >= 0\n", table.None), f, text)
	})
}

// A point has its whole orbit under any cycles side by side, some of which may change a sign.
func TestOrbitsUnderCycles(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 100, []string{"long"}, func(c *lemma.Case) {
		var images, point []string
		order := 1
		for _, length := range rapid.SliceOfN(rapid.IntRange(1, 5), 1, 4).Draw(c.T, "cycles") {
			first, negated := len(point), gen.OneIn(c.T, 5, "negated")
			for k := range length {
				images, point = append(images, fmt.Sprint("x", first+1+(k+1)%length)), append(point, fmt.Sprint(first+1+k))
			}
			if negated {
				images[first], length = "-"+images[first], 2*length
			}
			for step := order; order%length != 0; {
				order += step
			}
		}
		text := fmt.Sprintf("Names: %s\nMaps:\n%s\nReduced Vertices:\n%s\n",
			strings.Join(poly.Numbered(len(point)), " "), strings.Join(images, " "), strings.Join(point, " "))
		require.Len(c, mustRead(c, text, table.None).Rows, order, text)
		c.SawIf(order > 10, "long")
	})
}

// A row has its whole orbit in hundreds of variables.
func TestAWideOrbit(t *testing.T) {
	const n = 270
	names := []string(poly.Numbered(n))
	f := mustRead(t, fmt.Sprintf("Names: %s\nMaps:\n%s x1\nReduced Inequalities:\nx1 >= 0\n", strings.Join(names, " "),
		strings.Join(names[1:], " ")), table.None)
	require.Len(t, f.Rows, n)
	for j, row := range f.Rows {
		require.True(t, high.Unit(1+n, 1+j).Equal(row), "row %d", j)
	}
}

// Each of hundreds of maps counts, at any place. One is a mirror, and the others all swap x and y.
func TestEachOfManyMaps(t *testing.T) {
	const n = 270
	for _, k := range []int{0, 1, 31, 32, 63, 64, 128, 255, 256, n} {
		maps := strings.Repeat("y x z\n", k) + "x y -z\n" + strings.Repeat("y x z\n", n-k)
		require.Len(t, mustRead(t, "Names: x y z\nMaps:\n"+maps+"Reduced Vertices:\n1 2 3\n", table.None).Rows, 4, k)
	}
}
