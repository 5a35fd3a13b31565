// Package low is the fast checker. It makes the checks of package high on flat arrays, with the exact word
// arithmetic of package arith, on all cores. It shares no code with high; package refine ties the two together.
//
// A checker is a value whose methods are its checks. They run in the order in which they are declared, after the
// format check, and each may rely on those before it. A check returns nil or a *Fault. The fault names the lowest
// failing index and, there, the first failing clause, however many threads ran.
//
// Rows, bases, simplices and vertices are numbered from 0, in int32. A rational vector x is stored as an
// integer vector (t, t·x) with t > 0.
//
// The package exports only what the driver, the prover and the lemmas need. It is not offered to outside programs.
package low

import "fmt"

// A Fault says which clause of a check fails, and where. At and With are indices whose meaning depends on
// the clause, and 0 where it has no use for them.
type Fault struct {
	Clause   string
	At, With int
}

func (f *Fault) Error() string { return fmt.Sprintf("%s at %d with %d", f.Clause, f.At, f.With) }
