// Package coq holds the machine proof: a Coq library with a checker of answers, and the proof that it is sound.
// Definitions.v says what its theorems mean. docs/13-theorem.md is the guide.
package coq

import (
	"embed"
	"io/fs"
)

//go:embed *.v Makefile
var library embed.FS

// Library returns the sources of the library and the Makefile that checks them.
func Library() fs.FS { return library }
