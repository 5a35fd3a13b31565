package arith

import (
	"math/bits"
)

// MaxWidth is the widest product, in words, that is computed without math/big.
const MaxWidth = 16

// A Matrix is an integer matrix, prepared for many products with vectors. It is never changed once built.
type Matrix struct {
	rows    []Vec
	colBits []int // Bound: every entry of column j has absolute value below 2^colBits[j].
	longest int   // Bound: the greatest of colBits.
	sumBits int   // Bound: no row has more than 2^sumBits nonzero entries.
	// If no entry of x has more Bits than smallBits, then those of a and x fit 32 signed bits, and those of the product
	// 64. It is negative if the matrix itself is too large.
	smallBits int
	planes    []plane      // The matrix is Σ planes[l]·2^(64l). There is at least one, and at most MaxWidth are kept.
	dense     dense        // The matrix modulo 2^64, with its zeros.
	rough     []rough      // Each row, if there is more than one plane.
	tree      func() *tree // for many short rows
}

// NewMatrix prepares a matrix of n columns. It keeps rows, which must not change afterwards.
func NewMatrix(rows []Vec, n int) *Matrix {
	a := &Matrix{rows: rows, colBits: make([]int, n), planes: []plane{make(plane, len(rows))}}
	var words []uint64
	var terms [MaxWidth][]term // Rows point into these, so a list that grows leaves a copy behind.
	terms[0] = make([]term, 0, nonzeros(rows))
	for i, row := range rows {
		var nonzero uint
		for j := range n {
			if row.W == 1 && row.Words[j] == 0 || row.At(j).Sign() == 0 {
				continue
			}
			x := row.At(j)
			nonzero++
			words = x.magnitude(words[:0])
			for l, word := range words {
				if word != 0 {
					a.colBits[j] = max(a.colBits[j], 64*l+bits.Len64(word))
				}
				if word != 0 && l < MaxWidth {
					for len(a.planes) <= l {
						a.planes = append(a.planes, make(plane, len(rows)))
					}
					terms[l] = a.planes[l][i].add(terms[l], term{int32(j), int32(x.Fill()), word})
				}
			}
			a.longest = max(a.longest, a.colBits[j])
		}
		a.sumBits = max(a.sumBits, bits.Len(nonzero))
	}
	if a.smallBits = min(31, 63-a.sumBits-a.longest); a.longest > 31 {
		a.smallBits = -1
	}
	if len(rows) >= boxedRows && n <= boxedColumns {
		a.WithBoxes(leafRows)
	}
	a.dense = newDense(a.planes[0], n, a.tree == nil && n <= maxDenseColumns)
	for i := 0; len(a.planes) > 1 && i < len(rows); i++ {
		a.rough = append(a.rough, make(rough, n).of(rows[i], nil))
	}
	return a
}

// nonzeros counts the entries whose low word is not zero.
func nonzeros(rows []Vec) (count int) {
	for _, row := range rows {
		for at := 0; at < len(row.Words); at += row.W {
			count += int(min(row.Words[at], 1))
		}
	}
	return count
}

// Len returns the number of rows.
func (a *Matrix) Len() int { return len(a.rows) }

// Row returns row i, which must not be changed.
func (a *Matrix) Row(i int) Vec { return a.rows[i] }

// Pick returns the given rows, which must not be changed.
func (a *Matrix) Pick(rows []int32) []Vec {
	list := make([]Vec, len(rows))
	for k, i := range rows {
		list[k] = a.rows[i]
	}
	return list
}

