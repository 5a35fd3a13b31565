// Package audit turns the bases and vertices that lrs prints into a certificate, so that a checker can judge lrs.
package audit

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// Read takes what lrs prints for a polytope with allbases and printcobasis 1, and completes it into a certificate
// with the same bases and vertices, as it confirms. Text that is not such a list for this input gives a
// *certify.Rejection.
func Read(j *job.Job, r io.Reader, in low.Input) (*low.Certificate, error) {
	bases, err := ine.ReadBases(r)
	if bad, ok := errors.AsType[*scan.Error](err); ok {
		return nil, malformed(fmt.Sprintf("the file is neither a stored certificate nor lrs's list of bases: %v", bad))
	} else if err != nil {
		return nil, err
	}
	if in.Generators {
		return nil, &certify.InputError{Cause: "lrs's list of bases can be checked only against an H-representation"}
	}
	if len(bases) == 0 {
		return nil, malformed("lrs's list has no basis")
	}
	size := in.Columns - 1
	if len(in.Linearity) != 0 {
		size = len(bases[0].Rows)
	}
	list := make([]prover.Listed, len(bases))
	for k, b := range bases {
		switch {
		case len(b.Vertex) != in.Columns-1:
			return nil, malformed(fmt.Sprintf("line %d: the vertex has %d coordinates, and the input has %d", b.Line,
				len(b.Vertex), in.Columns-1))
		case len(b.Rows) != size || len(slices.Compact(slices.Clone(b.Rows))) != size:
			return nil, malformed(fmt.Sprintf("line %d: the basis does not have %d different rows", b.Line, size))
		}
		for _, i := range b.Rows {
			if i >= len(in.Rows) {
				return nil, malformed(fmt.Sprintf("line %d: the basis names row %d, and the input has %d rows", b.Line, i+1,
					len(in.Rows)))
			}
			list[k].Rows = append(list[k].Rows, int32(i))
		}
		list[k].Vertex = input.CopyRow(b.Vertex)
	}
	cert, err := input.Apart(j, in, func(j *job.Job, in low.Input) (low.Proof, error) {
		return complete(j, in, list), nil
	})
	if err == nil && low.Format(in, cert) == nil && !slices.Equal(listed(bases), certified(cert.Proof)) {
		return nil, &certify.InternalError{Cause: "the certificate that was made of lrs's list has other bases or vertices"}
	}
	return cert, err // A malformed one is left to the checker.
}

// complete is not trusted. A test puts a dishonest one in its place.
var complete = prover.Complete

func spell(rows []int, vertex []*big.Rat) string {
	return fmt.Sprint(slices.Sorted(slices.Values(rows)), vertex)
}

// listed spells each basis of lrs with its vertex, in a fixed order.
func listed(bases []ine.Basis) (entries []string) {
	for _, b := range bases {
		entries = append(entries, spell(b.Rows, b.Vertex))
	}
	slices.Sort(entries)
	return entries
}

// certified spells each basis of a well-formed proof in the same way. If a checker accepts the proof, their
// vertices are exactly those of the report.
func certified(proof low.Proof) (entries []string) {
	switch c := proof.(type) {
	case *low.Lex:
		for k, x := range c.Points {
			rows := refine.SpecArray(c.Bases.At(k), func(i int32) int {
				if len(c.Order) != 0 {
					i = c.Order[i]
				}
				return int(i)
			})
			entries = append(entries, spell(rows, refine.SpecVector(x)))
		}
	case *low.Cover:
		if slices.ContainsFunc(c.Generators, func(y arith.Vec) bool { return y.At(0).Sign() <= 0 }) {
			return nil
		}
		for s, k := range c.Owners {
			entries = append(entries, spell(refine.SpecArray(c.Simplex(s), refine.SpecIntOrd),
				refine.SpecVector(c.Generators[k])))
		}
	}
	slices.Sort(entries)
	return entries
}

func malformed(detail string) error {
	return &certify.Rejection{Check: "format", Clause: "lrs", Detail: detail}
}
