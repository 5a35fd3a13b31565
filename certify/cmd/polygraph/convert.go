package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/lp"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

func verticesCommand() *cobra.Command {
	return converter(&cobra.Command{
		Use:   "vertices INPUT",
		Short: "Write the certified vertices, rays and lines",
		Example: `  polygraph vertices model.ine > model.ext
  polygraph vertices model.ine --format csv --digits 6
  polygraph vertices constraints.csv --rows A,b`,
	}, "ext", certify.Vertices)
}

func facetsCommand() *cobra.Command {
	return converter(&cobra.Command{
		Use:   "facets INPUT",
		Short: "Write the certified facets and equations, without a redundant row",
		Example: `  polygraph facets points.ext > hull.ine
  polygraph facets model.ine > irredundant.ine
  polygraph facets points.csv --rows points --format json`,
	}, "ine", certify.Facets)
}

const maxDigits = 10_000

// A listing is how a command writes one representation.
type listing struct {
	form   string
	digits int
}

var writers = map[string]func(io.Writer, poly.Output) error{
	"ext": ine.Write, "ine": ine.Write, "json": jsonfile.Write, "csv": table.Write,
	"porta": porta.Write, "text": porta.WriteText, "panda": porta.WritePanda, "lp": lp.Write,
}

// listForms returns the forms of a list whose own is ine or ext.
func listForms(native string) []string {
	forms := []string{native, "json", "csv", "text", "porta", "panda"}
	if native == "ine" {
		forms = append(forms, "lp")
	}
	return forms
}

// add gives a command the flags of a listing.
func (l *listing) add(c *cobra.Command, f *flags, native string) {
	c.Args, c.ValidArgsFunction = arguments("INPUT"), completeInput
	c.PreRunE = func(c *cobra.Command, _ []string) error {
		if c.Flags().Changed("digits") && (l.digits < 1 || l.digits > maxDigits) {
			return fmt.Errorf("--digits %d: give a number from 1 to %d", l.digits, maxDigits)
		}
		if f.json {
			l.form = "json"
		}
		if l.form == "panda" && l.digits != 0 {
			return errors.New("--digits cannot go with --format panda, as PANDA reads no decimals")
		}
		f.wants.Objective = l.form == "lp"
		return nil
	}
	c.Flags().BoolVar(&f.json, "json", false, "the same as --format json")
	choose(c, &l.form, "format", native, "the form of the result", listForms(native)...)
	exclude(c, "json", "format")
	c.Flags().IntVar(&l.digits, "digits", 0, "round to `N` decimal places, and say so (default exact)")
	f.addMethod(c, certify.Best)
	f.addChecking(c)
	f.addReading(c)
	f.addOutput(c)
	c.Flags().Lookup("diameter").Hidden = true // It changes nothing here.
}

// write writes one side of a report, which has so many columns.
func (l listing) write(t *task, r *certify.Report, cert *certify.Certificate, side certify.Scope, columns int) error {
	t.noticeEmpty(r)
	var inside []*big.Rat
	if l.form == "porta" && side == certify.Facets && r.Status != certify.Empty {
		var err error
		if inside, err = t.pointOf(r); err != nil {
			return err
		}
	}
	var o poly.Output
	switch {
	case r.Unlisted && t.polyhedron.Generators == (side == certify.Facets):
		var err error
		if o, err = t.classByClass(r); err != nil {
			return err
		}
	case side == certify.Vertices:
		o = generators(r, columns)
	default:
		o = inequalities(r, columns)
	}
	o.Columns, o.Inside = columns, inside
	return t.hand(r, cert, "", func(w io.Writer) error { return l.spell(t, w, o) })
}

// spell writes some rows in the listing's form.
func (l listing) spell(t *task, w io.Writer, o poly.Output) error {
	o.Name, o.Digits, o.Variables, o.Snapped = t.title, l.digits, t.file.Variables, t.snapped
	o.Trusted = t.trusted
	o.Notices, o.Tolerance, o.Objective, o.Minimize = t.notices, t.tolerance.text, t.file.Objective, t.file.Minimize
	if limit, has := numberLimits[l.form]; has {
		o.Rows = t.watchLength(o.Rows, limit)
	}
	if l.digits != 0 {
		o.Rows = readable(o.Rows, o.Generators)
	}
	return writers[l.form](w, o)
}

// pointOf returns a point of a polyhedron that is not empty: a vertex if the report lists them.
func (t *task) pointOf(r *certify.Report) ([]*big.Rat, error) {
	if r.Vertices > 0 {
		return r.Vertex(0), nil
	}
	return t.anyPoint(r.ByRows())
}

func (t *task) anyPoint(p certify.Polyhedron) ([]*big.Rat, error) {
	o := t.options
	o.Method, o.Only = certify.Best, ""
	best, _, err := prove.Optimize(t.ctx, p, certify.Objective{Row: poly.ZeroRow(p.Columns)}, o)
	if err != nil {
		return nil, err
	}
	return best.Point, nil
}

// A numberLimit is how long a number may be for the programs that read a format.
type numberLimit struct {
	bits    int // of its numerator and denominator together
	warning string
}

var numberLimits = map[string]numberLimit{
	"ine":   {3250, "about a thousand digits or more, on which lrs and cdd may crash"},
	"ext":   {3250, "about a thousand digits or more, on which lrs and cdd may crash"},
	"porta": {31, "about ten digits or more, on which PORTA may crash"},
	"panda": {31, "about ten digits or more, which PANDA may not read"},
}

