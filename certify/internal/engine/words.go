package engine

import (
	"fmt"
	"strings"

	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// Clauses puts each way in which a step can fail into words.
type Clauses map[string]func(Fault) string

// A Fault is the place where a check fails, with the names of the rows and rays that its indices may stand for.
type Fault struct {
	At, With int
	Names
}

// Says words a clause that has no place.
func Says(text string) func(Fault) string { return func(Fault) string { return text } }

// SaysAt words a clause whose one place is a number, which people count from 1.
func SaysAt(format string) func(Fault) string {
	return func(f Fault) string { return fmt.Sprintf(format, f.At+1) }
}

// Names says what a message calls the rows of a cone, and the vectors that a proof lists.
type Names struct {
	Row     func(i int) string
	Item    func(Fault) string // what a witness or a sum is for
	Listing []arith.Vec
	Points  bool // A listed vector (t, x) with t > 0 is the vertex x/t of the report.
}

// Of returns the names for a proof that lists these vectors.
func (n Names) Of(listing []arith.Vec) Names {
	n.Listing = listing
	return n
}

// Ray names a listed vector. A vertex gets the number that a report would give it: its place in the lexicographic
// order.
func (n Names) Ray(k int) string {
	isPoint := func(y arith.Vec) bool { return n.Points && y.At(0).Sign() > 0 }
	if !isPoint(n.Listing[k]) {
		return fmt.Sprint("generator ", k+1)
	}
	x, number := refine.SpecVector(n.Listing[k]), 1
	for l, y := range n.Listing {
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