// productBits returns b such that every entry of the product with x is below 2^b in absolute value.
//
// Bound: |a_ij x_j| < 2^colBits[j] · 2^Bits(x_j), and a row has at most 2^sumBits such terms.
func (a *Matrix) productBits(x Vec) int {
	b := 0
	if x.W == 2 { // Bits, without its branches
		for j, e := range entries[[2]uint64](x.Words)[:len(a.colBits)] {
			fill := uint64(int64(e[1]) >> 63)
			size := bits.Len64(e[0] ^ fill)
			if e[1] != fill {
				size = 64 + bits.Len64(e[1]^fill)
			}
			b = max(b, a.colBits[j]+size)
		}
	} else {
		for j, c := range a.colBits {
			b = max(b, c+x.At(j).Bits())
		}
	}
	return b + a.sumBits
}

// isSmall reports whether x has one word for each entry, and -2^b ≤ x_j < 2^b for all j.
func isSmall(x Vec, b int) bool { return x.W == 1 && size(x.Words) <= b }

// A Product computes and holds the product of a matrix and a vector. It reuses its memory, so each goroutine
// needs its own, and a result lasts until the next call. The zero value is ready.
type Product struct {
	out, x, part, signs Vec
	rough               rough
	all, doubtful, leaf []int32
}

// Rows returns a vector whose entry i is row i of a times x, for each i in rows, which are distinct.
// Its other entries are unspecified.
func (p *Product) Rows(a *Matrix, rows []int32, x Vec) Vec { return p.multiply(a, rows, x, false) }

// RowSigns is Rows, but only the signs of its entries are right. So its memory does not grow with the width of x,
// which a certificate chooses.
func (p *Product) RowSigns(a *Matrix, rows []int32, x Vec) Vec {
	if a.rough != nil {
		return p.roughSigns(a, rows, x)
	}
	return p.multiply(a, rows, x, true)
}

func (p *Product) multiply(a *Matrix, rows []int32, x Vec, signsOnly bool) Vec {
	small, w := isSmall(x, a.smallBits), 1
	if !small {
		w = Width(a.productBits(x))
	}
	tooWide := w > MaxWidth
	if tooWide && signsOnly {
		w = 1
	}
	p.out.Resize(a.dense.rows, w)
	switch {
	case tooWide:
		p.bigRows(a, rows, x, signsOnly)
	case w == 1 && a.dense.pays(len(rows), small):
		a.dense.mul(p.out.Words, p.residues(x, w), small)
	default:
		p.planeRows(a, rows, p.residues(x, w))
	}
	return Vec{w, p.out.Words[:a.Len()*w]}
}

// residues returns the entries of x modulo 2^(64w), w words each.
func (p *Product) residues(x Vec, w int) []uint64 {
	if x.W == w {
		return x.Words
	}
	p.x.Resize(x.Len(), w)
	from, to := x.Words, p.x.Words
	for k := range w { // Word k of every entry is its own word k, or else the sign of its top word.
		at, shift := k, uint(0)
		if k >= x.W {
			at, shift = x.W-1, 63
		}
		for i := k; at < len(from); i, at = i+w, at+x.W {
			to[i] = uint64(int64(from[at]) >> (shift & 63))
		}
	}
	return p.x.Words
}

// planeRows sums the planes' products, plane l shifted by l words. Planes from w on vanish modulo 2^(64w).
func (p *Product) planeRows(a *Matrix, rows []int32, x []uint64) {
	w := p.out.W
	a.planes[0].mul(p.out, rows, x)
	for l := 1; l < min(len(a.planes), w); l++ {
		p.part.Resize(a.Len(), w)
		a.planes[l].mul(p.part, rows, x)
		for _, i := range rows {
			sum, part := p.out.At(int(i))[l:], p.part.At(int(i))
			var carry uint64
			for k := range sum {
				sum[k], carry = bits.Add64(sum[k], part[k], carry)
			}
		}
	}
}

func (p *Product) bigRows(a *Matrix, rows []int32, x Vec, signsOnly bool) {
	var calc Calc
	for _, i := range rows {
		value := calc.Dot(a.rows[i], x)
		if signsOnly {
			value = Int{uint64(value.Sign())}
		}
		p.out.At(int(i)).Set(value)
	}
}
