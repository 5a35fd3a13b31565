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
	errGenerators = errors.New("the input is a V-representation")
	errEmpty      = errors.New("the polyhedron is empty")
	errUnbounded  = errors.New("the polyhedron is unbounded")
)

// Cover returns a covering certificate, or Farkas multipliers for an empty H-representation.
func Cover(j *job.Job, in low.Input) *low.Certificate {
	j.Phase("finding a first vertex")
	if !in.Generators {
		if conflict := farkas(j.Pool, in); conflict != nil {
			return &low.Certificate{Farkas: conflict}
		}
	}
	cone := low.NewCone(j.Pool, in)
	h := findHull(j.Pool, cone)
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
		return nil, errGenerators
	}
	j.Phase("finding a first vertex")
	h, _ := system(j.Pool, in)
	rows, units := low.Range(h.Len()), unitVectors(j.Pool, in.Columns)
	first, conflict := feasibleBasis(j.Pool, h, rows, units[0], units[1:], true)
	switch {
	case conflict != nil:
		return nil, errEmpty
	case len(first.free) != 0:
		return nil, errUnbounded
	}
	w := newWalk(j, h, rows, first)
	for seen, more := 0, true; more; seen = len(w.vertices) {
		more = w.step()
		if slices.ContainsFunc(w.vertices[seen:], func(y arith.Vec) bool { return y.At(0).Sign() == 0 }) {
			return nil, errUnbounded
		}
	}
	return &low.Certificate{Lex: completeLex(j, in, nil, w.simplices(), w.owners, w.vertices)}, nil
}

// system returns the inequalities of an H-representation as integers, with what each was multiplied by.
// The row t ≥ 0 comes last: it stops every edge that no other row does.
func system(p *low.Pool, in low.Input) (h *arith.Matrix, scales []*big.Int) {
	var rows [][]*big.Int
	for _, row := range in.Inequalities(nil).Rows {
		p.Monitor.Advance(1)
		scale, scaled := low.Integers(row)
		rows, scales = append(rows, scaled), append(scales, scale)
	}
	return arith.NewMatrix(append(rows, unit(in.Columns, 0).Big()), in.Columns), scales
}

// farkas returns multipliers if an H-representation is empty. No row can be left out of the conflict that they show.
func farkas(p *low.Pool, in low.Input) *low.Farkas {
	h, scales := system(p, in)
	units := unitVectors(p, in.Columns)
	_, conflict := feasibleBasis(p, h, low.Range(len(scales)), units[0], units[1:], false)
	if conflict == nil {
		return nil
	}
	weights := make([]*big.Rat, len(in.Rows))
	for i := range weights {
		weights[i] = new(big.Rat)
	}
	for i, weight := range conflict {
		weight.Mul(weight, new(big.Rat).SetInt(scales[i]))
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
