package refine

import (
	"math/big"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// A Role says what a step of the driver judges.
type Role string

// The roles.
const (
	Check   Role = "check"   // It judges a certificate.
	Implied Role = "implied" // It judges a certificate, but the steps before it imply what it shows.
	Claim   Role = "claim"   // It judges what the user says of the polyhedron.
	Finding Role = "finding" // It computes what an accepted certificate implies, and cannot fail.
)

// A Step describes one entry of the driver's table.
type Step struct {
	Rule, Name string // The steps after a proof, and the format check, have no rule.
	Role       Role
	Clauses    []string
}

// A Trial is one step of the driver, on the arguments that it has in one run. Just one of its functions is called.
type Trial struct {
	Step
	Low, High func() error
	// Lemma runs both sides, and reports whether (rel =~> RelVerdict) low high holds here. For a step that finds
	// something, the findings must be related too.
	Lemma func() (holds bool, lowVerdict, highVerdict error)
}

// Lemma tries (in =~> RelVerdict) f g at x and y. If both accept, x and y must then be related by found, if it is set.
func Lemma[L, H any](in, found Rel[L, H], f func(L) error, g func(H) error, x L, y H) (holds bool, lo, hi error) {
	verdicts := func(a, b error) bool {
		lo, hi = a, b
		return RelVerdict(a, b) && (a != nil || found == nil || found(x, y))
	}
	holds = Func(in, verdicts, x, y)(f, g)
	return holds, lo, hi
}

// Claims are what a user may say of a polyhedron.
type Claims struct {
	Hirsch bool
	Apexes *[2][]*big.Rat
}

// A Table opens the driver to the lemmas, so that they try the very functions that it runs.
type Table struct {
	Steps []Step
	// Walk goes through a well-formed certificate as the driver does, and leaves each step to try.
	// It stops at the first error of try, and returns it. Otherwise it returns the answer of each side that it prepared.
	Walk func(run Run, try func(Trial) error) (*low.Answer, *high.Answer, error)
}

// A Run is what the driver walks through, and for which of the two checkers it prepares.
type Run struct {
	Pool      *low.Pool
	In        low.Input
	Proof     low.Proof
	Claims    Claims
	Dual      bool // as in certify.Options
	Low, High bool
}
