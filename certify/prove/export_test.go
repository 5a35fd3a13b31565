package prove

import (
	"testing"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
)

// WithoutRoom is Certify with a prover that is told of one byte of memory.
func WithoutRoom(t *testing.T, p certify.Polyhedron, o certify.Options) (*certify.Report, error) {
	honest := untrusted
	defer func() { untrusted = honest }()
	untrusted = func(j *job.Job, in input.Source, r prover.Request) ([]prover.Plan, error) {
		r.Memory = 1
		return honest(j, in, r)
	}
	return Certify(t.Context(), p, o)
}
