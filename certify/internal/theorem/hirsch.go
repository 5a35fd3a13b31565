package theorem

import (
	"context"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// A counterexample is one as the template hirsch.v takes it.
type counterexample struct {
	Rows                        list
	Dimension, Facets, Distance int
}

// Disproof returns a project that refutes the Hirsch conjecture by one or more counterexamples of the catalogue.
func Disproof(ctx context.Context, names []string, o certify.Options) (*Project, error) {
	o.Method, o.Checker, o.Diameter = certify.Best, certify.Low, certify.Exact
	project := &Project{Rule: "a walk", files: map[string]string{}}
	var all []counterexample
	for _, name := range names {
		p, err := catalog.Polyhedron(name) // The catalogue's names are also names in Coq.
		if err != nil {
			return nil, err
		}
		r, err := prove.Certify(ctx, p, o)
		if err != nil {
			return nil, err
		}
		why, err := job.Get(ctx, settings(o), func(j *job.Job) (*proof, error) { return farProof(j, p, r) })
		if err != nil {
			return nil, err
		}
		project.files["Data_"+name+".v"] = dataHeader + dataBody(why, nil)
		all = append(all, counterexample{list{Name: name, rows: p.Rows}, r.Dimension, r.Facets, r.Diameter.Lower})
	}
	project.files["Statement.v"] = render("hirsch.v", all)
	return project, nil
}

// farProof walks a simple polytope. The level of a vertex is its distance from one end of the diameter.
func farProof(j *job.Job, p certify.Polyhedron, r *certify.Report) (*proof, error) {
	j.Phase("finding a proof for Coq")
	s := newSide(j, coneOf(describe(p, nil)), coneOf(describe(r.ByGenerators(), nil)))
	neighbours := s.neighbours(j)
	if neighbours == nil {
		return nil, &certify.InternalError{Cause: "a counterexample is not simple"}
	}
	source := r.DiameterNodes()[0]
	levels := slices.Repeat([]int{-1}, len(neighbours))
	levels[source] = 0
	for queue := []int{source}; len(queue) != 0; queue = queue[1:] {
		for _, next := range r.Neighbours(queue[0]) {
			if levels[next] < 0 {
				levels[next], queue = levels[queue[0]]+1, append(queue, next)
			}
		}
	}
	return &proof{term: "far_of vertices neighbours levels",
		tables: []table{{"vertices", s.Y}, neighbourTable(neighbours), {"levels", column(levels)}}}, nil
}
