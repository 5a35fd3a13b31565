package low

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: a shape spells every slack of a face, and a code every word of a number.
func TestShapeIsWhole(t *testing.T) {
	const n = past
	m, shapes := measurer{codes: map[string]int32{}}, map[string]bool{}
	for facets, vertices := range map[int]int{n: n, 6: 20 * n, 20 * n: 6} {
		f := face{d: 3, slacks: make([]int32, vertices*(facets+1))}
		for _, at := range []int{0, facets - 1, facets, len(f.slacks) - facets - 1, len(f.slacks) - 2, len(f.slacks) - 1} {
			for _, code := range []int32{1, 1 << 8, 1 << 16} {
				f.slacks[at] = code
				shapes[f.shape(Range(facets), Range(vertices))], f.slacks[at] = true, 0
			}
		}
	}
	require.Len(t, shapes, 54)
	for k := range int32(n) {
		x := slices.Repeat(arith.Int{7}, n)
		x[k]++
		require.Equal(t, []int32{k, k}, []int32{m.code(x), m.code(x)})
	}
	codes := map[int32]bool{}
	for k := range uint64(1 << 8) { // Zeros count too, and so does the place of a word.
		codes[m.code(arith.Int{k & 1, k >> 1 & 1, k >> 2 & 1 << 7, k >> 3 & 3, k >> 5})] = true
	}
	require.Len(t, codes, 1<<8)
	lemma.Ran(t, 54+n+len(codes))
}

// Lemma: no two vertices have one key, and no two edges.
func TestKeysOfFaces(t *testing.T) {
	keys, cases := map[string]bool{}, 0
	note := func(vertices ...int32) {
		f := face{vertices: vertices, sets: bitTable{1, fullBits(len(vertices))}}
		keys[string(f.appendKey(nil, 0))], cases = true, cases+1
	}
	for v := range int32(70_000) {
		note(v)
		for w := int32(0); w < v && v < past; w++ {
			note(w, v)
		}
	}
	require.Len(t, keys, cases)
	lemma.Ran(t, cases)
}

// Lemma: a facet of a large face takes the slacks of its own vertices, and an arrangement loses no facet.
func TestLargeFace(t *testing.T) {
	m := measurer{pool: Unwatched(1)}
	f := face{d: 257, vertices: Range(past), facets: Range(2), sets: newBitTable(m.pool, 2, past), slacks: Range(3 * past)}
	copy(f.sets.at(0), fullBits(past))
	copy(f.sets.at(1), fullBits(past-1))
	f.apex()
	require.Equal(t, slices.DeleteFunc(Range(3*past), func(code int32) bool { return code%3 == 0 }), m.facet(f, 0).slacks)
	facets, vertices := face{d: 1, vertices: Range(past), facets: Range(past), slacks: Range(past * (past + 1))}.arranged()
	require.ElementsMatch(t, slices.Concat(Range(past), Range(past)), slices.Concat(facets, vertices))
	lemma.Ran(t, 2)
}
