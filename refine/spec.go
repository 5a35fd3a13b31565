package refine

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// SpecInt returns the value of some words in two's complement: as a natural number, less 2^(64 len(x)) if the
// top bit is set.
func SpecInt(x arith.Int) *big.Int {
	if len(x) == 1 {
		return big.NewInt(int64(x[0]))
	}
	digits := make([]byte, 0, 8*len(x))
	for _, w := range slices.Backward(x) {
		digits = binary.BigEndian.AppendUint64(digits, w)
	}
	z := new(big.Int).SetBytes(digits)
	if digits[0] >= 0x80 {
		z.Sub(z, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
	}
	return z
}

// SpecIntegers returns the value of a vector of integers.
func SpecIntegers(x arith.Vec) high.Vector {
	var y high.Vector
	for entry := range slices.Chunk(x.Words, x.W) {
		y = append(y, new(big.Rat).SetInt(SpecInt(entry)))
	}
	return y
}

// SpecVector returns y, given (t, t·y).
func SpecVector(x arith.Vec) high.Vector {
	t := SpecInt(x.Words[:x.W])
	y := make(high.Vector, 0, len(x.Words)/x.W)
	for entry := range slices.Chunk(x.Words[x.W:], x.W) {
		if t.BitLen() == 1 { // t = 1
			y = append(y, new(big.Rat).SetInt(SpecInt(entry)))
		} else {
			y = append(y, new(big.Rat).SetFrac(SpecInt(entry), t))
		}
	}
	return y
}

// SpecArray applies a Spec function at every place.
func SpecArray[L, H any](list []L, spec func(L) H) []H {
	var out []H
	for _, x := range list {
		out = append(out, spec(x))
	}
	return out
}

// SpecIntOrd returns an index.
func SpecIntOrd(x int32) int { return int(x) }

// SpecArraySet returns the set of an array's members.
func SpecArraySet(x []int32) high.Set { return high.SetOf(SpecArray(x, SpecIntOrd)...) }

// SpecMxCol returns the matrix of the given size that has these columns, and zeros in the others.
func SpecMxCol(x Columns, height, width int) high.Matrix {
	var X high.Matrix
	for range height {
		X = append(X, high.Zero(width))
	}
	for j, column := range x {
		for i, q := range SpecVector(column) {
			X[i][j] = q
		}
	}
	return X
}

// SpecStructure returns the graph of some adjacency lists.
func SpecStructure(g low.Lists) high.Graph {
	G := high.Graph{}
	for v := range len(g.Start) - 1 {
		G[v] = SpecArraySet(g.Items[g.Start[v]:g.Start[v+1]])
	}
	return G
}

// SpecInput returns an input as high takes it.
func SpecInput(x low.Input) high.Input {
	rows := SpecArray(x.Rows, func(row []*big.Rat) high.Vector { return row })
	return high.Input{Columns: x.Columns, Rows: rows, Linearity: high.SetOf(x.Linearity...), Generators: x.Generators}
}
