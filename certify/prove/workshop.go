package prove

import (
	"context"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
	"github.com/polygraph-go/polygraph/low"
)

// A workshop has what the steps of one operation share.
type workshop struct {
	ctx context.Context
	o   certify.Options // the checker, the limits, and the side that is asked for
}

// build runs a construction under the limits.
func build[T any](w workshop, f func() T) (T, error) {
	return job.Get(w.ctx, settings(w.o, nil), func(j *job.Job) (T, error) {
		j.Phase("building a polyhedron")
		return f(), nil
	})
}

// side returns one certified description of a polyhedron.
func (w workshop) side(in low.Input, only certify.Scope) (low.Input, error) {
	w.o.Only = only
	r, err := Certify(w.ctx, certify.Polyhedron(in), w.o)
	if err != nil {
		return low.Input{}, err
	}
	if only == certify.Vertices {
		return low.Input(r.ByGenerators()), nil
	}
	return low.Input(r.ByRows()), nil
}

func (w workshop) facets(in low.Input) (low.Input, error) { return w.side(in, certify.Facets) }

func (w workshop) byRows(in low.Input) (low.Input, error) {
	if in.Generators {
		return w.facets(in)
	}
	return in, nil
}

func (w workshop) preimage(in low.Input, f construct.Affine) (low.Input, error) {
	rows, err := w.byRows(in)
	if err != nil {
		return rows, err
	}
	if rows, err = build(w, func() low.Input { return f.Preimage(rows) }); err != nil {
		return rows, err
	}
	return w.facets(rows)
}

func (w workshop) image(in low.Input, f construct.Affine) (low.Input, error) {
	if !in.Generators {
		inverse, err := build(w, f.Inverse)
		if err != nil {
			return low.Input{}, err
		} else if inverse != nil {
			return w.preimage(in, inverse)
		}
	}
	return w.quicker([]low.Input{in}, func(w workshop) (low.Input, error) {
		pieces, err := w.pieces(in)
		if err == nil {
			pieces, err = build(w, func() []low.Input { return f.Images(pieces) })
		}
		if err != nil {
			return low.Input{}, err
		}
		return w.add(pieces)
	}, liftedImage(f))
}

// pieces returns polyhedra by generators whose sum is the given one.
func (w workshop) pieces(in low.Input) ([]low.Input, error) {
	if in.Generators {
		return []low.Input{in}, nil
	}
	return each(construct.Factors(in), func(f construct.Factor) (low.Input, error) {
		generators, err := w.side(f.Input, certify.Vertices)
		if err != nil {
			return generators, err
		}
		return construct.Embedded(generators, f.Places, in.Columns), nil
	})
}

// finish returns the side that is asked for, given either in its final form.
func (w workshop) finish(in low.Input, err error) (low.Input, error) {
	if err != nil || in.Generators || w.o.Only != certify.Vertices {
		return in, err
	}
	return w.side(in, certify.Vertices)
}

// add returns the sum of some polyhedra by generators: its facets, or its vertices if those are asked for and at hand.
// Each term costs the Cayley polyhedron a dimension, so many are added in halves.
func (w workshop) add(terms []low.Input) (low.Input, error) {
	columns, n := terms[0].Columns, len(terms)
	inSpace := columns <= 4 // Up to dimension 3 both descriptions of a sum are short.
	switch {
	case slices.ContainsFunc(terms, func(in low.Input) bool { return len(in.Rows) == 0 }):
		return construct.Empty(columns), nil
	case n == 1 && w.o.Only == certify.Vertices:
		return w.side(terms[0], certify.Vertices)
	case n > max(64, 8*columns), n > 8 && inSpace:
		part := w
		part.o.Only = certify.Vertices
		halves, err := each([][]low.Input{terms[:n/2], terms[n/2:]}, func(half []low.Input) (low.Input, error) {
			return part.finish(part.add(half))
		})
		if err != nil {
			return low.Input{}, err
		}
		return w.add(halves)
	}
	cayley, err := build(w, func() low.Input { return construct.Cayley(terms) })
	if err != nil {
		return cayley, err
	}
	o := limits(w.o)
	if o.Only = certify.Facets; w.o.Only == certify.Vertices && !inSpace {
		o.Only = certify.Lists
	}
	r, err := Certify(w.ctx, certify.Polyhedron(cayley), o)
	if err != nil {
		return cayley, err
	}
	return job.Get(w.ctx, settings(o, nil), func(j *job.Job) (low.Input, error) {
		if j.Phase("cutting the Cayley polyhedron"); o.Only == certify.Lists && r.Status == certify.Polytope {
			return construct.CayleyVertices(r.ByGenerators().Rows, r.FacetsAt, n, func() { j.Advance(1) }), nil
		}
		return construct.CayleyFacets(low.Input(r.ByRows()), n), nil
	})
}

// A lifting builds, from the inequalities of some operands, a polyhedron whose first coordinates give the result.
type lifting struct {
	build       func(systems []low.Input) low.Input
	coordinates int
}

func liftedSum(terms []low.Input) lifting { return lifting{construct.Summands, terms[0].Columns - 1} }

func liftedImage(f construct.Affine) lifting {
	return lifting{func(systems []low.Input) low.Input { return f.Graph(systems[0]) }, len(f) - 1}
}

// quicker is given a way to a result that lists the vertices of some operands. Where those could be many, a projection
// races that, with the larger share the more coordinates and the fewer rows there are. Both end in the same rows.
func (w workshop) quicker(
	operands []low.Input, byGenerators func(workshop) (low.Input, error), l lifting,
) (low.Input, error) {
	widest, rows := 0, 0 // the most coordinates in which vertices must be listed, and the rows to project
	for _, in := range operands {
		if !in.Generators {
			rows += len(in.Rows)
			for _, f := range construct.Factors(in) {
				widest = max(widest, len(f.Places))
			}
		}
	}
	if widest <= 3 {
		return byGenerators(w)
	}
	runner := func(share int, way func(workshop) (low.Input, error)) race.Runner[low.Input] {
		return race.Runner[low.Input]{Share: share, Run: func(ctx context.Context, p job.Pacer) (low.Input, error) {
			return way(workshop{job.Timed(ctx, p), w.o})
		}}
	}
	byProjection := func(w workshop) (low.Input, error) { return w.project(operands, l) }
	return race.Run(w.ctx,
		[]race.Runner[low.Input]{runner(4+rows/100, byGenerators), runner(widest-3, byProjection)})
}

// project returns the facets of the result of a lifting.
func (w workshop) project(operands []low.Input, l lifting) (low.Input, error) {
	systems, err := each(operands, w.byRows)
	if err != nil {
		return low.Input{}, err
	}
	lifted, err := build(w, func() low.Input { return l.build(systems) })
	if err != nil {
		return lifted, err
	}
	r, _, err := Project(w.ctx, certify.Polyhedron(lifted), construct.Span(0, l.coordinates), limits(w.o))
	if err != nil {
		return low.Input{}, err
	}
	return low.Input(r.ByRows()), nil
}
