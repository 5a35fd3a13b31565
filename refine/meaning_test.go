package refine_test

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A weaker condition in both twins still stops most forgeries, and a later step hides much of the rest. So this file
// says a third time, as the book's lemmas do, what each step is for. No step may pass unless that holds, whether or not
// the conclusion is false. A rule with a sub-proof is held to its meaning when the whole proof has passed.

const whole = "incidences" // the first step after a proof

// requireMeant walks low through an exhibit, demands the meaning of each step that passes, and reports whether all do.
func (e exhibit) requireMeant(t require.TestingT) (accepted bool) {
	if low.Format(e.in, &low.Certificate{Proof: e.proof}) != nil {
		return false
	}
	run, bare := refine.Run{Pool: low.Unwatched(1), In: e.in, Proof: e.proof, Low: true}, e
	var symmetries []low.Symmetry
	bare.proof, symmetries = low.Split(e.proof)
	_, _, err := table.Walk(run, func(trial refine.Trial) error {
		err := trial.Low()
		for _, k := range kits {
			if err == nil && k.means != nil && !k.means(bare, trial.Name) {
				require.Fail(t, "a step passes without its meaning", "%s, for %v: %+v", trial.Name, e.in, bare.proof)
			}
		}
		if trial.Name == "classes" { // The answer's symmetries have passed.
			C := refine.SpecInput(e.in).Cone()
			for _, g := range refine.SpecSymmetries(symmetries) {
				require.True(t, isSymmetry(C.RaysOf(C.ExtremeRays()).Irredundant(), g), "%v is no symmetry of %v", g, e.in)
			}
		}
		return err
	})
	if err != nil {
		require.ErrorAs(t, err, new(*certify.Rejection))
	}
	return err == nil
}

// Lemma: each step that passes has its meaning, on honest and damaged proofs of every rule.
func TestMeaning(t *testing.T) {
	t.Parallel()
	for _, k := range kits {
		if k.means == nil {
			require.Contains(t, []string{"sub-proof", "answer"}, k.rule, "the kit lacks means")
			continue
		}
		t.Run(k.rule, func(t *testing.T) {
			t.Parallel()
			lemma.Check(t, 150, []string{lemma.Often("accepted"), lemma.Often("rejected")}, func(c *lemma.Case) {
				e := k.draw(c, gen.Pick(c.T, stepsOf(k.rule), "step").Name)
				c.Saw(map[bool]string{true: "accepted", false: "rejected"}[e.requireMeant(c)])
			})
		})
	}
}

// meaning makes a kit's means of one for its own type of proof, beside the cone.
func meaning[P low.Proof](
	of func(in low.Input, C high.Cone, x P, step string) bool, steps ...string,
) func(exhibit, string) bool {
	return func(e exhibit, step string) bool {
		x, is := e.proof.(P)
		return !is || !slices.Contains(steps, step) || of(e.in, refine.SpecInput(e.in).Cone(), x, step)
	}
}

// all reports whether something holds of each number below n.
func all(n int, holds func(k int) bool) bool { return len(high.Where(n, holds)) == n }

func inCone(C high.Cone, Y high.Matrix) bool {
	return all(len(Y), func(k int) bool {
		return !Y[k].IsZero() && len(C.Violated(Y[k])) == 0 &&
			C.E.Apply(Y[k]).IsZero()
	})
}

func positive(x *big.Rat) bool { return x.Sign() > 0 }

// areEquations says that positive multipliers add some rows up to an equation.
func areEquations(C high.Cone, Z high.Set, weights high.Vector) bool {
	return all(len(Z), func(k int) bool { return positive(weights[k]) }) && C.E.Spans(C.H.Rows(Z).Combine(weights, C.N))
}

