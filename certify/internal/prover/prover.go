// Package prover finds certificates. Nothing in it is trusted: a fault here can only get a certificate rejected.
//
// Both methods start from one lex-feasible basis (start.go) and walk to all the others (walk.go). The covering
// certificate is little more than the list of that walk. The paper's adds an inverse for each basis (lex.go).
// The same input gives the same certificate on any number of threads.
package prover

import (
	"errors"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// The inputs that the paper's method does not serve.
var (
	ErrGenerators = errors.New("the input is a V-representation")
	ErrEmpty      = errors.New("the polyhedron is empty")
	ErrUnbounded  = errors.New("the polyhedron is unbounded")
)

// Cover returns a covering certificate, or Farkas multipliers for an empty H-representation.
func Cover(j *job.Job, in low.Input) *low.Certificate {
	j.Phase("finding a first vertex")
	cone := low.NewCone(j.Pool, in)
	h := findHull(j.Pool, cone)
	if !in.Generators && !slices.Contains(h.outside, int32(len(in.Rows))) { // t = 0 on all of the cone.
		return &low.Certificate{Farkas: farkas(j.Pool, in)}
	}
	cert := &low.Cover{Multipliers: h.multipliers}
	if len(h.space) == 0 {
		return &low.Certificate{Cover: cert}
	}

	// The sum of the rows is positive on the cone. Where it is constant, the cone is a polytope.
	slice := newFrame(j.Pool, h.space)
	slice.take(oneRow(sumRows(cone.H, h.outside)), 0)
	first, _ := feasibleBasis(j.Pool, cone.H, h.outside, slice.cols[0], slice.free, true)
	w := newWalk(j, cone.H, h.outside, first)
	if cert.Size = len(first.rows); cert.Size == 0 {
		cert.Generators = w.vertices
		return &low.Certificate{Cover: cert}
	}
	w.objective = oneRow(cone.Sum(first.rows))
	for w.step() {
	}
	cert.Generators, cert.Simplices, cert.Owners, cert.Witnesses = w.vertices, w.simplices(), w.owners, w.witnesses
	return &low.Certificate{Cover: cert}
}

// Lex returns the paper's certificate of a nonempty, bounded H-representation.
func Lex(j *job.Job, in low.Input) (*low.Certificate, error) {
	if in.Generators {
		return nil, ErrGenerators
	}
	j.Phase("finding a first vertex")
	cone := low.NewCone(j.Pool, in.Inequalities(nil))
	rows := low.Range(cone.H.Len()) // The last, t ≥ 0, stops every edge that no other row does.
	units := unitVectors(j.Pool, in.Columns)
	first, conflict := feasibleBasis(j.Pool, cone.H, rows, units[0], units[1:], true)
	switch {
	case conflict != nil:
		return nil, ErrEmpty
	case len(cone.Kernel) != 0:
		return nil, ErrUnbounded
	}
	w := newWalk(j, cone.H, rows, first)
	for seen, more := 0, true; more; seen = len(w.vertices) {
		more = w.step()
		if slices.ContainsFunc(w.vertices[seen:], func(y arith.Vec) bool { return y.At(0).Sign() == 0 }) {
			return nil, ErrUnbounded
		}
	}
	return &low.Certificate{Lex: completeLex(j, in, nil, w.simplices(), w.owners, w.vertices)}, nil
}

// farkas returns multipliers for an empty H-representation. No row can be left out of the conflict that they show.
func farkas(p *low.Pool, in low.Input) *low.Farkas {
	cone := low.NewCone(p, in.Inequalities(nil))
	units := unitVectors(p, in.Columns)
	_, conflict := feasibleBasis(p, cone.H, low.Range(cone.H.Len()-1), units[0], units[1:], false)
	weights := make([]*big.Rat, len(in.Rows))
	for i := range weights {
		weights[i] = new(big.Rat)
	}
	for i, weight := range conflict {
		weight.Mul(weight, new(big.Rat).SetInt(cone.Scales[i]))
		if copied := int(i) - len(in.Rows); copied >= 0 {
			i = int32(in.Linearity[copied])
			weight.Neg(weight)
		}
		weights[i].Add(weights[i], weight)
	}
	_, integers := low.Integers(weights)
	return &low.Farkas{Multipliers: arith.NewVec(integers)}
}

func oneRow(row []*big.Int) *arith.Matrix { return arith.NewMatrix([][]*big.Int{row}, len(row)) }

// sumRows returns the sum of some rows, of which there is at least one.
func sumRows(a *arith.Matrix, rows []int32) []*big.Int {
	sum := make([]*big.Int, len(a.Row(0)))
	for j := range sum {
		sum[j] = new(big.Int)
		for _, i := range rows {
			sum[j].Add(sum[j], a.Row(int(i))[j])
		}
	}
	return sum
}
