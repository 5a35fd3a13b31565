package hint

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// Rounding returns one line if distinct vertices, or distinct facets, of a report of p agree to about the given
// relative precision. It is told the value of --snap, if p was read with that. Otherwise it tries one, and names that
// if it helps.
func Rounding(
	ctx context.Context, p certify.Polyhedron, r *certify.Report, precision float64, snappedTo string, o certify.Options,
) string {
	if e, isSnapped := new(big.Rat).SetString(snappedTo); isSnapped && precision != 0 {
		precision = afterSnapping(precision, e)
	}
	count, what := split(r, precision)
	if count == 0 {
		return ""
	}
	size := 0.0
	for v := range r.Vertices {
		size = max(size, largest(r.Vertex(v)))
	}
	line := fmt.Sprintf("%d %s agree with another to about the input's last digit: rounding may have split them (the "+
		"answer is exact for these numbers; facets and compare allow for that with --tolerance %s", count, what,
		tolerance(precision, size))
	if snap := fmt.Sprintf("%.0e", max(10*precision, 1e-12)); snappedTo == "" {
		e, _ := new(big.Rat).SetString(snap)
		o = certify.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, Only: certify.Lists}
		mended, err := prove.Certify(ctx, snapped(p, e), o)
		if err == nil && mended.Dimension == r.Dimension && mended.Vertices+mended.Facets < r.Vertices+r.Facets {
			if left, _ := split(mended, afterSnapping(precision, e)); left == 0 {
				line += ", and --snap " + snap + " mends it, by taking the simplest fractions that near"
			}
		}
	}
	return line + ")"
}

// afterSnapping returns the precision of rounded numbers once they have moved by up to e. It does not grow so coarse
// that any two vertices would seem to agree.
func afterSnapping(precision float64, e *big.Rat) float64 {
	moved, _ := e.Float64()
	return max(precision, min(moved, 1e-6))
}

// Comparison returns one line if a separation is no wider than rounding to the given relative precision could make it.
func Comparison(c *certify.Comparison, precision float64) string {
	for _, s := range []*certify.Separation{c.OnlyInA, c.OnlyInB} {
		if s == nil || s.Violation == nil || precision == 0 {
			continue
		}
		if by, _ := s.Violation.Float64(); by <= 10*precision*largest(s.Point) {
			return fmt.Sprintf("a point is outside by only %.1e, which may come from rounding in the input "+
				"(--tolerance %s allows for that)", by, tolerance(precision, largest(s.Point)))
		}
	}
	return ""
}

func largest(x []*big.Rat) float64 { f := floats(x); return max(slices.Max(f), -slices.Min(f)) }

// tolerance returns a power of ten that covers the rounding in coordinates of some size.
func tolerance(precision, size float64) string {
	power := math.Ceil(math.Log10(max(10*precision, 1e-13) * size))
	return fmt.Sprint("1e", max(-300, min(power, 300)))
}

// snapped returns a polyhedron about as --snap reads it. Its decimals are the numbers that a power of ten makes whole.
func snapped(p certify.Polyhedron, e *big.Rat) certify.Polyhedron {
	p.Rows = slices.Clone(p.Rows)
	for i, row := range p.Rows {
		p.Rows[i] = slices.Clone(row)
		for j, x := range row {
			if places, isDecimal := x.FloatPrec(); isDecimal && places != 0 {
				p.Rows[i][j] = scan.Snapped(x, e)
			}
		}
	}
	return p
}
