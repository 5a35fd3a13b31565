package refine

import "github.com/polygraph-go/polygraph/low"

// A Role says what a step of the driver judges.
type Role string

// The roles.
const (
	Check   Role = "check"   // It judges a certificate.
	Implied Role = "implied" // It judges a certificate, but the steps before it imply what it shows.
	Claim   Role = "claim"   // It judges what the user says of the polyhedron.
	Finding Role = "finding" // It computes what an accepted certificate implies, and cannot fail.
)

// A Rule is one entry of the driver's table. Two rules may share a step.
type Rule struct {
	Name      string
	Steps     []Step
	FindsRays bool // Its proofs are about a cone, and yield the rays.
}

// A Step is one named check or computation, with the names of the ways in which it can fail.
type Step struct {
	Name    string
	Role    Role
	Clauses []string
}

// A Subject is what high takes a step on, such as a high.Cover. Its type is that of the step.
type Subject any

// A Trial is one step of the driver, on the arguments that it has in one run. Just one of its functions is called.
type Trial struct {
	Step
	Subject   Subject // set where high runs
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

// A Watch lets the laws look into a run of the driver, so that they try the very functions that a user runs.
// The zero value changes nothing.
type Watch struct {
	// Try is handed each step, and the function with which the driver would judge it. It returns the verdict.
	// Where low runs alone, it is called from many goroutines.
	Try                   func(t Trial, judge func(Trial) error) error
	Thresholds            low.Thresholds
	LowBudget, HighBudget int // for a diameter that need not be exact
}
