package low

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Maps refine high.Maps.
type Maps struct {
	Cone       *Cone
	Flat, Rows []int32 // increasing
	Matrices   [][][]*big.Rat

	Moves []Permutation
}

// Maps refines high.Rays.Maps.
func (r *Rays) Maps(rows []int32, matrices [][][]*big.Rat) *Maps {
	return &Maps{Cone: r.Cone, Flat: slices.Collect(r.z.All()), Rows: rows, Matrices: matrices}
}

// Permute refines high.Maps.Permute. Modulo the flat rows, a row is known by its values where those vanish.
func (c *Maps) Permute() error {
	var product arith.Product
	p, h, n := c.Cone.Pool, c.Cone.H, c.Cone.Columns
	space := WholeSpace(p, n).Cut(p, h, c.Flat)
	key := func(values arith.Vec) string { return fmt.Sprint(values.Big()) }
	places := map[string]int32{}
	for place, values := range c.Cone.only(c.Rows).restricted(space) {
		places[key(values)] = int32(place)
	}
	c.Moves = nil
	for k, rows := range c.Matrices {
		images, action := h.Pick(slices.Concat(c.Flat, c.Rows)), p.matrix(Cleared(rows), n)
		for l, row := range images {
			images[l] = product.Rows(action, Range(n), row).Clone()
		}
		images = c.Cone.WithRows(images).restricted(space)
		for l, i := range c.Flat {
			if !images[l].IsZero() {
				return &Fault{Clause: "flat", At: k, With: int(i)}
			}
		}
		move, taken := make(Permutation, len(c.Rows)), NewBits(len(c.Rows))
		for l, i := range c.Rows {
			place, isRow := places[key(images[len(c.Flat)+l])]
			if !isRow {
				return &Fault{Clause: "image", At: k, With: int(i)}
			}
			if taken.Has(place) {
				return &Fault{Clause: "twice", At: k, With: int(i)}
			}
			move[l] = place
			taken.Add(place)
		}
		c.Moves = append(c.Moves, move)
	}
	return nil
}

// Cleared returns a positive multiple of a square matrix that has integer entries.
func Cleared(rows [][]*big.Rat) (matrix []arith.Vec) {
	_, entries := Integers(slices.Concat(rows...))
	for words := range slices.Chunk(entries.Words, len(rows)*entries.W) {
		matrix = append(matrix, arith.Vec{W: entries.W, Words: words})
	}
	return matrix
}
