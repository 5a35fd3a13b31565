package prover

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/lex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Listed basis is one that another program found: increasing rows of the input, and the vertex that it claims.
type Listed struct {
	Rows   []int32
	Vertex []*big.Rat
}

// Complete makes a certificate of exactly these bases and vertices, as lrs lists them for a polytope.
// The list is not empty, and its bases have one size: the number of coordinates, if the input states no equation.
//
// The certificate is the paper's. But lrs leaves stated equations out of its bases, which then form a cover.
func Complete(j *job.Job, in low.Input, list []Listed) low.Proof {
	var (
		owners   []int32
		vertices []arith.Vec
	)
	known := map[string]int32{}
	for _, b := range list {
		y := low.Rational(b.Vertex)
		key := string(wide.Key(nil, y))
		if _, seen := known[key]; !seen {
			known[key], vertices = int32(len(vertices)), append(vertices, y)
		}
		owners = append(owners, known[key])
	}
	if len(in.Linearity) != 0 {
		var simplices []int32
		for _, b := range list {
			simplices = append(simplices, b.Rows...)
		}
		return cover.Complete(j, low.Reduce(j.Pool, in).Cone, len(list[0].Rows), simplices, owners, vertices)
	}

	// lrs relaxes the rows of its first basis least.
	order := slices.DeleteFunc(low.Range(len(in.Rows)), func(i int32) bool { return slices.Contains(list[0].Rows, i) })
	order = append(order, list[0].Rows...)
	place := make([]int32, len(order))
	for k, i := range order {
		place[i] = int32(k)
	}
	var bases []int32
	for _, b := range list {
		for _, i := range b.Rows {
			bases = append(bases, place[i])
		}
		slices.Sort(bases[len(bases)-len(b.Rows):])
	}
	return lex.Complete(j, in, order, bases, owners, vertices)
}
