package prove

import (
	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// manyNodes is the size of a graph from which symmetries are worth looking for. Whether the diameter has them does
// not depend on the method, as its bounds and its ends must not.
const manyNodes = 2048

// untrustedSymmetries is the part of the prover that finds the symmetries of an answer. A test puts a hostile one in
// its place.
var untrustedSymmetries = prover.Symmetries

// symmetriesOf has the prover look for symmetries of a listed answer, where the options gain by them. The prover sees
// only copies.
func symmetriesOf(a *low.Answer, generators bool, o certify.Options) []low.Symmetry {
	nodes := a.Vertices
	if o.Dual {
		nodes = a.Facets
	}
	hasGraph := a.Proved.Graph != nil && generators == o.Dual
	if !o.Classes && (o.Only != "" || nodes < manyNodes || o.Diameter == certify.None && hasGraph) {
		return nil
	}
	c, rays, room := a.Irredundant(), a.Proved.Generators, arith.Vec{}
	return input.CopySymmetries(c.Pool, untrustedSymmetries(prover.Known{
		Cone: input.CopyCone(c), Generators: generators, Count: len(rays),
		Ray: func(k int) arith.Vec {
			room = arith.Vec{W: rays[k].W, Words: append(room.Words[:0], rays[k].Words...)}
			return room
		},
	}))
}
