package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// coneRows returns the rows of a polyhedron's cone, as the checker numbers them. After those of the input comes t ≥ 0
// among inequalities, and the origin among generators without a point.
func coneRows(in low.Input) [][]*big.Rat {
	isPoint := func(row []*big.Rat) bool { return row[0].Sign() != 0 }
	if in.Generators && (len(in.Rows) == 0 || slices.ContainsFunc(in.Rows, isPoint)) {
		return in.Rows
	}
	extra := slices.Repeat([]*big.Rat{new(big.Rat)}, in.Columns)
	extra[0] = big.NewRat(1, 1)
	return append(slices.Clip(in.Rows), extra)
}

// bothWays returns the rows of a polyhedron's cone as integers, and then the negative of each in its linearity.
func bothWays(in low.Input) []arith.Vec {
	vectors, _ := scaledBothWays(in)
	return vectors
}

// scaledBothWays is bothWays, and also returns the factor that has made integers of each row of the cone.
func scaledBothWays(in low.Input) (vectors []arith.Vec, scales []*big.Int) {
	rows := coneRows(in)
	vectors, scales = make([]arith.Vec, len(rows), len(rows)+len(in.Linearity)), make([]*big.Int, len(rows))
	for i, row := range rows {
		scales[i], vectors[i] = low.Integers(row)
	}
	for _, i := range in.Linearity {
		vectors = append(vectors, negated(vectors[i]))
	}
	return vectors, scales
}

func negated(v arith.Vec) arith.Vec { return new(wide.Calc).Scale(new(arith.Vec), wide.One, v, true) }

func primitive(v arith.Vec) arith.Vec {
	if v.IsZero() {
		return arith.Vec{W: 1, Words: make([]uint64, v.Len())}
	}
	return new(wide.Calc).Primitive(new(arith.Vec), v)
}

// key is the same for positive multiples.
func key(v arith.Vec) string {
	if v.W != 1 || !slices.Contains(v.Words, 1) { // Otherwise it is primitive.
		v = primitive(v)
	}
	return string(wide.Key(make([]byte, 0, 256), v))
}

func isPoint(y arith.Vec) bool { return y.At(0).Sign() > 0 }

func rat(x *big.Int) *big.Rat { return new(big.Rat).SetInt(x) }

// valueAt returns b + a·x, for a row (b, a) and a point (t, t·x).
func valueAt(h, y arith.Vec) *big.Rat {
	return new(big.Rat).SetFrac(new(arith.Calc).Dot(h, y).Big(), y.At(0).Big())
}
