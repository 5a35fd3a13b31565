package cases

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// found returns the prover's case, or false if the method does not serve the polyhedron.
func found(in low.Input, o certify.Options) (Case, bool) {
	o.Threads = 1
	cert, err := prove.Find(context.Background(), certify.Polyhedron(in), o)
	if err != nil && o.Method == certify.Lex {
		return Case{}, false
	} else if err != nil {
		panic(err)
	}
	return Case{In: in, Proof: cert.Proof, Options: certify.Options{Only: o.Only}}, true
}

// proved returns the prover's case, by a method that serves the polyhedron.
func proved(in low.Input, method certify.Method) Case {
	c, _ := found(in, certify.Options{Method: method})
	return c
}

// by returns the Prove of a rule that leaves all to the prover.
func by(method certify.Method) func(gen.Picker, low.Input) (Case, bool) {
	return func(_ gen.Picker, in low.Input) (Case, bool) { return found(in, certify.Options{Method: method}) }
}

// Small draws a polyhedron that brute force can usually describe.
func Small(t *rapid.T) low.Input {
	switch pick := gen.Drawn(t); pick(6) {
	case 0:
		return transform.Of(pick, gen.Of(pick, shape.Tiny()), 1, gen.Of(pick, transform.All))
	case 1, 2:
		return gen.Polytope(t)
	}
	return gen.Polyhedron(t)
}

// Composed draws a composed shape, in other rows or coordinates.
func Composed(t *rapid.T) low.Input {
	pick := gen.Drawn(t)
	return transform.Of(pick, shape.Composed(pick), pick.Between(1, 2), gen.Of(pick, transform.All), transform.Permute)
}

// Honest draws polyhedra until the rule serves one, and returns its honest case.
func (r Rule) Honest(t *rapid.T, polyhedron func(*rapid.T) low.Input) Case {
	for range 20 {
		if c, serves := r.Prove(gen.Drawn(t), polyhedron(t)); serves {
			return c
		}
	}
	c, _ := r.Prove(gen.Drawn(t), shape.Polygon(5)) // Every rule serves this.
	return c
}

// Any draws a case that may be false: a forgery, or an honest case, which may then be varied or get an edit of its
// proof or its input. All but the edit go through a few transformations, which add up to so many rows or coordinates.
func (r Rule) Any(t *rapid.T, polyhedron func(*rapid.T) low.Input, size int) Case {
	pick := gen.Drawn(t)
	if gallery := r.Gallery(); pick.OneIn(3) {
		f := gen.Of(pick, gallery)
		t.Log("forgery:", f.Name)
		if f.Step == formatRule.Name {
			return f.Forge()
		}
		c, _ := Transformed(t, f.Forge(), size)
		return c
	}
	c := r.Honest(t, polyhedron)
	if r.Vary != nil && pick.OneIn(3) {
		return r.Vary(pick, c)
	}
	c, _ = Transformed(t, c, size)
	switch c = c.WithOptions(pick); pick(5) {
	case 1:
		if inputs := edit.Inputs(c.In); len(inputs) != 0 {
			c.In = gen.Of(pick, inputs)
		}
	case 2, 3:
		c.Proof = edit.Any(pick, c.Proof)
	}
	return c
}

// WithOptions picks what to ask of an honest case: its scope, its classes, its graph and the effort on its diameter.
func (c Case) WithOptions(pick gen.Picker) Case {
	if c.IsInquiry() || c.Options.Only != "" || c.Options.Unlisted {
		return c
	}
	o := &c.Options
	r := c.report()
	o.Classes, o.Diameter = pick.OneIn(2), gen.Of(pick, []certify.Effort{"", certify.Auto, certify.Exact, certify.None})
	if o.Apexes == nil {
		o.Only = gen.Of(pick, append(slices.Repeat([]certify.Scope{""}, 5), certify.Vertices, certify.Facets, certify.Lists))
		o.Dual = r.Status == certify.Polytope && r.Dimension > 0 && pick.OneIn(3)
	}
	return c
}
