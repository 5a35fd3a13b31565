package refine

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelMoves relates the same permutations.
func RelMoves(x []low.Permutation, y []high.Permutation) bool { return Array(relPermutation)(x, y) }

func relPermutation(x low.Permutation, y high.Permutation) bool {
	return slices.Equal(SpecArray(x, SpecIntOrd), y)
}

// SpecWords returns some words.
func SpecWords(x low.Lists) (words [][]int) {
	for k := range x.Len() {
		words = append(words, SpecArray(x.At(k), SpecIntOrd))
	}
	return words
}

// RelDecomposition relates the same rays under the same elements, beside related cones.
func RelDecomposition(x *low.DecompositionChecker, y high.Decomposition) bool {
	tight := func(k int32, T high.Set) bool { return RelArraySet(len(y.C.H))(x.Proof.Tight.At(int(k)), T) }
	return RelCone(x.Cone, y.C) && RelMoves(x.Generators, y.Generators) && RelMoves(x.Elements, y.Elements) &&
		Array(RelIntegers)(x.Proof.Y, y.Y) && Array(tight)(low.Range(len(y.Y)), y.T) && len(x.Proof.Explored) == y.Explored
}

// SpecDecomposition returns a Decomposition that has passed low.Format, as high takes it.
func SpecDecomposition(C high.Cone, generators []high.Permutation, x *low.Decomposition) high.Decomposition {
	return high.Decomposition{
		C: C, Generators: generators, Elements: high.Products(generators, SpecWords(x.Products), len(C.H)),
		Y: SpecArray(x.Y, SpecIntegers), Explored: len(x.Explored),
		T: SpecArray(SpecWords(x.Tight), func(rows []int) high.Set { return high.SetOf(rows...) }),
	}
}

// RelExploration relates parallel edges, in the same order, at the same ray of related decompositions.
func RelExploration(x *low.ExplorationChecker, y *high.Exploration) bool {
	return x.K == y.K && Array(relAlong)(x.Edges, y.Edges)
}

// SpecExploration returns the exploration of ray k, before its sub-proof has run.
func SpecExploration(D high.Decomposition, k int, x low.Exploration) *high.Exploration {
	return &high.Exploration{Decomposition: D, K: k, Fixers: SpecArray(x.Fixers, SpecIntOrd), Words: SpecWords(x.Words)}
}

// RelFence relates parallel facets, in the same order, and the same vectors beside related decompositions.
func RelFence(x *low.FenceChecker, y *high.Fence) bool {
	return Array(relAlong)(x.Facets, y.Facets) && Array(RelIntegers)(x.Proof.Fence.Equations, y.Equations) &&
		Array(RelIntegers)(x.Proof.Fence.Beyond, y.Beyond)
}

// SpecFence returns a fence, before its sub-proof has run.
func SpecFence(D high.Decomposition, x *low.Fence) *high.Fence {
	return &high.Fence{Decomposition: D, Equations: SpecArray(x.Equations, SpecIntegers),
		Beyond: SpecArray(x.Beyond, SpecIntegers), Words: SpecWords(x.Words)}
}

// RelCensus relates the same members under the same group, beside related decompositions.
func RelCensus(x *low.CensusChecker, y *high.Census) bool {
	return RelMoves(x.G, y.G) && RelArraySet(len(y.C.H))(x.Points, y.Points) && Array(RelIntegers)(x.Members, y.Members)
}

// RelCounts relates the same order of the group, the same total and the same sizes.
func RelCounts(x *low.CensusChecker, y *high.Census) bool {
	return SameInteger(x.Order, y.Order) && SameInteger(x.Total, y.Total) && Array(SameInteger)(x.Sizes, y.Sizes)
}

// SameInteger relates two integers of one value.
func SameInteger(x, y *big.Int) bool { return x.Cmp(y) == 0 }

// RelMaps relates the same matrices, beside the same rows of related cones.
func RelMaps(x *low.Maps, y *high.Maps) bool {
	same := func(a [][]*big.Rat, M high.Matrix) bool { return Array(relRow)(a, M) }
	return RelArraySet(len(y.H))(x.Flat, y.Flat) && RelArraySet(len(y.H))(x.Rows, y.Rows) &&
		Array(same)(x.Matrices, y.Matrices)
}
