package refine_test

import (
	"context"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// awkward lists the kinds of input that every lemma about polyhedra must meet. A vertex is degenerate when more rows
// are tight at it than it needs, and there are ties when the ratio test leaves it with several bases.
var awkward = []string{"degenerate", "ties", "duplicate rows", "wide"}

func needs(kinds ...string) []string { return slices.Concat(awkward, kinds) }

var byValue = cmp.Options{
	cmp.Transformer("Rat", (*big.Rat).RatString), cmp.Transformer("Int", (*big.Int).String), cmpopts.EquateEmpty(),
}

// same fails with a diff unless two values are equal.
func same[T any](c require.TestingT, want, got T, what string) {
	if diff := cmp.Diff(want, got, byValue); diff != "" {
		require.Fail(c, what+" (-want +got):\n"+diff)
	}
}

// related fails, with a diff against the Spec of x, unless x and y are related.
func related[L, H any](c require.TestingT, rel refine.Rel[L, H], spec func(L) H, x L, y H, what string) {
	if !rel(x, y) {
		require.Fail(c, what+" are not related (-high +low):\n"+cmp.Diff(y, spec(x), byValue))
	}
}

// drawPool draws the threads, and whether hashes collide. No lemma's result may depend on them.
func drawPool(c *lemma.Case) *low.Pool {
	return &low.Pool{Threads: gen.Pick(c.T, []int{1, 2, 3, 1, 2, 3, past}, "threads"), Coarse: gen.OneIn(c.T, 2, "coarse"),
		Monitor: yielding{low.Unwatched(1).Monitor}}
}

// yielding lets another thread run after each chunk of a loop. Otherwise the first would do all of a short loop alone.
type yielding struct{ low.Monitor }

func (yielding) Advance(items int) {
	if items != 0 {
		runtime.Gosched()
	}
}

// honest returns the prover's proof, and records what is awkward about the input.
func honest(c *lemma.Case, in low.Input, method certify.Method) low.Proof {
	c.Logf("input: %v, linearity %v, generators %t", in.Rows, in.Linearity, in.Generators)
	c.Saw(gen.Traits(in)...)
	if cover, ok := find(in, certify.Cover).(*low.Cover); ok && len(cover.Owners) != 0 {
		tight := high.Cone{H: matrix(in.Rows)}.Tight(refine.SpecIntegers(cover.Generators[0]))
		c.SawIf(len(cover.Owners) > len(cover.Generators), "ties")
		c.SawIf(len(tight) >= in.Columns, "degenerate")
	}
	return find(in, method)
}

func find(in low.Input, method certify.Method) low.Proof {
	cert, err := prove.Find(context.Background(), certify.Polyhedron(in), certify.Options{Method: method, Threads: 1})
	if err != nil {
		panic(err)
	}
	return cert.Proof
}

// vec returns a rational vector as integers, at any positive scale.
func vec(y high.Vector) arith.Vec {
	_, integers := low.Integers(y)
	return integers
}

func ints(entries ...int) arith.Vec { return vec(gen.Row(entries...)) }

// nudge returns v with one entry from first on moved, made zero or negated.
func nudge(c *lemma.Case, v arith.Vec, first int) arith.Vec {
	entries := v.Big()
	if first >= len(entries) {
		return v
	}
	x := entries[gen.Int(c.T, first, len(entries)-1, "entry")]
	switch gen.Int(c.T, 0, 4, "nudge") {
	case 4:
		x.Add(x, new(big.Int).Lsh(big.NewInt(1), 64)) // No low word shows it.
	case 0:
		x.Add(x, big.NewInt(1))
	case 1:
		x.Sub(x, big.NewInt(1))
	case 2:
		x.Neg(x)
	default:
		x.SetInt64(0)
	}
	return gen.Words(c.T, entries)
}

// rescale returns a positive multiple of v.
func rescale(c *lemma.Case, v arith.Vec) arith.Vec {
	entries, factor := v.Big(), gen.Factor(c.T).Num()
	for _, x := range entries {
		x.Mul(x, factor)
	}
	return gen.Words(c.T, entries)
}

// alter replaces one item of a list, if it has any.
func alter[T any](c *lemma.Case, list []T, change func(T) T) {
	if len(list) != 0 {
		k := gen.Int(c.T, 0, len(list)-1, "item")
		list[k] = change(list[k])
	}
}

func index(c *lemma.Case, n int) int32 { return int32(gen.Int(c.T, 0, max(n, 1)-1, "index")) }

func sorted(S high.Set) []int32 {
	return refine.SpecArray(S.Sorted(), func(i int) int32 { return int32(i) })
}

func lists(G high.Graph) low.Lists {
	g := low.NewLists()
	for v := range len(G) {
		g.Append(sorted(G[v])...)
	}
	return g
}

// toggle adds i to S, or takes it out.
func toggle(S high.Set, i int32) {
	if S[int(i)] {
		delete(S, int(i))
	} else {
		S[int(i)] = true
	}
}

func subset(c *lemma.Case, n int) high.Set {
	odds := gen.Int(c.T, 1, 4, "sparseness")
	return high.Where(n, func(int) bool { return gen.OneIn(c.T, odds, "member") })
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes seconds")
	}
}

func equal[T any](x, y T) bool { return cmp.Equal(x, y, byValue) }

// onEachSide runs a test on high alone, and then on low. It gets a function that gives the first step
// that an exhibit fails, with its fault.
func onEachSide(t *testing.T, test func(*testing.T, func(exhibit) (string, low.Fault))) {
	for _, checker := range []certify.Checker{certify.High, certify.Low} {
		t.Run(string(checker), func(t *testing.T) {
			if checker == certify.High {
				lemma.WithoutLow(t)
			}
			test(t, func(e exhibit) (step string, fault low.Fault) {
				require.NoError(t, low.Format(e.in, &low.Certificate{Proof: e.proof}))
				_, step, fault = e.on(checker)
				return step, fault
			})
		})
	}
}
