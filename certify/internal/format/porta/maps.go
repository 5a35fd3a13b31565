package porta

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// The limits on the orbits of the reduced rows. A symmetry has a finite order, so its numbers do not grow for ever.
var (
	maxOrbits = 1_000_000
	maxGrowth = 256 // in bits
)

// A term of a map adds a multiple of one entry of a row to an entry of its image.
type term struct {
	from, to int
	factor   *big.Rat
}

// readMap reads the image of each variable. On generators that is the map itself, and into an inequality it is put in.
func (r *reader) readMap(l scan.Line) ([]term, error) {
	f, words, terms := r.file, strings.Fields(l.Text), []term{{0, 0, big.NewRat(1, 1)}}
	if len(words) != f.Columns-1 {
		return nil, scan.Refuse(l.Number, fmt.Sprintf("a map needs %d images, each without a space", f.Columns-1))
	}
	variables := vocabularyOf(f, true)
	for j, word := range words {
		image := poly.ZeroRow(f.Columns)
		if err := variables.addSum(image, false, &r.numbers, word, l.Number); err != nil {
			return nil, err
		}
		for k, x := range image {
			if x.Sign() != 0 && f.Generators {
				terms = append(terms, term{k, 1 + j, x})
			} else if x.Sign() != 0 {
				terms = append(terms, term{1 + j, k, x})
			}
		}
	}
	return terms, nil
}

// keyOf is the same for the positive multiples of a row. It also returns the bits of the longest number.
func keyOf(row []*big.Rat, linear bool) (string, int) {
	key, bits := fmt.Append(nil, linear), 0
	var scale, x big.Rat
	for _, entry := range row {
		if entry.Sign() == 0 {
			key = append(key, ' ')
			continue
		} else if scale.Sign() == 0 {
			scale.Abs(entry)
		}
		if x.Set(entry); !scan.IsOne(&scale) {
			x.Quo(entry, &scale)
		}
		key = append(x.Denom().Append(append(x.Num().Append(key, 16), '/'), 16), ' ')
		bits = max(bits, entry.Num().BitLen(), entry.Denom().BitLen())
	}
	return string(key), bits
}

// expand appends the other members of the orbits of the reduced rows.
func (r *reader) expand() error {
	f, first := r.file, slices.IndexFunc(r.rows, func(row row) bool { return row.reduced })
	var all [][]term
	for _, l := range r.lines[maps] { // Even if no row needs them: a misspelt keyword would leave its rows among them.
		terms, err := r.readMap(l)
		if err != nil {
			return err
		}
		all = append(all, terms)
	}
	if first == -1 {
		return nil
	}
	at := r.rows[first].Number
	if all == nil {
		return scan.Refuse(at, "this row of PANDA stands for its whole class, but the file has no `Maps`; copy them in")
	}
	// Invariant: hit has a bit for each map that has taken some row of the queue to this one.
	var queue []int
	hit, widest := map[string]*big.Int{}, 0
	isLinear := func(i int) bool { _, is := slices.BinarySearch(f.Linearity, i); return is }
	for i, row := range r.rows {
		if key, bits := keyOf(f.Rows[i], isLinear(i)); row.reduced && hit[key] == nil {
			hit[key], queue, widest = new(big.Int), append(queue, i), max(widest, bits)
		}
	}
	for next := 0; next < len(queue); next++ {
		for k, terms := range all {
			row, linear := apply(terms, f.Rows[queue[next]]), isLinear(queue[next])
			key, bits := keyOf(row, linear)
			switch {
			case bits > widest+maxGrowth, hit[key] != nil && hit[key].Bit(k) == 1:
				return scan.Refuse(r.lines[maps][k].Number, "this map is no symmetry: it does not permute a finite set of rows")
			case hit[key] != nil:
			case len(queue) == maxOrbits:
				return scan.TooLarge(at, "the reduced rows stand for more than %d", maxOrbits)
			default:
				if hit[key], queue = new(big.Int), append(queue, len(f.Rows)); linear {
					f.Linearity = append(f.Linearity, len(f.Rows))
				}
				f.Rows = append(f.Rows, row)
			}
			hit[key].SetBit(hit[key], k, 1)
		}
		if err := poly.CheckSize(at, len(f.Rows), f.Columns); err != nil {
			return err
		}
	}
	return nil
}

func apply(terms []term, row []*big.Rat) []*big.Rat {
	image := poly.ZeroRow(len(row))
	var product big.Rat
	for _, t := range terms {
		if row[t.from].Sign() != 0 {
			image[t.to].Add(image[t.to], product.Mul(t.factor, row[t.from]))
		}
	}
	return image
}