// watchLength warns of the first number that passes a limit.
func (t *task) watchLength(rows iter.Seq[[]*big.Rat], limit numberLimit) iter.Seq[[]*big.Rat] {
	isLong := func(x *big.Rat) bool {
		size := x.Num().BitLen()
		if size != 0 && !x.IsInt() {
			size += x.Denom().BitLen()
		}
		return size > limit.bits
	}
	return func(yield func([]*big.Rat) bool) {
		warned := false
		for row := range rows {
			if !warned && slices.ContainsFunc(row, isLong) {
				warned = true
				t.notice("the result has a number of " + limit.warning)
			}
			if !yield(row) {
				return
			}
		}
	}
}

// converter makes c a command that writes one representation of its input.
func converter(c *cobra.Command, native string, side certify.Scope) *cobra.Command {
	var (
		f flags
		l listing
	)
	l.add(c, &f, native)
	if f.addWork(c); side == certify.Facets {
		f.addTolerance(c, "for measured data: leave out facets that are then violated by at most `E`")
		exclude(c, "tolerance", "work")
	}
	c.RunE = f.onInput(func(t *task, _ []string) error {
		if t.tolerance.text != "" {
			return l.writeWithin(t)
		}
		isOtherSide := t.polyhedron.Generators == (side == certify.Facets)
		if t.options.Only = side; isOtherSide && t.file.Rounding != 0 { // The hint about rounding looks at both lists.
			t.options.Only = certify.Lists
		}
		t.options.Unlisted = isOtherSide
		r, cert, err := t.certify()
		if err != nil {
			return err
		}
		return l.write(t, r, cert, side, t.polyhedron.Columns)
	})
	return c
}

// readable scales each inequality or direction that has an entry of over nine digits, so that its largest coordinate
// is ±1. Rounding would do nothing for the long integers that decimal input leads to.
func readable(rows iter.Seq[[]*big.Rat], generators bool) iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		for row := range rows {
			largest := new(big.Rat)
			for j := 1; j < len(row) && (!generators || row[0].Sign() == 0); j++ {
				if size := new(big.Rat).Abs(row[j]); size.Cmp(largest) > 0 {
					largest = size
				}
			}
			if largest.Cmp(big.NewRat(1e9, 1)) >= 0 {
				row = high.Vector(row).Times(largest.Inv(largest))
			}
			if !yield(row) {
				return
			}
		}
	}
}

// generators lists the vertices, then the rays, then the lines.
func generators(r *certify.Report, columns int) poly.Output {
	rays, zero := r.ExtremeRays(), poly.ZeroRow(1)
	o := listed(r, r.Vertices+r.Rays, r.Lines, columns, func(k int, room []*big.Rat) []*big.Rat {
		switch {
		case k < r.Vertices:
			room[0].SetInt64(1)
			r.VertexInto(room[1:], k)
			return room
		case k < r.Vertices+r.Rays:
			return slices.Concat(zero, rays[k-r.Vertices])
		}
		return slices.Concat(zero, r.Line(k-r.Vertices-r.Rays))
	})
	o.Generators = true
	return o
}

// inequalities lists the facets, then the equations. The empty set is the one row -1 ≥ 0.
func inequalities(r *certify.Report, columns int) poly.Output {
	if r.Status == certify.Empty {
		return poly.Output{Count: 1, Rows: slices.Values(r.ByRows().Rows)}
	}
	return listed(r, r.Facets, columns-1-r.Dimension, columns, func(k int, room []*big.Rat) []*big.Rat {
		if k < r.Facets {
			r.InequalityInto(room, k)
			return room
		}
		return r.Equation(k - r.Facets)
	})
}

// listed has some rows, and then some in the linearity. It asks for them a batch at a time, on every core.
// Each call is given room for a row, which is used again two batches later.
func listed(r *certify.Report, plain, linear, columns int, row func(k int, room []*big.Rat) []*big.Rat) poly.Output {
	o := poly.Output{Count: plain + linear}
	for k := range linear {
		o.Linearity = append(o.Linearity, plain+k)
	}
	o.Rows = func(yield func([]*big.Rat) bool) {
		size, goOn := 1+1<<14/columns, true
		var ready [][]*big.Rat
		rooms := make([][]*big.Rat, min(o.Count, 2*size))
		for k := range rooms {
			rooms[k] = poly.ZeroRow(columns)
		}
		for first := 0; goOn && first < o.Count+size; first += size {
			next := make([][]*big.Rat, max(0, min(size, o.Count-first)))
			work := func(k int) { // Item 0 writes the batch before, while the others fill this one.
				if k == 0 {
					goOn = !slices.ContainsFunc(ready, func(row []*big.Rat) bool { return !yield(row) })
				} else {
					next[k-1] = row(first+k-1, rooms[(first+k-1)%len(rooms)])
				}
			}
			if r.Checker == certify.High { // That checker owes nothing to low, not even a loop.
				for k := range 1 + len(next) {
					work(k)
				}
			} else {
				low.Unwatched(runtime.GOMAXPROCS(0)).Each(1+len(next), 32, func(int) func(int) { return work })
			}
			ready = next
		}
	}
	return o
}
