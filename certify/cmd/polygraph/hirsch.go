package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// spindleOf names the spindle that each counterexample is built from.
var spindleOf = map[string]string{"poly20dim21": "spindle_25", "poly23dim24": "spindle_28"}

func hirschCommand() *cobra.Command {
	var f flags
	var folder string
	both := []string{"poly20dim21", "poly23dim24"}
	c := &cobra.Command{
		Use:   "hirsch [poly20dim21|poly23dim24]",
		Short: "Disprove the Hirsch conjecture from nothing, step by step",
		Long: "Build the counterexamples, find their certificates, and check them. With --json, print one report " +
			"on each line.",
		Example: `  polygraph hirsch
  polygraph hirsch poly20dim21 --json`,
		ValidArgs: both,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 1 || len(args) == 1 && !slices.Contains(both, args[0]) {
				return errors.New("hirsch takes poly20dim21 or poly23dim24, or nothing for both")
			}
			return nil
		},
		RunE: func(c *cobra.Command, names []string) error {
			t, err := f.newTask(c)
			if err != nil {
				return err
			}
			defer t.progress.clear()
			if len(names) == 0 {
				names = both
			}
			if c.Flags().Changed("theorem") {
				return t.hirschTheorem(names, folder)
			}
			return t.hirsch(names)
		},
	}
	f.addMethod(c, certify.Lex)
	f.addChecking(c)
	f.addJSON(c)
	c.Flags().StringVar(&folder, "theorem", "", "also write a Coq project of the disproof to the new folder `DIR`")
	return c
}

func (t *task) hirsch(names []string) error {
	if t.options.Method != certify.Lex && t.options.Diameter == certify.None {
		return fmt.Errorf("with --method %s, the disproof needs the diameter", t.options.Method)
	}
	if !t.json {
		if err := t.spindles(names); err != nil {
			return err
		}
	}
	for _, name := range names {
		o := t.options
		o.Hirsch = o.Method == certify.Lex
		r, err := t.certifyNamed(name, o)
		if err != nil {
			return err
		}
		if holds, settled := r.HirschHolds(); holds || !settled && !o.Hirsch {
			return unfinished{fmt.Errorf("the diameter of %s is not shown to exceed the bound; try --diameter exact", name)}
		}
		if t.json {
			err = t.conclude(r, nil, "")
		} else {
			err = t.say(t.disproof(r))
		}
		if err != nil {
			return err
		}
	}
	if t.json {
		return nil
	}
	return t.say("\nThe Hirsch conjecture is false.\n")
}

// certifyNamed certifies a polytope of the catalogue. A claim about one of those can fail only by our own fault.
func (t *task) certifyNamed(name string, o certify.Options) (*certify.Report, error) {
	rows, err := catalog.Build(name)
	if err != nil {
		return nil, err
	}
	t.title, t.name, t.polyhedron = name, name, certify.Polyhedron{Columns: len(rows[0]), Rows: rows}
	r, err := prove.Certify(t.ctx, t.polyhedron, o)
	if is[*certify.Rejection](err) {
		return nil, &certify.InternalError{Cause: name + " is " + err.Error()}
	}
	return r, err
}

func (t *task) say(text string) error {
	return t.deliver(nil, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// spindles tells where the counterexamples come from.
func (t *task) spindles(counterexamples []string) error {
	text := `The Hirsch conjecture (1957): in a polytope of dimension n with m facets, any two vertices
are joined by a path of at most m - n edges.

Santos's starting point is a spindle: a polytope with two vertices, its apexes, such that each
facet holds exactly one of them. If the apexes are more than n steps apart, repeated wedges
turn the spindle into a counterexample.

`
	names := []string{"spindle_48"}
	for _, name := range counterexamples {
		names = append(names, spindleOf[name])
	}
	apex := func(height int64) []*big.Rat {
		return append(slices.Repeat([]*big.Rat{new(big.Rat)}, 4), big.NewRat(height, 1))
	}
	o := t.options
	o.Diameter, o.Apexes = certify.None, &[2][]*big.Rat{apex(1), apex(-1)}
	for _, name := range names {
		r, err := t.certifyNamed(name, o)
		if err != nil {
			return err
		}
		text += fmt.Sprintf("  %s: certified spindle of dimension %d, %d facets, %d vertices, length %d\n",
			name, r.Dimension, r.Facets, r.Vertices, r.SpindleLength)
	}
	return t.say(text)
}

// meanings says what the reader learns from each check of the disproof.
var meanings = map[string]string{
	"format":          "the certificate is well formed",
	"nonempty":        "it lists at least one basis",
	"card":            "each basis has n rows",
	"bas":             "each comes with its inverse, so it is a basis",
	"feas":            "each is feasible, once the rows are perturbed",
	"reg":             "each has n neighbours",
	"subset":          "each neighbour is one pivot away, so no basis is missing",
	"img_lex_graph":   "the vertex graph is the image of the graph of bases",
	"bounded_Po_test": "the polyhedron is bounded",
	"dim_full_test":   "it has dimension n",
	"diameter_check":  "some vertex is more than m - n steps from another",
	"incidences":      "the facets are read off the vertices",
	"diameter":        "breadth-first searches measure the graph",
}

func (t *task) disproof(r *certify.Report) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\n%s, wedged from %s: m = %d inequalities in n = %d variables.\n",
		t.name, spindleOf[t.name], len(t.polyhedron.Rows), t.polyhedron.Columns-1)
	fmt.Fprintf(&b, "The prover, which is not trusted, wrote a certificate: %s.\n", r.Summary)
	fmt.Fprintf(&b, "The checker (%s) accepts it:\n", r.Checker)
	for _, check := range r.Checks {
		fmt.Fprintln(&b, strings.TrimRight(fmt.Sprintf("  ok  %-16s %s", check, meanings[check]), " "))
	}
	var diameter string
	switch d := r.Diameter; {
	case d == nil:
	case d.Lower == d.Upper:
		diameter = fmt.Sprintf("%d ", d.Lower)
	default:
		diameter = fmt.Sprintf("at least %d ", d.Lower)
	}
	fmt.Fprintf(&b, "So: dimension %d, %d facets, %d vertices, %d edges, diameter %s> %d = %d - %d.\n",
		r.Dimension, r.Facets, r.Vertices, r.Edges, diameter, r.HirschBound(), r.Facets, r.Dimension)
	return b.String()
}
