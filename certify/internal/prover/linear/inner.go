package linear

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An innerSearch looks for a vector on which some rows of a cone are all at least 1, in the subspace where the rows of
// a frame vanish. If there is none, it returns positive weights of some of those rows, whose sum vanishes there.
type innerSearch func(rows []int32, subspace *Frame) (inner arith.Vec, conflict map[int32]*big.Rat)

// manyDimensions is the most in which exact pivots alone are quicker than a program with its guide.
const manyDimensions = 24

// byPivots searches by exact pivots, which need little memory for each row.
func byPivots(cone *low.Cone) innerSearch {
	lifted := low.Make[arith.Vec](cone.Pool, cone.H.Len())
	for i := range lifted {
		h := cone.H.Row(i)
		lifted[i] = arith.Vec{W: h.W, Words: append(slices.Repeat([]uint64{1<<64 - 1}, h.W), h.Words...)} // (-1, h)
	}
	atLeastOne, origin := arith.NewMatrix(lifted, 1+cone.Columns), Unit(1+cone.Columns, 0)
	return func(rows []int32, subspace *Frame) (arith.Vec, map[int32]*big.Rat) {
		var directions []arith.Vec
		for _, v := range subspace.Free {
			directions = append(directions, arith.Vec{W: v.W, Words: append(make([]uint64, v.W), v.Words...)})
		}
		basis, conflict := FeasibleBasis(cone.Pool, atLeastOne, rows, origin, directions, false)
		if conflict != nil {
			return arith.Vec{}, conflict
		}
		return basis.Point.From(1), nil
	}
}

// byProgram searches by a linear program.
func byProgram(cone *low.Cone) innerSearch {
	return func(rows []int32, subspace *Frame) (arith.Vec, map[int32]*big.Rat) {
		var list []program.Row
		for _, h := range cone.H.Pick(rows) {
			list = append(list, program.Row{Constant: big.NewInt(-1), Terms: program.TermsOf(h)})
		}
		for _, h := range slices.Concat(cone.H.Pick(subspace.Rows), cone.E.Pick(low.Range(cone.E.Len()))) {
			list = append(list, program.Row{Constant: new(big.Int), Terms: program.TermsOf(h), IsEquation: true})
		}
		solution := program.New(cone.Pool.Monitor, cone.Columns, list).Minimize(nil)
		if solution.Point.Words != nil {
			return solution.Point.From(1), nil
		}
		conflict := map[int32]*big.Rat{}
		for k, weight := range solution.Weights {
			if int(k) < len(rows) {
				conflict[rows[k]] = weight
			}
		}
		return arith.Vec{}, conflict
	}
}
