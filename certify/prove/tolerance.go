package prove

import (
	"context"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/low"
)

// untrustedSlivers chooses the facets to leave out. A test puts a hostile one in its place.
var untrustedSlivers = questions.Slivers

// FacetsWithin is for measured data, in which rounding splits a facet into slivers. It returns some of the facets of p,
// and then its equations. On their polyhedron each other facet is violated by at most the tolerance, as a
// [certify.Separation] measures that. So that polyhedron contains p, and lies in p with each facet moved out that far.
//
// The prover chooses the facets, and a comparison with those that it leaves out certifies the statement.
func FacetsWithin(
	ctx context.Context, p certify.Polyhedron, tolerance *big.Rat, o certify.Options,
) (certify.Polyhedron, error) {
	if err := input.Tolerance(tolerance); err != nil {
		return certify.Polyhedron{}, err
	}
	o.Only = certify.Facets
	r, err := Certify(ctx, p, o)
	if err != nil {
		return certify.Polyhedron{}, err
	}
	all := low.Input(r.ByRows())
	if r.Status == certify.Empty || tolerance.Sign() == 0 {
		return certify.Polyhedron(all), nil
	}
	isSliver, err := job.Get(ctx, settings(o, nil), func(j *job.Job) ([]bool, error) {
		j.Phase("leaving out slivers")
		var points [][]*big.Rat
		if p.Generators {
			points = input.Copy(low.Input(p)).Rows
		}
		return untrustedSlivers(j.Pool, input.Copy(all), new(big.Rat).Set(tolerance), points), nil
	})
	if err != nil {
		return certify.Polyhedron{}, err
	}
	var kept, slivers [][]*big.Rat
	facets, equations := construct.Split(all)
	for f, row := range facets {
		if f < len(isSliver) && isSliver[f] {
			slivers = append(slivers, row)
		} else {
			kept = append(kept, row)
		}
	}
	result := certify.Polyhedron(construct.System(all.Columns, kept, equations))
	c, _, err := CompareWithin(ctx, result, certify.Polyhedron{Columns: all.Columns, Rows: slivers}, tolerance, limits(o))
	if err == nil && c.OnlyInA != nil {
		err = &certify.InternalError{Cause: "a facet that we left out is violated by more than the tolerance"}
	}
	if err != nil {
		return certify.Polyhedron{}, err
	}
	return result, nil
}
