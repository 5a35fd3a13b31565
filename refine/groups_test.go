package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file list whole groups, where a prover lists a few generators.

// A linear map is given by what it does.
type linear func(high.Vector) high.Vector

func (M linear) columns(n int) high.Matrix {
	return refine.SpecArray(span(0, n), func(j int) high.Vector { return M(high.Unit(n, j)) })
}

// signedOrders returns the maps that permute and negate the coordinates after the first.
func signedOrders(n int) (group []linear) {
	orders(n, func(place []int32) {
		for signs := range tuples(n, 1, -1) {
			group = append(group, func(y high.Vector) high.Vector {
				return slices.Concat(y[:1], entrywise(scattered(y[1:], place), gen.Row(signs...), (*big.Rat).Mul))
			})
		}
	})
	return group
}

// symmetryOf finds out what a map does to some rows.
func symmetryOf(H high.Matrix, M linear) low.Symmetry {
	columns := M.columns(len(H[0]))
	g, places := low.Symmetry{Matrix: byColumns(columns), Rows: make([]int32, len(H))}, map[string]int{}
	for i, h := range H {
		places[keyOf(h)] = i
	}
	for j, h := range H {
		g.Rows[places[keyOf(columns.Apply(h))]] = int32(j)
	}
	return g
}

// Theorem, by exhaustion: each symmetry is checked, though it is the identity, a copy, or the inverse or the product of
// others. The list is the group of a square, twice over, and one entry of one matrix is changed.
func TestEveryMemberOfAGroup(t *testing.T) {
	t.Parallel()
	in, cases := polyhedron([]int{1, 1, 0}, []int{1, -1, 0}, []int{1, 0, 1}, []int{1, 0, -1}), 0
	C := refine.SpecInput(in).Cone()
	for ofProof, H := range map[bool]high.Matrix{true: C.H, false: matrix(in.Rows)} {
		group := slices.Repeat(refine.SpecArray(signedOrders(2), func(M linear) low.Symmetry { return symmetryOf(H, M) }), 2)
		check := func(list []low.Symmetry, checker certify.Checker) error {
			e := exhibit{in: in, proof: &low.Symmetric{Symmetries: list, Proof: inOrder(len(C.H))}}
			if cases++; ofProof {
				e.proof = represented(C, []arith.Vec{ints(1, 1, 1)}, 1, list...)
			}
			_, err := e.check(checker)
			return err
		}
		for _, checker := range []certify.Checker{certify.High, certify.Low} {
			require.NoError(t, check(group, checker))
			for k, g := range group {
				for at := range tuples(2, 0, 1, 2) {
					bad := low.Symmetry{Rows: g.Rows, Matrix: replaced(g.Matrix, at[0], added(g.Matrix[at[0]], at[1], twoTo(1)))}
					require.ErrorContains(t, check(replaced(group, k, bad), checker), fmt.Sprint("the matrix of symmetry ", k+1, " "))
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: under any one symmetry of a square or a cube, no orbit can be left out, however like another it looks.
func TestEveryOrbitIsNeeded(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		side, cases := polyhedron([]int{1, 1}, []int{1, -1}), 0
		for _, in := range []low.Input{times(side, side), times(side, times(side, side))} {
			C := refine.SpecInput(in).Cone()
			for _, M := range signedOrders(in.Columns - 1) {
				var R []arith.Vec
				seen := map[string]bool{}
				for _, y := range C.ExtremeRays() {
					if !seen[keyOf(y)] {
						R = append(R, vec(y))
					}
					for ; !seen[keyOf(y)]; y = M(y) {
						seen[keyOf(y)] = true
					}
				}
				for k := range len(R) + 1 {
					some := slices.Delete(slices.Clone(R), k, min(k+1, len(R)))
					step, _ := verdict(exhibit{in: in, proof: represented(C, some, len(some), symmetryOf(C.H, M))})
					require.Equal(t, map[bool]string{true: "neighbours"}[k < len(R)], step)
					cases++
				}
			}
		}
		lemma.Ran(t, cases)
	})
}

// Theorem: whichever face of a polytope is sent to infinity, a symmetry is accepted for the answer just if it keeps
// that face. In the polygons, one vertex alone shows that it does not. The large one has every seventh face tried, and
// each face of the octahedron meets a quarter of its group.
func TestEveryFaceAtInfinity(t *testing.T) {
	t.Parallel()
	mirror, cases := []linear{func(y high.Vector) high.Vector { return replaced(y, 1, y.Neg()[1]) }}, 0
	parabola := func(n int) low.Input {
		return hullOf(refine.SpecArray(span(-n, 2*n+1), func(i int) []int { return []int{1, i, i*i - 1} })...)
	}
	octahedron := hullOf(refine.SpecArray(span(0, 6), func(k int) []int {
		return replaced([]int{1, 0, 0, 0}, 1+k/2, 1-k%2*2)
	})...)
	for k, rows := range []low.Input{parabola(4), parabola(35), octahedron} {
		r, err := proved(rows, certify.Cover).check(certify.Low)
		require.NoError(t, err)
		H, Y, n := matrix(rows.Rows), matrix(r.ByGenerators().Rows), rows.Columns
		faces := facesOf(H, Y)
		for place, f := range faces {
			f, group := high.Vector(f), mirror
			if k == 1 && place%7 != 1 {
				continue
			} else if k == 2 {
				group = signedOrders(3)[place%4*12:][:12]
			}
			to := linear(func(y high.Vector) high.Vector { return replaced(y, 0, f.Dot(y)) })
			from := linear(func(y high.Vector) high.Vector {
				return replaced(y, 0, new(big.Rat).Quo(new(big.Rat).Sub(y[0], f[1:].Dot(y[1:])), f[0]))
			})
			for _, M := range group {
				moved := linear(func(y high.Vector) high.Vector { return to(M(from(y))) })
				keeps := all(len(Y), func(k int) bool { return f.Dot(Y[k]).Sign() == f.Dot(M(Y[k])).Sign() })
				for side, own := range []high.Matrix{high.Map(H, from.columns(n).Apply), high.Map(Y, to)} {
					in := low.Input{Columns: n, Generators: side == 1,
						Rows: refine.SpecArray(own, func(h high.Vector) []*big.Rat { return h })}
					g := symmetryOf(own, []linear{moved, moved.columns(n).Apply}[side])
					e := exhibit{in: in, proof: &low.Symmetric{Symmetries: []low.Symmetry{g}, Proof: inOrder(coneRows(in))}}
					if _, err := e.check([]certify.Checker{certify.Both, certify.Low, certify.Low}[k]); keeps {
						require.NoError(t, err)
					} else {
						require.ErrorContains(t, err, "rejected by classes")
					}
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: each row counts, wherever it stands in however long a cycle. A shift moves each chord of a parabola to the
// next, and is said to move the last to the first. No other row shows that it is no symmetry.
func TestOneRowOfACycle(t *testing.T) {
	t.Parallel()
	cases, shift := 0, []arith.Vec{ints(1, 0, 0), ints(1, 1, 0), ints(1, 2, 1)}
	for _, n := range []int{2, 3, 4, 5, 9, past} {
		for last := 0; last < n; last += 1 + n/10*3 {
			for _, step := range []int{1, n - 1} { // The chords are listed forwards, or backwards.
				rows, g := make([][]int, n), low.Symmetry{Matrix: shift, Rows: low.Range(n + 1)}
				for k, chord := range polygon(n + 1)[:n] {
					i := (last + (k+1)*step) % n
					rows[i], g.Rows[i] = chord, int32((i+step)%n)
				}
				in := polyhedron(rows...)
				for _, proof := range []low.Proof{
					represented(refine.SpecInput(in).Cone(), []arith.Vec{ints(1, 1, 1)}, 1, g),
					&low.Symmetric{Symmetries: []low.Symmetry{g}, Proof: inOrder(n + 1)},
				} {
					_, err := exhibit{in: in, proof: proof}.check(certify.Low)
					require.ErrorContains(t, err, fmt.Sprint(" row ", last+1, " where it is said to"))
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma, by exhaustion: a symmetry answers for each copy of a row.
func TestEveryMoveOfACopy(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		in, cases := polyhedron(r1, r1, r2, r3, r2), 0
		C := refine.SpecInput(in).Cone()
		x := represented(C, refine.SpecArray(C.ExtremeRays(), vec)[:2], 2)
		orders(len(in.Rows), func(place []int32) {
			g := linearMap("", []int{1, 0, 0}, []int{0, 0, 1}, []int{0, 1, 0})
			g.Rows = append(slices.Clone(place), int32(len(place)))
			x.Symmetries = []low.Symmetry{g}
			step, _ := verdict(exhibit{in: in, proof: x})
			require.Equal(t, isSymmetry(C, refine.SpecSymmetries(x.Symmetries)[0]), step != "symmetries", place)
			cases++
		})
		lemma.Ran(t, cases)
	})
}

// Theorem, by exhaustion: no copies of rows hide that a symmetry takes a vertex to a ray. This one turns the three
// vertices and the ray of a trough.
func TestCopiesHideNoRay(t *testing.T) {
	t.Parallel()
	trough := [][]int{r1, {-1, 1, 1}, {1, -1, 1}, {2, -1, 0}}
	turn := linearMap("2341", []int{3, -2, 1}, []int{4, -2, 0}, []int{-1, 2, 1})
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		cases := 0
		for copies := range tuples(len(trough), 0, 1, 3) {
			rows := trough
			for i, n := range copies {
				rows = with(rows, slices.Repeat(trough[i:i+1], n)...)
			}
			step, fault := verdict(exhibit{in: polyhedron(rows...),
				proof: &low.Symmetric{Symmetries: []low.Symmetry{turn}, Proof: inOrder(len(rows) + 1)}})
			require.Equal(t, "classes points", step+" "+fault.Clause, copies)
			cases++
		}
		lemma.Ran(t, cases)
	})
}

// Theorem: an orbit is followed to its end, though it is far longer than any cycle of rows. One symmetry turns both
// simplices of a product, whose numbers of vertices are coprime.
func TestADeepOrbit(t *testing.T) {
	t.Parallel()
	for _, n := range []int{2, 4, 16} {
		columns := 2*n + 2 // Each simplex lies where its coordinates add up to 1.
		g, sums := identity(columns+2, columns), [2][]int{make([]int, columns), make([]int, columns)}
		rows, units := simplex(columns - 1)[:columns-1], slices.Clone(g.Matrix)
		for i := range rows {
			side, to := 0, (i+1)%n
			if i >= n {
				side, to = 1, n+(i+1-n)%(n+1)
			}
			g.Rows[i], g.Matrix[1+to], sums[side][0], sums[side][1+i] = int32(to), units[1+i], -1, 1
		}
		in := polyhedron(with(rows, sums[0], sums[1])...)
		in.Linearity = []int{columns - 1, columns}
		one := big.NewRat(1, 1)
		vertex := added(added(units[0], 1, one), 1+n, one)
		r, err := exhibit{in: in, proof: represented(refine.SpecInput(in).Cone(), []arith.Vec{vertex}, 1, g)}.
			checkWith(certify.Options{Only: certify.Vertices})
		require.NoError(t, err)
		require.Equal(t, n*(n+1), r.Vertices)
	}
	lemma.Ran(t, 3)
}
