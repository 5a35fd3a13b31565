package certify

import (
	"fmt"
	"strings"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// names says what a message calls the rows of a cone, and the rays that a proof lists.
type names struct {
	row     func(i int) string
	points  bool // a ray (t, x) with t > 0 is the vertex x/t of the report
	listing []arith.Vec
	item    func(fault) string // what a witness or a sum is for
}

func inputNames(in low.Input, hasLines bool) names {
	return names{points: !in.Generators && !hasLines, row: func(i int) string {
		if i == len(in.Rows) {
			return "the added row 1 0 .. 0"
		}
		return fmt.Sprint("row ", i+1)
	}}
}

// of returns the names for a proof that lists these rays.
func (n names) of(listing []arith.Vec) names {
	n.listing = listing
	return n
}

// ray names a listed ray. A vertex gets the number that a report would give it: its place in the lexicographic order.
func (n names) ray(k int) string {
	isPoint := func(y arith.Vec) bool { return n.points && y.At(0).Sign() > 0 }
	if !isPoint(n.listing[k]) {
		return fmt.Sprint("generator ", k+1)
	}
	x, number := refine.SpecVector(n.listing[k]), 1
	for l, y := range n.listing {
		if !isPoint(y) {
			continue
		}
		if order := refine.SpecVector(y).Compare(x); order < 0 || order == 0 && l < k {
			number++
		}
	}
	var coordinates []string
	for _, e := range x {
		coordinates = append(coordinates, e.RatString())
	}
	return fmt.Sprintf("vertex %d (%s)", number, strings.Join(coordinates, ", "))
}
