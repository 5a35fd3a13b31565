// Package theorem writes a Coq project that proves an answer: the library of refine/coq, a certificate for its
// checker, and a statement. Coq judges all of that, so nothing here is trusted.
//
// A claim is what the statement says. Its two descriptions are a pair of polar cones, and a proof runs one rule, the
// walk or the cuts, on one side of that pair. docs/13-theorem.md has the mathematics.
package theorem

import (
	"context"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// A Label is what a file calls its polyhedron and its variables. It goes only into comments.
type Label struct {
	Title     string
	Variables []string
}

// A Project is a statement with its data, ready to be written.
type Project struct {
	Rule  string // in words
	files map[string]string
}

// Answer returns a project which proves that p is the polyhedron of its other description, and the report of that.
// A job that is too large for Coq is a *certify.LimitError.
func Answer(
	ctx context.Context, p certify.Polyhedron, label Label, o certify.Options,
) (*Project, *certify.Report, error) {
	c, why, r, err := findProof(ctx, p, o)
	if err != nil {
		return nil, nil, err
	}
	files := map[string]string{
		"Statement.v": statementText(c, label),
		"Data.v":      dataHeader + dataBody(why, c.storedTables()),
	}
	return &Project{Rule: why.rule, files: files}, r, nil
}

// findProof has p certified, and finds the cheapest proof of that answer for Coq.
func findProof(ctx context.Context, p certify.Polyhedron, o certify.Options) (*claim, *proof, *certify.Report, error) {
	if err := numeralsCost(p.Rows).check("the numerals of the input"); err != nil {
		return nil, nil, nil, err
	}
	o.Only, o.Diameter = certify.Lists, certify.None
	r, err := prove.Certify(ctx, p, o)
	if err != nil {
		return nil, nil, nil, err
	}
	if r.Status == certify.Empty {
		c := emptyClaim(p)
		why, err := proveEmpty(ctx, c, o)
		return c, why, r, err
	}
	if err := leastCost(p, r).check("the answer"); err != nil {
		return nil, nil, nil, err
	}
	type result struct {
		claim *claim
		proof *proof
	}
	found, err := job.Get(ctx, settings(o), func(j *job.Job) (result, error) {
		j.Phase("finding a proof for Coq")
		c := claimOf(p, r)
		why, err := cheapestProof(j, c)
		return result{c, why}, err
	})
	return found.claim, found.proof, r, err
}

func settings(o certify.Options) job.Settings {
	return job.Settings{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress}
}

// A proof is a certificate for the checker of the library: a Coq term over some named tables of integers.
type proof struct {
	rule   string // in words
	term   string
	tables []table
	cost   cost
}

type table struct {
	name string
	rows []vector
}

// cheapestProof takes the walk if either side is simple. Else it tries the cuts on both sides and in each order,
// under growing budgets, so that a bad choice is given up early.
func cheapestProof(j *job.Job, c *claim) (*proof, error) {
	input, answer := c.cones()
	common := c.listsCost().plus(tableCost(input.all(), answer.all()))
	if err := common.check("the products of the input with the answer"); err != nil {
		return nil, err
	}
	sides := sidesOf(j, input, answer)
	common = common.plus(neededCost(sides[0].tight, len(sides[0].H)))
	for _, s := range sides {
		if neighbours := s.neighbours(j); neighbours != nil {
			found := walkProof(s, neighbours)
			return found, found.cost.plus(common).check("the walk")
		}
	}
	for budget := maxSeconds / 512; budget <= maxSeconds; budget *= 8 {
		if found := cheapestCuts(j, sides, budget); found != nil {
			return found, found.cost.plus(common).check("the proof by cuts")
		}
	}
	return nil, tooLarge("neither side is simple, and a proof by cuts is expected to take longer")
}

// proveEmpty finds weights with which the rows add up to a contradiction.
func proveEmpty(ctx context.Context, c *claim, o certify.Options) (*proof, error) {
	d := c.byRows
	p := d.polyhedron(c.columns)
	o.Method, o.Only = certify.Best, ""
	optimum, _, err := prove.Optimize(ctx, p, certify.Objective{Row: unitRow(c.columns, 0)}, o)
	if err != nil {
		return nil, err
	}
	if optimum.Status != certify.Empty {
		return nil, &certify.InternalError{Cause: "an empty polyhedron has an optimum"}
	}
	// Coq weighs the cleared rows, and has them in the order of cone.all, with the horizon after the inequalities.
	var places []int
	var weights []*big.Rat
	for i, multiplier := range optimum.Multipliers {
		if multiplier.Sign() == 0 {
			continue
		}
		place := i
		if i >= len(d.rows) {
			place++
		}
		if multiplier.Sign() < 0 {
			place += len(d.linearity)
		}
		weight := new(big.Rat).SetInt(commonDenominator(p.Rows[i]))
		places, weights = append(places, place), append(weights, weight.Abs(weight.Quo(multiplier, weight)))
	}
	var terms []vector
	for k, weight := range cleared(weights) {
		terms = append(terms, vector{big.NewInt(int64(places[k])), weight})
	}
	found := &proof{rule: "a sum of rows", term: "conflict_of terms", tables: []table{{"terms", terms}}}
	found.cost = c.listsCost().plus(storedCost(terms)).plus(sumCost(len(terms), c.columns))
	return found, found.cost.check("the sum of the conflicting rows")
}
