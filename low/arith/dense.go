package arith

import "math/bits"

// lanes is the number of rows that the dense kernel multiplies at once.
const lanes = 16

// A dense matrix holds residues modulo 2^64 in blocks of lanes rows, each block column by column,
// so that a vector instruction reads neighbouring rows. Zero rows fill the last block.
type dense struct {
	words []uint64
	rows  int // a multiple of lanes
	terms int // the number of nonzero entries
}

// newDense returns the dense form of a plane with n columns, or only its size unless it is wanted.
func newDense(p plane, n int, wanted bool) dense {
	d := dense{rows: (len(p) + lanes - 1) / lanes * lanes}
	for _, row := range p {
		d.terms += len(row.terms)
	}
	if !wanted {
		return d
	}
	d.words = make([]uint64, d.rows*n)
	for i, row := range p {
		for _, t := range row.terms {
			d.words[i/lanes*lanes*n+int(t.col)*lanes+i%lanes] = t.mag ^ uint64(t.flip) - uint64(t.flip)
		}
	}
	return d
}

const maxDenseColumns = 64

// pays guesses whether multiplying every dense row is quicker than multiplying so many sparse ones.
// The product is the same either way.
func (d dense) pays(rows int, small bool) bool {
	return d.words != nil && len(d.words)*d.rows < denseGain(small)*rows*(d.terms+2*d.rows)
}

// denseGo sets out to the product of a dense matrix and x modulo 2^64. It is the twin of the assembly.
func denseGo(out, words, x []uint64) {
	for ; len(out) > 0; out = out[lanes:] {
		var sums [lanes]uint64
		for _, e := range x {
			for k, a := range (*[lanes]uint64)(words) {
				sums[k] += a * e
			}
			words = words[lanes:]
		}
		copy(out, sums[:])
	}
}

// signsGo returns the set of the zeros among at most 64 integers of w words each, and the OR of their top words.
// For w = 1 it is the twin of the assembly.
func signsGo(words []uint64, w int) (zeros, tops uint64) {
	for end := len(words); end > 0; end -= w { // The last entry goes in first, so that the first ends in bit 0.
		all := words[end-1]
		tops |= all
		for _, word := range words[end-w : end-1] {
			all |= word
		}
		_, isZero := bits.Sub64(all, 1, 0)
		zeros = zeros<<1 | isZero
	}
	return zeros, tops
}
