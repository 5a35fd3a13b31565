package theorem

import (
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
)

// A cost is an estimate of what Coq needs for some work, from counts alone. It chooses among proofs and refuses the
// hopeless. The constants are fitted to runs of Coq 8.16, and are good to a factor of about two.
type cost struct{ seconds, bytes float64 }

const (
	maxSeconds      = 20 * 60.0
	maxBytes        = 8 << 30
	maxPlainSeconds = 10 // An answer is shown in numerals if they take no longer to read.
)

func (c cost) plus(more cost) cost  { return cost{c.seconds + more.seconds, c.bytes + more.bytes} }
func (c cost) times(n float64) cost { return cost{c.seconds * n, c.bytes * n} }

// check returns a *certify.LimitError if the cost of some work is too high.
func (c cost) check(work string) error {
	if c.seconds <= maxSeconds && c.bytes <= maxBytes {
		return nil
	}
	return tooLarge(fmt.Sprintf("%s would take about %.0f minutes and %.0f GiB", work, c.seconds/60, c.bytes/(1<<30)))
}

func tooLarge(reason string) error {
	limit := fmt.Sprintf("too large for Coq: a theorem may take %.0f minutes and %d GiB", maxSeconds/60, maxBytes>>30)
	return &certify.LimitError{Limit: limit, Reached: "but " + reason}
}

// numeralsCost is that of reading rows in a statement, and clearing their denominators bit by bit.
func numeralsCost(rows [][]*big.Rat) (total cost) {
	for _, row := range rows {
		for _, x := range row {
			bits := float64(x.Num().BitLen() + x.Denom().BitLen())
			total = total.plus(cost{150e-6 + 10e-6*bits + 80e-9*bits*bits, 2000 + 500*bits})
		}
	}
	return total
}

// digitsCost is that of reading and unpacking so many stored digits.
func digitsCost(count float64) cost { return cost{9e-6, 300}.times(count) }

func storedCost(rows []vector) cost {
	count := 0
	for _, row := range rows {
		count++
		for _, x := range row {
			count += x.BitLen()/digitBits + 1
		}
	}
	return digitsCost(float64(count))
}

// productsCost is that of the sign of each row of H at each vector of Y. The zeros of a row are nearly free.
func productsCost(H, Y []vector) cost {
	var rows, vectors float64
	for _, h := range H {
		rows += 0.5
		for _, x := range h {
			rows += 0.05 + float64((x.BitLen()+62)/63)
		}
	}
	for _, y := range Y {
		words := 1
		for _, x := range y {
			words = max(words, (x.BitLen()+62)/63)
		}
		vectors += float64(words)
	}
	return cost{seconds: 0.5e-6 * rows * vectors}
}

const cellBytes = 150 // of an entry in the table of incidences

// tableCost is that of the same products, if their signs are kept.
func tableCost(H, Y []vector) cost {
	return productsCost(H, Y).plus(cost{bytes: cellBytes * float64(len(H)) * float64(len(Y))})
}

// leastCost is a lower bound from the counts of a report, so that a huge answer is refused before it is listed.
func leastCost(p certify.Polyhedron, r *certify.Report) cost {
	answer := float64(r.Vertices + r.Rays + r.Lines)
	if p.Generators {
		answer = float64(r.Facets + columnsOf(p) - 1 - r.Dimension)
	}
	return digitsCost(float64(columnsOf(p))).plus(cost{0.25e-6, cellBytes}.times(float64(len(p.Rows)))).times(answer)
}

// neededCost is that of antichain in Needed.v, which compares each set above the least size with every other.
func neededCost(tight [][]int, rows int) cost {
	least, larger := rows, 0
	for _, set := range tight[:len(tight)-1] { // The last may be the horizon, which is not among those compared.
		least = min(least, len(set))
	}
	for _, set := range tight {
		if len(set) > least {
			larger++
		}
	}
	return cost{seconds: 20e-9 * float64(larger) * float64(len(tight)) * (1 + float64(rows)/float64(1+least))}
}

// walkCost is that of walk_ok, which looks at each row for each neighbour.
func walkCost(corners, d, rows int) cost {
	return cost{seconds: 100e-9 * float64(corners) * float64(d) * float64(rows)}
}

// setsCost is that of so many operations on sets of rows.
func setsCost(count, rows int) cost {
	return cost{seconds: float64(count) * (0.3e-6 + 0.1e-6*float64(rows/63))}
}

// sumCost is that of weighted_sum in Empty.v.
func sumCost(terms, columns int) cost {
	return cost{seconds: 20e-9 * float64(terms) * float64(columns) * float64(columns)}
}
