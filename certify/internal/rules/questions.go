package rules

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Question is put to a finished answer. It needs no certificate: each checker works the result out by itself.
type Question[T any] struct {
	name string
	low  func(*low.Answer, *low.Pool) T
	high func(*refine.Findings) T
	same refine.Rel[T, T]
}

// questions are the entries of this file in the table.
var questions = []refine.Step{Path(0, 0).step(), Apexes().step(), Volume().step(), Faces().step(), GroupOrder().step()}

// Path asks for the first of the shortest paths between two nodes of the graph.
func Path(from, to int) Question[[]int] {
	return Question[[]int]{"path",
		func(a *low.Answer, p *low.Pool) []int { return a.Path(p, from, to) },
		func(f *refine.Findings) []int { return high.Path(f.Graph, from, to) }, slices.Equal[[]int]}
}

// Apexes asks for the first of the longest pairs of nodes that make a polytope a spindle.
func Apexes() Question[low.Apexes] {
	return Question[low.Apexes]{"apexes", (*low.Answer).FindApexes, (*refine.Findings).FindApexes, refine.Eq[low.Apexes]}
}

// Volume asks for the volume of a polytope, on its free coordinates.
func Volume() Question[*big.Rat] {
	return Question[*big.Rat]{"volume", (*low.Answer).Volume,
		func(f *refine.Findings) *big.Rat { return f.P.Volume(f.VertexList, f.FacetList) },
		func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }}
}

// Faces asks for the number of faces of a nonempty polyhedron in each dimension below its own.
func Faces() Question[[]int64] {
	return Question[[]int64]{"faces", (*low.Answer).FVector,
		func(f *refine.Findings) []int64 { return f.P.FVector(f.VertexList, f.RayList, f.FacetList) },
		slices.Equal[[]int64]}
}

// GroupOrder asks for the order of the group of the classes.
func GroupOrder() Question[*big.Int] {
	return Question[*big.Int]{"group_order", (*low.Answer).GroupOrder, (*refine.Findings).GroupOrder, refine.SameInteger}
}

func (q Question[T]) step() refine.Step { return refine.Step{Name: q.name, Role: refine.Finding} }

// Ask runs a question as one more step. It returns low's result if that has run, and else high's.
func (q Question[T]) Ask(j *engine.Judge, a *Answer) (T, error) {
	var result engine.Twin[T, T]
	step := engine.Finding(q.name,
		func(x *low.Answer) { result.Low = q.low(x, j.Pool) }, func(y *refine.Findings) { result.High = q.high(y) },
		func(*low.Answer, *refine.Findings) bool { return q.same(result.Low, result.High) })
	err := engine.Run(j, refine.RelAnswer, a.Twin, a.names, step)
	if !j.Low {
		return result.High, err
	}
	return result.Low, err
}
