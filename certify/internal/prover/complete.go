package prover

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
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
func Complete(j *job.Job, in low.Input, list []Listed) *low.Certificate {
	var (
		owners   []int32
		vertices []arith.Vec
	)
	known := map[string]int32{}
	for _, b := range list {
		y := low.Rational(b.Vertex)
		key := string(wordsKey(nil, y))
		if _, seen := known[key]; !seen {
			known[key], vertices = int32(len(vertices)), append(vertices, y)
		}
		owners = append(owners, known[key])
	}
	if len(in.Linearity) != 0 {
		return &low.Certificate{Cover: completeCover(j, in, list, owners, vertices)}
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
	return &low.Certificate{Lex: completeLex(j, in, order, bases, owners, vertices)}
}

func completeCover(j *job.Job, in low.Input, list []Listed, owners []int32, vertices []arith.Vec) *low.Cover {
	j.Phase("finding the witnesses")
	cone := low.NewCone(j.Pool, in)
	h := findHull(j.Pool, cone)
	cert := &low.Cover{Generators: vertices, Multipliers: h.multipliers, Size: len(list[0].Rows), Owners: owners}
	objective := oneRow(cone.Sum(list[0].Rows))
	for s, b := range list {
		cert.Simplices = append(cert.Simplices, b.Rows...)
		if s == 0 || owners[s] != owners[0] {
			continue
		}
		f := newFrame(j.Pool, h.space)
		for _, i := range b.Rows {
			f.take(cone.H, i)
		}
		witness := vertices[0] // It will not do, if no column does.
		if k := slices.IndexFunc(f.cols, func(u arith.Vec) bool { return f.dot(objective, 0, u).Sign() < 0 }); k != -1 {
			witness = f.cols[k]
		}
		cert.Witnesses = append(cert.Witnesses, witness)
	}
	return cert
}
