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

// A symmetry is a line under Maps, as it acts on rows.
type symmetry struct {
	line  int
	terms []term
}

// A term adds a multiple of one entry of a row to an entry of its image.
type term struct {
	from, to int
	factor   *big.Rat
}

// readMap reads the image of each variable. On generators that is the map itself, and into an inequality it is put in.
func (r *reader) readMap(l scan.Line) (symmetry, error) {
	words, s := strings.Fields(l.Text), symmetry{l.Number, []term{{0, 0, poly.One}}}
	if n := r.file.Columns - 1; len(words) != n {
		return s, scan.Refuse(l.Number, fmt.Sprintf("a map needs %d images, each without a space", n))
	}
	var images [][]*big.Rat
	for j, word := range words {
		image, err := r.variables.Image(word, l.Number)
		if err != nil {
			return s, err
		}
		if r.wants.Maps {
			images = append(images, image)
		}
		for k, x := range image {
			if x.Sign() != 0 && r.file.Generators {
				s.terms = append(s.terms, term{k, 1 + j, x})
			} else if x.Sign() != 0 {
				s.terms = append(s.terms, term{1 + j, k, x})
			}
		}
	}
	if images == nil {
		return s, nil
	}
	r.file.Maps = append(r.file.Maps, images)
	return s, poly.CheckSize(l.Number, len(r.file.Maps)*len(images), r.file.Columns)
}

func (s symmetry) apply(row []*big.Rat) []*big.Rat {
	image := poly.ZeroRow(len(row))
	var product big.Rat
	for _, t := range s.terms {
		if row[t.from].Sign() != 0 {
			image[t.to].Add(image[t.to], product.Mul(t.factor, row[t.from]))
		}
	}
	return image
}

// A span is a basis of some rows, in which each is zero where an earlier one leads.
type span [][]*big.Rat

// lead returns the place of the last entry that is not zero, or -1.
func lead(row []*big.Rat) (j int) {
	for j = len(row) - 1; j >= 0 && row[j].Sign() == 0; j-- {
	}
	return j
}

// reduce returns the one row that differs from the given one by a member of the span, and is zero where those lead.
func (s span) reduce(row []*big.Rat) []*big.Rat {
	for _, basic := range s {
		if j := lead(basic); row[j].Sign() != 0 {
			factor, rest := new(big.Rat).Quo(row[j], basic[j]), poly.ZeroRow(len(row))
			for k, x := range rest {
				x.Sub(row[k], x.Mul(factor, basic[k]))
			}
			row = rest
		}
	}
	return row
}

// keyOf is the same for the positive multiples of a row. It also returns the bits of the longest number.
func keyOf(row []*big.Rat) (string, int) {
	var key []byte
	var scale, x big.Rat
	bits := 0
	for _, entry := range row {
		if entry.Sign() != 0 {
			if x.Set(entry); scale.Sign() == 0 {
				scale.Abs(entry)
			}
			if !scan.IsOne(&scale) {
				x.Quo(entry, &scale)
			}
			key = x.Denom().Append(append(x.Num().Append(key, 16), '/'), 16)
			bits = max(bits, entry.Num().BitLen(), entry.Denom().BitLen())
		}
		key = append(key, ' ')
	}
	return string(key), bits
}

// expand appends the other members of the orbits of the reduced rows. A map need only be a symmetry on the solutions
// of the equations, so two inequalities that differ by equations count as one.
func (r *reader) expand() error {
	var all []symmetry
	for _, l := range r.lines[maps] { // Even if no row needs them: a misspelt keyword would leave its rows among them.
		s, err := r.readMap(l)
		if all = append(all, s); err != nil {
			return err
		}
	}
	if r.reduced == nil {
		return nil
	}
	f, at := r.file, r.rows[slices.IndexFunc(r.rows, func(row row) bool { return row.reduced })].Number
	if all == nil {
		return scan.Refuse(at, "this row of PANDA stands for its whole class, but the file has no `Maps`; copy them in")
	}
	var linear, plain []int
	for _, i := range r.reduced {
		if _, isLinear := slices.BinarySearch(f.Linearity, i); isLinear {
			linear = append(linear, i)
		} else {
			plain = append(plain, i)
		}
	}
	first := len(f.Rows)
	if err := r.addOrbits(linear, all, nil, at); err != nil {
		return err
	}
	for i := first; i < len(f.Rows); i++ {
		f.Linearity = append(f.Linearity, i)
	}
	var equations span
	for _, i := range f.Linearity {
		if row := equations.reduce(f.Rows[i]); lead(row) != -1 && !f.Generators {
			equations = append(equations, row)
		}
	}
	for _, s := range all {
		if slices.ContainsFunc(equations, func(row []*big.Rat) bool { return lead(equations.reduce(s.apply(row))) != -1 }) {
			return scan.Refuse(s.line, "this map is no symmetry: it does not keep the equations")
		}
	}
	return r.addOrbits(plain, all, equations, at)
}

// integers holds one copy of each whole number that fits a word. A million images have few different entries.
type integers map[int64]*big.Rat

// row returns the same row, with those copies.
func (s integers) row(row []*big.Rat) []*big.Rat {
	kept := make([]*big.Rat, len(row))
	for j, x := range row {
		if !x.IsInt() || !x.Num().IsInt64() {
			kept[j] = new(big.Rat).Set(x)
		} else if kept[j] = s[x.Num().Int64()]; kept[j] == nil {
			kept[j] = new(big.Rat).Set(x)
			s[x.Num().Int64()] = kept[j]
		}
	}
	return kept
}

// addOrbits appends the images of some rows that are new, modulo a span.
func (r *reader) addOrbits(rows []int, all []symmetry, modulo span, at int) error {
	// Invariant: hit has a bit for each map that has taken some row of the queue to this one.
	f, queue, hit, widest := r.file, []int(nil), map[string]*big.Int{}, 0
	for _, i := range rows {
		if key, bits := keyOf(modulo.reduce(f.Rows[i])); hit[key] == nil {
			hit[key], queue, widest = new(big.Int), append(queue, i), max(widest, bits)
		}
	}
	shared := integers{}
	for next := 0; next < len(queue); next++ {
		for k, s := range all {
			row := s.apply(f.Rows[queue[next]])
			key, bits := keyOf(modulo.reduce(row))
			switch {
			case bits > widest+maxGrowth, hit[key] != nil && hit[key].Bit(k) == 1:
				return scan.Refuse(s.line, "this map is no symmetry: it does not permute a finite set of rows")
			case hit[key] != nil:
			case len(queue) == maxOrbits:
				return scan.TooLarge(at, "the reduced rows stand for more than %d", maxOrbits)
			default:
				hit[key], queue, f.Rows = new(big.Int), append(queue, len(f.Rows)), append(f.Rows, shared.row(row))
			}
			hit[key].SetBit(hit[key], k, 1)
		}
		if err := poly.CheckSize(at, len(f.Rows), f.Columns); err != nil {
			return err
		}
	}
	return nil
}