var coverMeans = meaning(func(_ low.Input, C high.Cone, x *low.Cover, step string) bool {
	y := refine.SpecCover(C, x)
	Y, S, T := y.Generators, y.Simplices, refine.SpecArray(y.Generators, C.Tight)
	Z := high.Where(len(C.H), func(i int) bool { return Y.Apply(C.H[i]).IsZero() })
	L := slices.Concat(C.E, C.H.Rows(Z))
	G := high.GraphOf(len(Y), func(v, w int) bool {
		return slices.ContainsFunc(S, func(s high.Simplex) bool {
			return s.Owner == v && slices.ContainsFunc(S, func(t high.Simplex) bool {
				return t.Owner == w && len(s.Rows.Meet(t.Rows)) >= x.Size-1 && x.Size != 0
			})
		})
	})
	switch step {
	case "feasible":
		return inCone(C, Y) && all(len(T), func(k int) bool { return slices.IndexFunc(T, T[k].Equal) == k })
	case "hull":
		return all(len(C.H), func(i int) bool { return Z[i] || y.Multipliers[i].Sign() == 0 }) &&
			areEquations(C, Z, refine.SpecArray(Z.Sorted(), func(i int) *big.Rat { return y.Multipliers[i] }))
	case "owned":
		return len(S) == 0 || x.Size+1 == len(L.Kernel(C.N)) &&
			all(len(S), func(s int) bool { return S[s].Rows.Within(T[S[s].Owner]) && len(S[s].Rows.Meet(Z)) == 0 })
	case "closed":
		return all(len(x.Simplices), func(slot int) bool {
			ridge := S[slot/x.Size].Rows.Without(int(x.Simplices[slot]))
			return len(high.Where(len(S), func(s int) bool { return ridge.Within(S[s].Rows) })) == 2
		})
	case "root":
		if len(S) == 0 {
			return len(L.Kernel(C.N)) <= 1
		}
		root, rivals := C.H.Rows(S[0].Rows), slices.DeleteFunc(slices.Clone(S[1:]),
			func(s high.Simplex) bool { return s.Owner != S[0].Owner })
		return len(slices.Concat(L, root).Kernel(C.N)) == 1 && len(rivals) == len(y.Witnesses) &&
			all(len(rivals), func(k int) bool {
				u := y.Witnesses[k]
				return L.Apply(u).IsZero() && len(high.Cone{H: C.H.Rows(rivals[k].Rows)}.Violated(u)) == 0 &&
					positive(root.Apply(u).Dot(slices.Repeat(gen.Row(-1), len(root))))
			})
	case "edges":
		return all(len(Y)*len(Y)*len(Y), func(triple int) bool {
			k, i, j := triple%len(Y), triple/len(Y)%len(Y), triple/len(Y)/len(Y)
			return i == j || !G[k][i] || !G[k][j] || !T[k].Meet(T[i]).Within(T[j])
		})
	}
	return len(Y) == 0 || connected(G)
}, "feasible", "hull", "owned", "closed", "root", "edges", "connected")

var lexMeans = meaning(func(in low.Input, _ high.Cone, x *low.Lex, step string) bool {
	y := refine.SpecLex(in, x)
	P, U, V := y.P, y.Labels, y.Vertices
	switch step {
	case "nonempty": // The format check has passed too.
		return len(U) != 0 && refine.RelLex(x, y) &&
			(len(x.Order) == 0 || refine.SpecArraySet(x.Order).Equal(high.Below(P.M()))) &&
			all(len(U)-1, func(k int) bool { return U[k].I.Compare(U[k+1].I) < 0 })
	case "feas":
		b := P.Perturbed()
		return all(len(U), func(k int) bool {
			return len(U[k].I) == P.N && all(P.M(), func(i int) bool {
				order := U[k].X.Combine(P.A[i], 1+P.M()).Compare(b[i])
				return order == 0 || order > 0 && !U[k].I[i]
			})
		})
	case "subset":
		return equal(P.BasisGraph(U), y.Graph) && all(len(U), func(k int) bool { return len(y.Graph[k]) == P.N })
	case "img_lex_graph":
		return all(len(U), func(k int) bool { return U[k].Point().Equal(V[y.Morph[k]]) }) &&
			all(len(V), func(v int) bool { return y.Morph[y.MorphInv[v]] == v && (v == 0 || V[v-1].Compare(V[v]) < 0) }) &&
			equal(image(U, y.Graph, V), y.VertexGraph) &&
			!slices.ContainsFunc(slices.Collect(maps.Keys(y.EdgeInv)), func(e [2]int) bool {
				over := y.EdgeInv[e]
				return !y.Graph[over[0]][over[1]] || e != [2]int{y.Morph[over[0]], y.Morph[over[1]]}
			})
	}
	return y.Dim == nil || all(P.N, func(i int) bool {
		return y.Dim.Inverse.Apply(V[y.Dim.Map[i]].Plus(V[y.Dim.Origin].Neg())).Equal(high.Unit(P.N, i))
	})
}, "nonempty", "feas", "subset", "img_lex_graph", "dim_full_test")

