// Package questions finds the certificates of the questions that list no rays.
package questions

import (
	"errors"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A body is a polyhedron that is ready to be asked for its members: the vectors that lie in its cone, and the rows that
// hold on it. Its methods may be called from many goroutines.
type body struct {
	*system
	vectors []arith.Vec // the rows of its cone, and then the negative of each in the linearity

	// Each of these is made when it is first needed.
	matrix   func() *arith.Matrix    // of the vectors
	place    func() map[string]int32 // of each of them, by its key
	affine   func() *program.Program // the polyhedron itself, if it is by rows
	first    func() program.Solution // of that program without a cost, where the others start
	cone     func() *program.Program
	spanning func() []int32 // the linearity, and enough other rows to span them all
}

func newBody(p *low.Pool, in low.Input) *body {
	b := &body{system: &system{Input: in, pool: p}}
	b.vectors, b.scales = scaledBothWays(in)
	b.cleared = func(i int32) program.Row { return program.RowOf(b.vectors[i]) }
	b.matrix = sync.OnceValue(func() *arith.Matrix { return arith.NewMatrix(b.vectors, b.Columns) })
	b.place = sync.OnceValue(func() map[string]int32 {
		place := make(map[string]int32, len(b.vectors))
		for i, row := range slices.Backward(b.vectors) {
			place[key(row)] = int32(i)
		}
		return place
	})
	b.affine = sync.OnceValue(b.polyhedron)
	b.first = sync.OnceValue(func() program.Solution { return b.affine().Minimize(nil) })
	b.cone = sync.OnceValue(func() *program.Program { return b.homogeneous(low.Range(len(b.scales))) })
	b.spanning = sync.OnceValue(b.findSpanning)
	return b
}

// add returns a sum of the rows that gives the target. If there is none, it returns a vector that satisfies them all,
// and is negative on the target.
func (b *body) add(target arith.Vec) (s low.Sum, against arith.Vec) {
	if i, isRow := b.place()[key(target)]; isRow {
		return low.Sum{Rows: []int32{i}, Multipliers: linear.Unit(1, 0)}, against
	}
	if b.Generators || b.isEmpty() {
		solution := b.lowerOnCone(target)
		if solution.Direction.Words != nil {
			return s, solution.Direction.From(1)
		}
		return b.sum(solution.Weights), against
	}
	return b.judge(target, b.affine().Violate(b.first().Vertex, program.RowOf(target)))
}

func (b *body) isEmpty() bool {
	if b.Generators {
		return len(b.Rows) == 0
	}
	return b.first().Point.Words == nil
}

// judge is add for a body by rows that has a point, given the outcome of an attempt to violate the target.
func (b *body) judge(target arith.Vec, lowest program.Solution) (s low.Sum, against arith.Vec) {
	if found := pointsOf(lowest); new(arith.Calc).Dot(target, found[len(found)-1]).Sign() < 0 {
		return s, found[len(found)-1]
	}
	return b.sum(weightsOf(target, lowest, int32(len(b.Rows)))), against
}

// sums returns the sums that show some vectors to be members, if the rows are of their side. Else none are needed.
// It stops at the first vector that is no member, and returns that with a member of the other side against it.
func (b *body) sums(vectors []arith.Vec, arePoints bool) (list []low.Sum, stranger, against arith.Vec) {
	list = make([]low.Sum, len(vectors))
	err := b.pool.For(len(vectors), 4, func(int) func(int) error {
		var product arith.Product
		tight := low.NewBits(len(b.vectors))
		return func(k int) error {
			var against arith.Vec
			if arePoints == b.Generators {
				list[k], against = b.add(vectors[k])
			} else if i := product.Tight(b.matrix(), vectors[k], tight); i != -1 {
				against = b.vectors[i]
			}
			if against.Words != nil {
				return &objection{vectors[k], against}
			}
			return nil
		}
	})
	if o, is := errors.AsType[*objection](err); is {
		return nil, o.stranger, o.against
	} else if arePoints != b.Generators {
		list = nil
	}
	return list, stranger, against
}

type objection struct{ stranger, against arith.Vec }

func (*objection) Error() string { return "a vector is no member" }

// members returns vectors that are members, as a certificate has them.
func (b *body) members(arePoints bool, vectors ...arith.Vec) low.Members {
	if arePoints != b.Generators {
		return low.Members{Vectors: vectors}
	}
	list, _, _ := b.sums(vectors, arePoints)
	return low.Members{Vectors: vectors, Sums: list}
}

// lowest returns a point at which a row is lowest, or any point and a direction along which it falls. It returns
// nothing for an empty body.
func (b *body) lowest(cost arith.Vec) []arith.Vec {
	if b.Generators {
		return lowestGenerator(b.vectors, cost)
	}
	if b.isEmpty() {
		return nil
	}
	return pointsOf(b.affine().MinimizeFrom(b.first().Vertex, program.TermsOf(cost.From(1))))
}

// emptiness returns the sums that show an empty body to be so.
func (b *body) emptiness() []low.Sum {
	if b.Generators {
		return nil
	}
	return []low.Sum{b.contradiction(b.first().Weights)}
}
