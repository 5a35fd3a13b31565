// Package rules holds the rules of proof, each in a file of its own. A rule names its steps, pairs low's function for
// each with high's, words the ways to fail, and says in which order the steps run. Package engine runs them.
package rules

import (
	"fmt"
	"maps"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A rule is one entry of the table.
type rule struct {
	name   string
	steps  []refine.Step
	format engine.Clauses // its part of the format check
	check  checker        // set if the rule finds the rays of a cone
}

// table lists every rule. It is filled by init, as a rule with a sub-proof refers back to it.
var table []rule

func init() {
	table = []rule{
		lexRule, coverRule, farkasRule, cutsRule, narrowRule, polarRule, orbitsRule, decompositionRule, sieveRule,
		censusRule, answerRule, optimumRule, comparisonRule, projectionRule, eliminationRule,
	}
}

// Table describes the rules to the laws. The format check comes before all of them.
func Table() []refine.Rule {
	step := refine.Step{Name: format, Role: refine.Check, Clauses: slices.Sorted(maps.Keys(formatClauses()))}
	list := []refine.Rule{{Name: format, Steps: []refine.Step{step}}}
	for _, r := range table {
		list = append(list, refine.Rule{Name: r.name, Steps: r.steps, FindsRays: r.check != nil})
	}
	return list
}

// format names the check of a certificate's shape. It is low's alone: high's maps and sets cannot hold a malformed
// certificate.
const format = "format"

func formatClauses() engine.Clauses {
	all := engine.Clauses{
		"kind":  engine.Says("a proof is not of a kind that serves its representation"),
		"depth": engine.Says(fmt.Sprintf("a sub-proof is missing, or proofs are nested more than %d deep", low.MaxDepth)),
	}
	for _, r := range table {
		maps.Copy(all, r.format)
	}
	return all
}

// formatted returns the rejection for a verdict of the format check, or nil.
func formatted(verdict error) error {
	if verdict == nil {
		return nil
	}
	return engine.Reject(format, formatClauses(), engine.Names{}, verdict)
}

// CheckFormat judges the shape of a proof. Every other step relies on it.
func CheckFormat(j *engine.Judge, in low.Input, proof low.Proof) error {
	j.Phase("checking " + format)
	j.Add(engine.Record{Checks: []string{format}})
	return formatted(low.Format(in, &low.Certificate{Proof: proof}))
}

// OtherQuestion rejects a well-formed proof that is of no use where it stands.
func OtherQuestion() error {
	return &engine.Rejection{Check: format, Clause: "kind", Detail: "the certificate answers another question"}
}
