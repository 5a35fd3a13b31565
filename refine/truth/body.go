// Package truth says what is true of a small polyhedron, by the definitions and by brute force. It reads no
// certificate, and calls no check of either checker. Each function demands that an answer is true. Only tests import
// the package.
package truth

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A Body is a polyhedron by both its descriptions. Each holds its lines or its equations both ways.
type Body struct {
	high.Description
	Rows       high.Matrix
	Generators high.Matrix // the vertices (1, x), the rays, and then the lines
}

// tidy leaves out each row that repeats an earlier one. That changes no polyhedron, and spares brute force much work.
func tidy(in high.Input) high.Input {
	seen := map[string]bool{}
	return keep(in, high.Where(len(in.Rows), func(i int) bool {
		row := in.Rows[i]
		if !row.IsZero() {
			row = row.Direction()
		}
		key := fmt.Sprint(row, in.Linearity[i])
		defer func() { seen[key] = true }()
		return !seen[key]
	}))
}

// keep returns an input with only some of its rows.
func keep(in high.Input, rows high.Set) high.Input {
	list := rows.Sorted()
	in.Rows, in.Linearity = in.Rows.Rows(rows), high.Where(len(list), func(k int) bool { return in.Linearity[list[k]] })
	return in
}

// Knows reports whether an input is small enough for brute force.
func Knows(in low.Input) bool {
	if in.Columns > 6 {
		return false
	}
	spec, most := tidy(refine.SpecInput(in)), int64(400)
	if in.Generators {
		most = 40
	}
	return new(big.Int).Binomial(int64(len(spec.Rows)+len(spec.Linearity)), int64(in.Columns-1)).Int64() <= most
}

// bodies holds the latest results of bodyOf by the text of their input, as many proofs are about one polyhedron.
var bodies struct {
	sync.Map
	stored atomic.Int64
}

// BodyOf describes an input. The result is only to be read.
func BodyOf(in low.Input) Body { return bodyOf(refine.SpecInput(in)) }

func bodyOf(in high.Input) Body {
	key := fmt.Sprint(in)
	if b, known := bodies.Load(key); known {
		return b.(Body)
	}
	if in = tidy(in); in.Generators {
		in = in.Hull()
	}
	b := Body{Description: high.Describe(in), Rows: bothWays(in.Rows, in.Rows.Rows(in.Linearity))}
	if b.Dimension != -1 {
		lines := in.ConeRows().Kernel(in.Columns)
		b.Generators = bothWays(slices.Concat(high.Map(b.Vertices, gen.Homogeneous), high.Map(b.Rays, direction), lines),
			lines)
	}
	if bodies.stored.Add(1)%10_000 == 0 {
		bodies.Clear()
	}
	bodies.Store(key, b)
	return b
}

func bothWays(all, linear high.Matrix) high.Matrix {
	return slices.Concat(all, high.Map(linear, high.Vector.Neg))
}

func direction(x high.Vector) high.Vector { return slices.Concat(high.Zero(1), x) }

// IsPolytope reports whether the body is nonempty and bounded.
func (b Body) IsPolytope() bool { return b.Dimension != -1 && len(b.Rays)+b.Lines == 0 }

// has reports whether some vectors (t, x) lie in the cone over the body.
func (b Body) has(Y ...high.Vector) bool {
	return !slices.ContainsFunc(Y, func(y high.Vector) bool {
		return b.Dimension == -1 || len(high.Cone{H: b.Rows}.Violated(y)) != 0
	})
}

// satisfies reports whether an inequality holds on the body.
func (b Body) satisfies(h high.Vector) bool { return len(high.Cone{H: b.Generators}.Violated(h)) == 0 }

// on returns the generators at which a row is tight.
func (b Body) on(h high.Vector) high.Set { return high.Cone{H: b.Generators}.Tight(h) }

// IsSpindle is the definition: the facets of a polytope are those of one apex and those of the other.
func (b Body) IsSpindle(apexes [2][]*big.Rat) bool {
	u := slices.IndexFunc(b.Vertices, high.Vector(apexes[0]).Equal)
	v := slices.IndexFunc(b.Vertices, high.Vector(apexes[1]).Equal)
	holdsNotOne := func(facet high.Set) bool { return facet[u] == facet[v] }
	return b.IsPolytope() && u != -1 && v != -1 && !slices.ContainsFunc(b.Facets, holdsNotOne)
}

func sorted(A high.Matrix) high.Matrix {
	return slices.SortedFunc(slices.Values(A), high.Vector.Compare)
}

// Rays demands that a proof has yielded the extreme rays of its cone, each once, and that any graph is that of its
// 2-faces. A sieve and Farkas multipliers list no rays.
func Rays(t require.TestingT, R high.Rays) {
	if R.Facets != nil || R.Conflict != nil {
		return
	}
	require.False(t, slices.ContainsFunc(R.Y, high.Vector.IsZero), "a ray is zero")
	few := high.Cone{H: tidy(high.Input{Rows: R.C.H}).Rows, E: R.C.E, N: R.C.N}
	lemma.Same(t, few.ExtremeRays(), sorted(high.Map(R.Y, high.Vector.Direction)), "the rays")
	if R.Graph != nil {
		lemma.Same(t, R.C.TwoFaces(R.Y), R.Graph, "the 2-faces")
	}
}