var farkasMeans = meaning(func(in low.Input, _ high.Cone, x *low.Farkas, _ string) bool {
	y := refine.SpecIntegers(x.Multipliers)
	return all(len(y), func(i int) bool { return y[i].Sign() >= 0 || slices.Contains(in.Linearity, i) }) &&
		matrix(in.Rows).Combine(y, in.Columns).Along(high.Unit(in.Columns, 0).Neg())
}, "farkas")

var cutsMeans = meaning(func(_ low.Input, C high.Cone, x *low.Cuts, _ string) bool {
	return refine.SpecArraySet(x.Order).Equal(high.Below(len(C.H)))
}, "order")

var narrowMeans = meaning(func(_ low.Input, C high.Cone, x *low.Narrow, _ string) bool {
	Z := refine.SpecArraySet(x.Z)
	wider := high.Cone{H: C.H.Rows(refine.SpecArraySet(x.S)), E: slices.Concat(C.E, C.H.Rows(Z)), N: C.N}
	return areEquations(C, Z, refine.SpecIntegers(x.Multipliers)) && slices.Concat(wider.H, wider.E).Rank() == C.N &&
		inCone(C, wider.ExtremeRays())
}, whole)

var polarMeans = meaning(func(_ low.Input, C high.Cone, x *low.Polar, _ string) bool {
	Y := high.Matrix(refine.SpecArray(x.Y, refine.SpecIntegers))
	return inCone(C, Y) && equal(C.ExtremeRays(), sortedRows(high.Map(Y, high.Vector.Direction))) &&
		Y.Rank()+C.E.Rank() == C.N
}, whole)

// isSymmetry says that a matrix keeps the equations, and moves each row where it is said to.
func isSymmetry(C high.Cone, g high.Symmetry) bool {
	V := C.E.Kernel(C.N)
	MV := high.Map(V, g.M.Apply)
	return len(g.S) == len(C.H) && high.SetOf(g.S...).Equal(high.Below(len(C.H))) &&
		all(len(C.E), func(k int) bool { return MV.Apply(C.E[k]).IsZero() }) &&
		all(len(C.H), func(i int) bool { return MV.Apply(C.H[g.S[i]]).Along(V.Apply(C.H[i])) })
}

var orbitsMeans = meaning(func(_ low.Input, C high.Cone, x *low.Orbits, _ string) bool {
	y := refine.SpecOrbits(high.Group{C: C, Symmetries: refine.SpecSymmetries(x.Symmetries)}, x)
	if !all(len(y.Symmetries), func(k int) bool { return isSymmetry(C, y.Symmetries[k]) }) || !inCone(C, y.R) {
		return false
	}
	var Y high.Matrix
	unexplored := 0
	for k, r := range y.R {
		orbit, _ := y.Orbit(r)
		if Y = append(Y, orbit...); k >= len(x.Subs) {
			unexplored += len(orbit)
		}
	}
	return all(len(y.R), func(k int) bool { return C.Tight(y.R[k]).Equal(y.T[k]) }) && unexplored <= max(0, Y.Rank()-2) &&
		equal(C.ExtremeRays(), sortedRows(high.Map(Y, high.Vector.Direction)))
}, whole)

var sieveMeans = meaning(func(in low.Input, C high.Cone, x *low.Sieve, _ string) bool {
	Z, kept := refine.SpecArraySet(x.Z), refine.SpecArraySet(x.Needed)
	if !in.Generators {
		kept[len(in.Rows)] = true
	}
	wider := high.Cone{H: C.H.Rows(kept), E: slices.Concat(C.E, C.H.Rows(Z)), N: C.N}
	inner, V := refine.SpecIntegers(x.Inner), wider.E.Kernel(C.N)
	return areEquations(C, Z, refine.SpecIntegers(x.Multipliers)) && wider.E.Apply(inner).IsZero() &&
		all(len(kept), func(k int) bool { return positive(wider.H[k].Dot(inner)) }) &&
		all(len(x.Needed), func(k int) bool {
			u := refine.SpecIntegers(x.Witnesses[k])
			return wider.E.Apply(u).IsZero() && wider.Violated(u).Equal(high.SetOf(k))
		}) &&
		all(len(C.H), func(i int) bool {
			s, weights := x.Sums[i], refine.SpecIntegers(x.Sums[i].Multipliers)
			return all(len(weights), func(k int) bool { return weights[k].Sign() >= 0 }) &&
				V.Apply(wider.H.Rows(refine.SpecArraySet(s.Rows)).Combine(weights, C.N)).Along(V.Apply(C.H[i]))
		})
}, whole)
