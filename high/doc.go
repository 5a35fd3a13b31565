// Package high is the specification: what the words mean, and every check, over math/big and maps.
// It is written to be read beside the paper (Allamigeon, Canu and Strub, "A Formal Disproof of the Hirsch
// Conjecture", CPP 2023), and is never optimised. It has no caches and no goroutines, and shares no code with low.
//
// The files linear.go, sets.go and graph.go fix the notation. The files bases.go and definitions.go define the
// objects by brute force. The others hold the checks, each a method of its certificate that returns nil or a *Fault,
// and the steps from the rays that a proof yields to the answer.
// A check may assume that indices are in range and that lengths agree, and that the checks before it hold.
//
// Rows, nodes and vertices are numbered from 0. Only a step that finds something changes its receiver.
//
// The package exports only what the driver and the lemmas need. It is not offered to outside programs.
package high

import "fmt"

// A Fault says which clause of a check fails, and the first place where it does.
// At and With are indices whose meaning depends on the clause, and 0 where it has no use for them.
type Fault struct {
	Clause   string
	At, With int
}

func (f *Fault) Error() string { return fmt.Sprintf("%s at %d with %d", f.Clause, f.At, f.With) }
