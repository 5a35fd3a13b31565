package prove

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/low"
)

// Each operation of this file builds a polyhedron with package construct, and has its facets certified.

// A Map takes x to Matrix·x + Offset. The matrix has a row for each coordinate of the result. A nil Offset is zero.
type Map struct {
	Matrix [][]*big.Rat
	Offset []*big.Rat
}

// Intersect returns the intersection of one or more polyhedra.
//
// Like [Sum], [Image] and [Preimage], it takes either description, and returns the certified facets and then the
// equations, or the one row -1 ≥ 0 for the empty set. If Options.Only is Vertices, they return the vertices, rays and
// lines instead. Of the other options they heed the checker and the limits.
func Intersect(ctx context.Context, list []certify.Polyhedron, o certify.Options) (certify.Polyhedron, error) {
	return operate(ctx, list, o, func(w workshop, operands []low.Input) (low.Input, error) {
		systems, err := each(operands, w.byRows)
		if err != nil {
			return low.Input{}, err
		}
		return w.facets(construct.Together(systems...))
	})
}

// Preimage returns the points that a map takes into p.
func Preimage(ctx context.Context, p certify.Polyhedron, m Map, o certify.Options) (certify.Polyhedron, error) {
	return operate(ctx, []certify.Polyhedron{p}, o, func(w workshop, operands []low.Input) (low.Input, error) {
		f, err := m.affine()
		if d := operands[0].Columns - 1; err == nil && len(m.Matrix) != d {
			err = refusal("the polyhedron has %d coordinates, so the map needs as many rows, and not %d", d, len(m.Matrix))
		}
		if err != nil {
			return low.Input{}, err
		}
		return w.preimage(operands[0], f)
	})
}

// Image returns the image of p under a map, which may lose or gain dimensions.
func Image(ctx context.Context, p certify.Polyhedron, m Map, o certify.Options) (certify.Polyhedron, error) {
	return operate(ctx, []certify.Polyhedron{p}, o, func(w workshop, operands []low.Input) (low.Input, error) {
		f, err := m.affine()
		if d := operands[0].Columns - 1; err == nil && len(m.Matrix[0]) != d {
			err = refusal("the polyhedron has %d coordinates, so the map needs as many columns, and not %d", d,
				len(m.Matrix[0]))
		}
		if err != nil {
			return low.Input{}, err
		}
		return w.image(operands[0], f)
	})
}

// Sum returns the Minkowski sum of one or more polyhedra. Give it all terms at once: a partial sum can be far larger
// than its terms, and then far slower to add to.
func Sum(ctx context.Context, terms []certify.Polyhedron, o certify.Options) (certify.Polyhedron, error) {
	return operate(ctx, terms, o, func(w workshop, operands []low.Input) (low.Input, error) {
		return w.quicker(operands, func(w workshop) (low.Input, error) {
			pieces, err := each(operands, w.pieces)
			if err != nil {
				return low.Input{}, err
			}
			return w.add(slices.Concat(pieces...))
		}, liftedSum(operands))
	})
}

func refusal(format string, counts ...any) error {
	return &certify.InputError{Cause: fmt.Sprintf(format, counts...)}
}

// affine returns a map as construct takes it, or an *InputError.
func (m Map) affine() (construct.Affine, error) {
	if len(m.Matrix) == 0 || len(m.Matrix[0]) == 0 {
		return nil, refusal("the matrix of a map needs a row and a column")
	}
	if m.Offset == nil {
		m.Offset = slices.Repeat([]*big.Rat{new(big.Rat)}, len(m.Matrix))
	}
	if len(m.Offset) != len(m.Matrix) || slices.Contains(m.Offset, nil) {
		return nil, refusal("the offset needs a number for each of the %d rows of the map", len(m.Matrix))
	}
	n := len(m.Matrix[0])
	f := construct.Affine{slices.Concat([]*big.Rat{big.NewRat(1, 1)}, slices.Repeat([]*big.Rat{new(big.Rat)}, n))}
	for i, row := range m.Matrix {
		if len(row) != n || slices.Contains(row, nil) {
			return nil, refusal("row %d of the map needs %d numbers, as the first has", i+1, n)
		}
		f = append(f, slices.Concat(m.Offset[i:i+1], row))
	}
	return f, nil
}

// limits keeps only the checker and the limits of some options.
func limits(o certify.Options) certify.Options {
	return certify.Options{Checker: o.Checker, Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress}
}

// operate hands some work its operands in their normal form, if they lie in one space.
func operate(
	ctx context.Context, list []certify.Polyhedron, o certify.Options,
	work func(workshop, []low.Input) (low.Input, error),
) (certify.Polyhedron, error) {
	if len(list) == 0 {
		return certify.Polyhedron{}, refusal("an operation needs at least one polyhedron")
	}
	operands, err := each(list, func(p certify.Polyhedron) (low.Input, error) { return input.Normal(low.Input(p)) })
	if err != nil {
		return certify.Polyhedron{}, err
	}
	for k, in := range operands {
		if d := operands[0].Columns - 1; in.Columns-1 != d {
			return certify.Polyhedron{}, refusal("polyhedron 1 has %d coordinates, and polyhedron %d has %d", d, k+1,
				in.Columns-1)
		}
	}
	if !slices.Contains([]certify.Scope{"", certify.Facets, certify.Vertices}, o.Only) {
		return certify.Polyhedron{}, refusal("the scope of an operation is facets or vertices, not %q", o.Only)
	}
	w := workshop{ctx, limits(o)}
	w.o.Only = o.Only
	result, err := w.finish(work(w, operands))
	return certify.Polyhedron(result), err
}

func each[T, U any](list []T, f func(T) (U, error)) ([]U, error) {
	results := make([]U, len(list))
	for k, x := range list {
		var err error
		if results[k], err = f(x); err != nil {
			return nil, err
		}
	}
	return results, nil
}
