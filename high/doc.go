// Package high is the specification: what the words mean, and every check, over math/big and maps.
// It is written to be read beside the paper (Allamigeon, Canu and Strub, "A Formal Disproof of the Hirsch
// Conjecture", CPP 2023), and is never tuned. It has no goroutines, and shares no code with low. It keeps a result in
// a variable or a map where the mathematics gives that result a name, so that its work grows with the certificate.
//
// The files linear.go, sets.go and graph.go fix the notation. The files bases.go and definitions.go define the
// objects by brute force. Each rule of proof has a file of its checks, which are methods of its certificate that
// return nil or a *Fault. A check may assume that indices are in range, that lengths agree, and that the checks
// before it hold. An accepted proof yields Rays, from which polyhedron.go and list.go read the answer.
//
// Rows, nodes and vertices are numbered from 0. No function changes its arguments.
//
// The package exports only what the driver and the laws need. It is not offered to outside programs.
package high

import "fmt"

// A Fault says which clause of a check fails, and the first place where it does.
// At and With are indices whose meaning depends on the clause, and 0 where it has no use for them.
type Fault struct {
	Clause   string
	At, With int
}

func (f *Fault) Error() string { return fmt.Sprintf("%s at %d with %d", f.Clause, f.At, f.With) }
