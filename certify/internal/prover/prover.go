// Package prover finds certificates, with a package for each method below it. Nothing in it is trusted: a fault here
// can only get a certificate rejected. The same input gives the same certificate on any number of threads.
package prover

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cuts"
	"github.com/polygraph-go/polygraph/certify/internal/prover/lex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/polar"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/certify/internal/prover/walk"
	"github.com/polygraph-go/polygraph/low"
)

// A Plan is one way to a proof. Where there are several, they race, each with its share of the work.
type Plan struct {
	Share int
	Find  func(*job.Job) (low.Proof, error)
	Boost func() int // see race.Runner
}

// A strategy proves a pointed cone, whose span is known.
type strategy struct {
	method string
	share  int
	lead   int                  // the factor of that share at the start, if not 1
	boost  func() int           // see race.Runner
	suits  func(*low.Cone) bool // if set, it races for the method auto only on such a cone
	prove  func(*job.Job, *low.Cone, linear.Hull) low.Proof
}

func strategies(s *symmetric) []strategy {
	return []strategy{
		{method: "cover", share: 2, prove: walked(walk.Rivals{Foresee: s.foresee})},
		{method: "cuts", share: 16, prove: ordered(cuts.Lexicographic)},
		{method: "polar", share: 1, lead: polar.Fair, suits: hasManyRows, prove: byPolar},
		{method: "orbits", share: 1, boost: s.boost, prove: s.prove},
		{method: "cuts", share: 1, prove: ordered(cuts.Backward)},
		{method: "cuts", share: 1, prove: ordered(cuts.Deepest)},
	}
}

// ownSideStrategies take the place of the first where a sieve will do. That is most often the cheapest by far.
func ownSideStrategies(generators bool) []strategy {
	return []strategy{
		{method: "sieve", share: 96, prove: func(j *job.Job, c *low.Cone, h linear.Hull) low.Proof {
			if len(h.Outside) == 0 { // There are no generators.
				return cover.Prove(j, c, h, walk.Rivals{})
			}
			j.Phase("sifting the rows")
			equations, _ := h.Narrow(c, nil)
			return questions.Sieve(c, generators, h, equations)
		}},
		{method: "cover", share: 32, prove: walked(walk.Rivals{Sieve: true})},
	}
}

func hasManyRows(c *low.Cone) bool { return c.H.Len() >= 4*len(c.Solves) }

// isSmallPolygon reports whether a walk round the cone takes less time than it would to start a race.
func isSmallPolygon(c *low.Cone) bool { return c.Columns <= 3 && c.H.Len() <= 128 }

func walked(rivals walk.Rivals) func(*job.Job, *low.Cone, linear.Hull) low.Proof {
	return func(j *job.Job, c *low.Cone, h linear.Hull) low.Proof { return cover.Prove(j, c, h, rivals) }
}

func ordered(order func(*low.Cone) *low.Cuts) func(*job.Job, *low.Cone, linear.Hull) low.Proof {
	return narrowed(func(c *low.Cone, _ linear.Hull) low.Proof { return order(c) })
}

// narrowed hands a method a cone that spans the solutions of its equations, by the rule narrow if need be.
func narrowed(prove func(*low.Cone, linear.Hull) low.Proof) func(*job.Job, *low.Cone, linear.Hull) low.Proof {
	return func(j *job.Job, c *low.Cone, h linear.Hull) low.Proof {
		j.Spend(1000 * c.H.Len() * c.Columns) // what it costs to prepare, here and in the checker
		if len(h.Space) == len(c.Solves) {
			return prove(c, h)
		}
		proof, wider := h.Narrow(c, h.Outside)
		proof.Sub = prove(wider, h)
		return proof
	}
}

// byPolar leads a race until it has its first ray, and then for as long as its search goes well. Its check only repeats
// a part of that search, so it has won when it has a proof.
func byPolar(j *job.Job, c *low.Cone, h linear.Hull) low.Proof {
	j.Favour(polar.Lead)
	proof := narrowed(func(c *low.Cone, h linear.Hull) low.Proof { return polar.Prove(c, h.Inner, j.Favour) })(j, c, h)
	j.Favour(certain)
	return proof
}

// certain is the favour of a plan whose proof is found, and will be checked in less time than that took.
const certain = 1 << 10

// A Request says what a proof is for.
type Request struct {
	Method  string
	OwnSide bool // Just the side that the input is given by is asked for, so a sieve will do.

	// Unlisted allows a census, where the list would not fit in so much Memory or, for Classes, is long.
	Unlisted, Classes bool
	Memory            int64
	Maps              [][][]*big.Rat // They give the group of its classes.
	Keeper            Keeper         // It may be nil.
}

// Plans returns the ways to a proof. Farkas multipliers stand in for every method but lex on an empty H-representation.
// An error is an *input.Error.
func Plans(j *job.Job, in input.Source, r Request) ([]Plan, error) {
	method, ownSide := r.Method, r.OwnSide
	isAuto, search := method == "" || method == "auto", &symmetric{Request: r, in: in}
	list := strategies(search)
	switch {
	case method == "lex":
		return sole(func(j *job.Job) (low.Proof, error) { return lex.Prove(j, in.Copy()) }), nil
	case method == "sieve" && !ownSide:
		return nil, &input.Error{Cause: "the method sieve gives only the facets of rows, or the vertices of generators"}
	case !isAuto && method != "sieve" &&
		!slices.ContainsFunc(list, func(s strategy) bool { return s.method == method }):
		return nil, &input.Error{Cause: fmt.Sprintf("the method is auto, cover, cuts, polar, orbits or lex, not %q", method)}
	}
	j.Phase("finding a first vertex")
	cone, generators := in.Cone(j.Pool)
	hull := linear.FindHull(cone)
	search.generators = generators
	if !generators && !slices.Contains(hull.Outside, int32(cone.H.Len()-1)) { // The row t ≥ 0 vanishes on the cone.
		return sole(func(j *job.Job) (low.Proof, error) { return linear.Farkas(j.Pool, in.Copy()), nil }), nil
	}
	if isAuto && isSmallPolygon(cone) {
		method, isAuto, ownSide = "cover", false, false
	}
	var plans []Plan
	large := cone.H.HasBoxes()
	if ownSide && (!isAuto || !large || cone.Columns > 4) { // Up to dimension 3 the other side is short.
		list = slices.Concat(ownSideStrategies(generators), list[1:])
	}
	for _, s := range list {
		if s.method != method && (!isAuto || s.suits != nil && !s.suits(cone)) {
			continue
		}
		// Just the first plan holds a cone of very many rows, until it has a proof. Any other makes its own when its
		// share has paid for that, which is seldom. So the checker has the memory to itself.
		held, h, cost := cone, hull, 1000*cone.H.Len()*cone.Columns
		if large && plans != nil {
			held, h = nil, linear.Hull{}
		}
		plans = append(plans, Plan{Share: s.share, Boost: s.boost, Find: func(j *job.Job) (low.Proof, error) {
			if j.Favour(max(1, s.lead)); held == nil {
				j.Spend(cost)
				held, _ = in.Cone(j.Pool)
				h = linear.FindHull(held)
			}
			own := *held
			own.Pool, held = j.Pool, nil
			return s.prove(j, &own, h), nil
		}})
	}
	return plans, nil
}

func sole(find func(*job.Job) (low.Proof, error)) []Plan { return []Plan{{Share: 1, Find: find}} }
