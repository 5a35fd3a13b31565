// Package cases holds all that the laws need to know of each rule in the driver's table, as data: how to get an honest
// proof, how a proof moves along a transformation, and for each step its meaning, its forgeries and its edits. Each
// rule has one file. Only tests import the package.
package cases

import (
	"reflect"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// A Rule is the data for one rule of the driver's table.
type Rule struct {
	Name  string    // as in the table
	Proof low.Proof // a value of the rule's type of proof
	Steps []Step

	// Prove returns an honest case about a polyhedron, or false if the rule does not serve that.
	Prove func(pick gen.Picker, in low.Input) (Case, bool)
	// Move takes the proof of a case along a move, or returns false if no such proof has the same verdict.
	Move func(c Case, m transform.Move) (Case, bool)
	// Vary, if set, changes an honest case in a way that no single edit does, as it makes the rest fit.
	Vary func(pick gen.Picker, c Case) Case
	// Every yields all the cases about a tiny polyhedron that a few small numbers can spell. Most are false.
	Every func(in low.Input, yield func(Case))
	// Bulky makes the large honest cases that the edits start from.
	Bulky []func(*Site) Case
}

// A Step is the data for one step. Where rules share a step, one of them gives its meaning.
type Step struct {
	Name string
	// Means says what the step is for, in other words than high's. It must hold wherever the step passes, even if the
	// conclusion happens to be true. So it shows a condition that both checkers have weakened alike.
	Means     func(refine.Subject) bool
	Forgeries []Forgery
	Edits     []Edit
	Alone     bool // It needs nothing that an earlier step has kept, so its edits are shown to it alone.
}

// A Forgery has a false conclusion, and its step alone stops it. It names the clause, and some of the message.
type Forgery struct {
	Clause, Name, Detail string
	Forge                func() Case
}

// An Edit spoils one place of a large honest case, and says which place the clause must then name.
type Edit struct {
	Clause string
	Apply  func(*Site) (c Case, at, with int)
}

// Rules has the data of each rule. It is filled by init, as the move of a sub-proof refers back to it.
var Rules []Rule

func init() {
	Rules = []Rule{
		formatRule, lexRule, coverRule, farkasRule, cutsRule, narrowRule, polarRule, orbitsRule, decompositionRule,
		sieveRule, censusRule, answerRule, optimumRule, comparisonRule, projectionRule, eliminationRule,
	}
}

// Named returns the data of a rule.
func Named(name string) Rule {
	return Rules[slices.IndexFunc(Rules, func(r Rule) bool { return r.Name == name })]
}

// means makes a meaning of a function of the step's own subject.
func means[H any](holds func(H) bool) func(refine.Subject) bool {
	return func(subject refine.Subject) bool { return holds(subject.(H)) }
}

// Meaning returns the meaning of a step, or nil.
func Meaning(step string) func(refine.Subject) bool {
	for _, rule := range Rules {
		for _, s := range rule.Steps {
			if s.Name == step && s.Means != nil {
				return s.Means
			}
		}
	}
	return nil
}

// A Forged case is a forgery with the name of its step.
type Forged struct {
	Step string
	Forgery
}

// Verdict returns the one that the forgery must get.
func (f Forged) Verdict() string { return f.Step + ": " + f.Clause }

// Gallery returns the forgeries of all the steps of a rule.
func (r Rule) Gallery() (gallery []Forged) {
	for _, s := range r.Steps {
		for _, f := range s.Forgeries {
			gallery = append(gallery, Forged{s.Name, f})
		}
	}
	return gallery
}

// moveProof moves a case by the rule of its proof.
func moveProof(c Case, m transform.Move) (Case, bool) {
	k := slices.IndexFunc(Rules, func(r Rule) bool { return reflect.TypeOf(r.Proof) == reflect.TypeOf(c.Proof) })
	return Rules[k].Move(c, m)
}
