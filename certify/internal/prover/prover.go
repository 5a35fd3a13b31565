// Package prover finds certificates, with a package for each method below it. Nothing in it is trusted: a fault here
// can only get a certificate rejected. The same input gives the same certificate on any number of threads.
package prover

import (
	"fmt"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/lex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/low"
)

// Prove returns a proof by the named method. Farkas multipliers stand in for it on an empty H-representation.
// An error is an *input.Error.
func Prove(j *job.Job, in low.Input, method string) (low.Proof, error) {
	switch method {
	case "lex":
		proof, err := lex.Prove(j, in)
		if err != nil {
			return nil, &input.Error{Cause: err.Error() +
				", and the method lex needs a nonempty, bounded H-representation; the method cover serves every polyhedron"}
		}
		return proof, nil
	case "", "cover":
		j.Phase("finding a first vertex")
		if !in.Generators {
			if conflict := linear.Farkas(j.Pool, in); conflict != nil {
				return conflict, nil
			}
		}
		cone := low.Reduce(j.Pool, in).Cone
		return cover.Prove(j, cone, linear.FindHull(cone)), nil
	}
	return nil, &input.Error{Cause: fmt.Sprintf("the method is lex or cover, not %q", method)}
}
