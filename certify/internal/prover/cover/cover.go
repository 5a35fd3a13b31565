// Package cover finds covering certificates. One is little more than the list of a walk.
package cover

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/walk"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Prove returns the covering certificate of a pointed cone, whose span is h.
func Prove(j *job.Job, cone *low.Cone, h linear.Hull, rivals walk.Rivals) *low.Cover {
	cert := &low.Cover{Multipliers: h.Multipliers}
	if len(h.Space) == 0 {
		return cert
	}
	j.Phase("finding a first vertex")
	first := h.Vertex(cone)
	w := walk.New(j, cone.H, h.Outside, first)
	if cert.Size = len(first.Rows); cert.Size == 0 {
		cert.Generators = w.Vertices
		return cert
	}
	w.Objective, w.Rivals = linear.OneRow(cone.Sum(first.Rows)), rivals
	for w.Step() {
	}
	cert.Generators, cert.Simplices, cert.Owners, cert.Witnesses = w.Vertices, w.Simplices(), w.Owners, w.Witnesses
	return cert
}

// Complete makes a certificate of exactly these simplices, of size increasing rows each, and their owners.
func Complete(j *job.Job, cone *low.Cone, size int, simplices, owners []int32, vertices []arith.Vec) *low.Cover {
	j.Phase("finding the witnesses")
	h := linear.FindHull(cone)
	cert := &low.Cover{Generators: vertices, Multipliers: h.Multipliers, Size: size, Simplices: simplices, Owners: owners}
	objective := linear.OneRow(cone.Sum(cert.Simplex(0)))
	for s := 1; s < len(owners); s++ {
		if owners[s] != owners[0] {
			continue
		}
		f := linear.NewFrame(j.Pool, h.Space)
		for _, i := range cert.Simplex(s) {
			f.Take(cone.H, i)
		}
		witness := vertices[0] // It will not do, if no column does.
		if k := slices.IndexFunc(f.Cols, func(u arith.Vec) bool { return f.Dot(objective, 0, u).Sign() < 0 }); k != -1 {
			witness = f.Cols[k]
		}
		cert.Witnesses = append(cert.Witnesses, witness)
	}
	return cert
}
