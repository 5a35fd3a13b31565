// Package audit turns the bases and vertices that lrs prints into a certificate, so that a checker can judge lrs.
package audit

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/low"
)

// Read takes what lrs prints for a polytope with allbases and printcobasis 1, and completes it into a certificate
// with the same bases and vertices. Text that is not such a list for this input gives a *certify.Rejection.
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
			return nil, malformed(fmt.Sprintf("line %d: the vertex has %d coordinates, and the input has %d", b.Line, len(b.Vertex), in.Columns-1))
		case len(b.Rows) != size || len(slices.Compact(slices.Clone(b.Rows))) != size:
			return nil, malformed(fmt.Sprintf("line %d: the basis does not have %d different rows", b.Line, size))
		}
		for _, i := range b.Rows {
			if i >= len(in.Rows) {
				return nil, malformed(fmt.Sprintf("line %d: the basis names row %d, and the input has %d rows", b.Line, i+1, len(in.Rows)))
			}
			list[k].Rows = append(list[k].Rows, int32(i))
		}
		list[k].Vertex = b.Vertex
	}
	return prover.Complete(j, in, list), nil
}

func malformed(detail string) error {
	return &certify.Rejection{Check: "format", Clause: "lrs", Detail: detail}
}
