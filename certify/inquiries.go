package certify

import (
	"context"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/rules"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The functions of this file judge certificates that describe no whole polyhedron, but answer one question about it.

// A Question is what a certificate was made to answer. Nothing in it has been checked.
type Question struct {
	Kind      Kind
	Objective Objective // under AsksOptimum
	Onto      []int     // under AsksProjection
	Only      Scope     // under AsksDescription, set if the certificate proves no more
	ByMaps    bool      // under AsksDescription: Check needs the Maps that the certificate was made with
}

// A Kind says which function judges a certificate.
type Kind int

// The kinds of question.
const (
	AsksDescription Kind = iota // Check
	AsksOptimum                 // CheckOptimum
	AsksComparison              // CheckComparison
	AsksProjection              // CheckProjection
)

// QuestionOf returns the question that a certificate of p says it answers.
func QuestionOf(p Polyhedron, cert *Certificate) Question {
	switch proof := cert.Proof.(type) {
	case *low.Optimum:
		q := Question{Kind: AsksOptimum}
		if in, err := input.Normal(low.Input(p)); err == nil && low.Format(in, cert) == nil {
			q.Objective = Objective{refine.SpecVector(proof.Objective), proof.Minimize}
		}
		return q
	case *low.Sieve:
		return Question{Only: ownSide(p.Generators)}
	case *low.Census:
		return Question{ByMaps: proof.ByMaps}
	case *low.Comparison:
		return Question{Kind: AsksComparison}
	case *low.Projection:
		return Question{Kind: AsksProjection, Onto: refine.SpecArray(proof.Onto, refine.SpecIntOrd)}
	case *low.Elimination:
		return Question{Kind: AsksProjection, Onto: refine.SpecArray(proof.Onto, refine.SpecIntOrd)}
	}
	return Question{}
}

// inquire runs the check of a certificate that must be a well-formed P. Of the options it heeds the checker and the
// limits.
func inquire[P low.Proof, T any](
	ctx context.Context, p Polyhedron, cert *Certificate, o Options,
	check func(*engine.Judge, low.Input, P, Options) (*T, error),
) (*T, error) {
	result, err := job.Get(ctx, o.settings(), func(j *job.Job) (*T, error) {
		in, o, err := prepare(p, cert,
			Options{Checker: o.Checker, Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress, watch: o.watch})
		if err != nil {
			return nil, err
		}
		proof, is := cert.Proof.(P)
		if !is {
			return nil, rules.OtherQuestion()
		}
		judge := o.judge(j)
		if err := rules.CheckFormat(judge, in, proof); err != nil {
			return nil, err
		}
		return check(judge, in, proof, o)
	})
	return result, public(err)
}

// An Objective is the function b + c·x, to be made as large as can be, or as small.
type Objective struct {
	Row      []*big.Rat // (b, c)
	Minimize bool
}

// Optimal is the status of an objective that has a best value.
const Optimal Status = "optimal"

// An Optimum is the certified answer to a linear program.
type Optimum struct {
	Status    Status     // Optimal, Unbounded or Empty
	Value     *big.Rat   // if Optimal
	Point     []*big.Rat // one with that value or, if Unbounded, any of the polyhedron
	Direction []*big.Rat // if Unbounded, one of the polyhedron that improves the objective

	// Multipliers has one for each row of an H-representation, unless that is Unbounded. Only those of equations are
	// negative. The rows add up to Value - objective ≥ 0, or its negative to minimise; or to -1 ≥ 0 if Empty.
	Multipliers []*big.Rat
}

// CheckOptimum judges a certificate of the best value of an objective on p.
func CheckOptimum(ctx context.Context, p Polyhedron, goal Objective, cert *Certificate, o Options) (*Optimum, error) {
	return inquire(ctx, p, cert, o, func(j *engine.Judge, in low.Input, proof *low.Optimum, _ Options) (*Optimum, error) {
		if err := input.Objective(in, goal.Row); err != nil {
			return nil, err
		}
		best, err := rules.Optimum(j, in, goal.Row, goal.Minimize, proof)
		r := &Optimum{Optimal, best.Value, best.Point, best.Direction, best.Multipliers}
		if best.Point == nil {
			r.Status = Empty
		} else if best.Value == nil {
			r.Status = Unbounded
		}
		return r, err
	})
}

// A Relation is that of one polyhedron to another.
type Relation string

// The relations.
const (
	Equal    Relation = "equal"
	Subset   Relation = "subset" // a proper one
	Superset Relation = "superset"
	Neither  Relation = "neither"
)

// A Separation is a point of one polyhedron, and a row (b, a) that holds on another and fails at that point.
type Separation struct {
	Point, Inequality []*big.Rat

	// Violation says by how much it fails, once a has the 1-norm 1. That is the point's distance from the half-space in
	// the maximum norm. It is nil if a = 0, as only an empty polyhedron has such a row.
	Violation *big.Rat
}

// A Comparison is the certified relation of a polyhedron A to another, B.
type Comparison struct {
	Relation         Relation
	OnlyInA, OnlyInB *Separation // nil where there is no such point
}

// CheckComparison judges a certificate of the relation of a to b.
func CheckComparison(ctx context.Context, a, b Polyhedron, cert *Certificate, o Options) (*Comparison, error) {
	return CheckComparisonWithin(ctx, a, b, new(big.Rat), cert, o)
}

// CheckComparisonWithin is CheckComparison for measured data. A polyhedron counts as lying in one by rows if it
// violates none of those by more than the tolerance, as a Separation measures that. It counts as lying in one by
// generators if each of its points is that near a point of the other, in each coordinate.
func CheckComparisonWithin(
	ctx context.Context, a, b Polyhedron, tolerance *big.Rat, cert *Certificate, o Options,
) (*Comparison, error) {
	if err := input.Tolerance(tolerance); err != nil {
		return nil, err
	}
	return inquire(ctx, a, cert, o,
		func(j *engine.Judge, A low.Input, proof *low.Comparison, _ Options) (*Comparison, error) {
			B, err := input.Beside(A, low.Input(b))
			if err != nil {
				return nil, err
			}
			onlyInA, onlyInB, err := rules.Comparison(j, A, B, tolerance, proof)
			relation := map[[2]bool]Relation{
				{true, true}: Equal, {true, false}: Subset, {false, true}: Superset, {false, false}: Neither,
			}[[2]bool{onlyInA == nil, onlyInB == nil}]
			return &Comparison{relation, (*Separation)(onlyInA), (*Separation)(onlyInB)}, err
		})
}

// CheckProjection judges a certificate of the image of p on some of its coordinates, which count from 0 and may be in
// any order. The report is one of that image, with the scope Facets. Its row numbers mean nothing.
func CheckProjection(ctx context.Context, p Polyhedron, onto []int, cert *Certificate, o Options) (*Report, error) {
	return inquire(ctx, p, cert, o,
		func(j *engine.Judge, in low.Input, proof low.Proof, o Options) (*Report, error) {
			if err := input.Coordinates(in, onto); err != nil {
				return nil, err
			}
			o.Only, o.Diameter = Facets, None
			switch proof := proof.(type) {
			case *low.Projection:
				image, err := rules.Projection(j, in, onto, proof)
				if err != nil {
					return nil, err
				}
				return newReport(image, o), nil
			case *low.Elimination:
				image, bounded, err := rules.Elimination(j, in, onto, *proof)
				if err != nil {
					return nil, err
				}
				r := newReport(image, o)
				r.Method, r.Status = Eliminate, map[bool]Status{true: Polytope, false: Unbounded}[bounded]
				return r, nil
			}
			return nil, rules.OtherQuestion()
		})
}
