package input

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// CopyCone returns a cone that shares no numbers with c. Its work counts in no race, which the check has won by now.
func CopyCone(c *low.Cone) *low.Cone {
	pool := Unhurried(c.Pool)
	rows := func(a *arith.Matrix) []arith.Vec { return cloneVectors(pool, a.Pick(low.Range(a.Len()))) }
	own := low.Cone{Pool: pool, Columns: c.Columns, E: arith.NewMatrix(rows(c.E), c.Columns)}
	own.Solves = cloneVectors(pool, c.Solves)
	return own.WithRows(rows(c.H))
}

// Unhurried returns a pool whose work counts in no race.
func Unhurried(p *low.Pool) *low.Pool {
	own := *p
	own.Monitor = unhurried{p.Monitor}
	return &own
}

type unhurried struct{ low.Monitor }

func (unhurried) Spend(int) {}

// CopySymmetries returns symmetries that share no memory with the given ones.
func CopySymmetries(p *low.Pool, list []low.Symmetry) []low.Symmetry {
	detach(p, reflect.ValueOf(&list).Elem(), 0)
	return list
}

// Action returns the matrix by which a map, given by the image of each variable, moves a point or else an inequality.
// It is applied to the one, and put into the other.
func Action(onPoints bool, images [][]*big.Rat) (matrix [][]*big.Rat) {
	n := len(images) + 1
	keepsT := slices.Insert(slices.Repeat([]*big.Rat{new(big.Rat)}, n-1), 0, big.NewRat(1, 1))
	rows := slices.Concat([][]*big.Rat{keepsT}, images)
	if onPoints {
		return rows
	}
	matrix = make([][]*big.Rat, n)
	for _, row := range rows {
		for j, x := range row {
			matrix[j] = append(matrix[j], x)
		}
	}
	return matrix
}
