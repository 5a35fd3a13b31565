package main

import (
	"errors"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// A tolerance is the value of --tolerance. Without that flag it has no text, and is zero.
type tolerance struct {
	text  string
	value big.Rat
}

func (e *tolerance) String() string { return e.text }
func (e *tolerance) Type() string   { return "E" }

func (e *tolerance) Set(text string) error {
	*e = tolerance{text: strings.TrimSpace(scan.Plain(text))}
	if new(scan.NumberReader).Read(&e.value, e.text, 0) != nil || e.value.Sign() < 0 {
		return errors.New("give a number that is not negative, such as 1e-9")
	}
	return nil
}

// addTolerance adds that flag to a command that has -o. No stored certificate says what its tolerance is.
func (f *flags) addTolerance(c *cobra.Command, usage string) {
	c.Flags().Var(&f.tolerance, "tolerance", usage)
	exclude(c, "tolerance", "output")
}

// writeWithin writes the facets of the input, but for its slivers.
func (l listing) writeWithin(t *task) error {
	p, err := prove.FacetsWithin(t.ctx, t.polyhedron, &t.tolerance.value, t.options)
	if err != nil {
		return err
	}
	if l.form == "csv" { // It has no place for remarks.
		t.notice("facets that are left out are violated by at most " + t.tolerance.text)
	}
	return l.writeRows(t, p)
}
