package arith

import (
	"math/big"
	"slices"
	"sync"
)

// A matrix of at least so many rows, and at most so many columns, gets a tree of boxes.
const (
	boxedRows    = 2048
	boxedColumns = 5
	leafRows     = 32
)

// A box encloses some rough rows. Invariant: least ≤ r ≤ most in every column, for each row r of it. Unless it is a
// leaf, its two halves have its rows between them.
type box struct {
	least, most rough
	rows        []int32
	words       rough // those rows, one after the other
	halves      []*box
}

// A tree has a rough form of a positive multiple of each row, in which column j counts 2^lifts[j] times.
type tree struct {
	lifts []int
	root  *box
}

// WithBoxes gives a new matrix with some rows a tree, whose leaves have so many. It is built when it is first needed.
func (a *Matrix) WithBoxes(leafSize int) *Matrix {
	a.tree = sync.OnceValue(func() *tree { return a.newTree(leafSize) })
	return a
}

func (a *Matrix) newTree(leafSize int) *tree {
	n := len(a.colBits)
	t, order, words := &tree{}, make([]int32, a.Len()), make(rough, n*a.Len())
	for _, b := range a.colBits {
		t.lifts = append(t.lifts, a.longest-b)
	}
	var norm, rest big.Int
	entries := make([]big.Int, n)
	for i, row := range a.rows {
		norm.SetInt64(1)
		for j := range entries {
			if x := row.At(j).into(&entries[j]); x.Lsh(x, uint(t.lifts[j])).CmpAbs(&norm) > 0 {
				norm.Abs(x)
			}
		}
		order[i] = int32(i)
		for j := range entries { // It rounds down, and |r| ≤ 2^roughBits.
			x := &entries[j]
			x.DivMod(x.Lsh(x, uint(roughBits(n))), &norm, &rest)
			words[i*n+j] = x.Int64()
		}
	}
	t.root = newBox(order, words, n, leafSize)
	return t
}

// newBox splits some rows of n entries at the middle of their widest column. It moves them and their words alike.
func newBox(rows []int32, words rough, n, leafSize int) *box {
	b := &box{least: slices.Clone(words[:n]), most: slices.Clone(words[:n]), rows: rows, words: words}
	widest, below := 0, 0
	for j := range n {
		least, most := words[j], words[j]
		for at := j; at < len(words); at += n {
			least, most = min(least, words[at]), max(most, words[at])
		}
		if b.least[j], b.most[j] = least, most; most-least > b.most[widest]-b.least[widest] {
			widest = j
		}
	}
	if len(rows) <= leafSize || b.most[widest] == b.least[widest] {
		return b
	}
	for k := range rows {
		if 2*words[k*n+widest] <= b.least[widest]+b.most[widest] {
			for j := range n {
				words[k*n+j], words[below*n+j] = words[below*n+j], words[k*n+j]
			}
			rows[k], rows[below], below = rows[below], rows[k], below+1
		}
	}
	b.halves = []*box{
		newBox(rows[:below], words[:below*n], n, leafSize), newBox(rows[below:], words[below*n:], n, leafSize),
	}
	return b
}

// floor returns the least product of x with a vector of the box.
func (b *box) floor(x rough) (sum int64) {
	for j, e := range x {
		sum += min(b.least[j]*e, b.most[j]*e)
	}
	return sum
}

func (b *box) visit(x rough, room *[]int32, yield func([]int32) bool) bool {
	if b.halves == nil {
		*room = (*room)[:0]
		for k, i := range b.rows {
			if x.sign(b.words[k*len(x):]) != 1 {
				*room = append(*room, i)
			}
		}
		return len(*room) == 0 || yield(*room)
	}
	floors, first := [2]int64{b.halves[0].floor(x), b.halves[1].floor(x)}, 0
	if floors[1] < floors[0] {
		first = 1
	}
	for _, k := range [2]int{first, 1 - first} {
		if floors[k] <= doubt(len(x)) && !b.halves[k].visit(x, room, yield) {
			return false
		}
	}
	return true
}

// HasBoxes reports whether Near serves the matrix.
func (a *Matrix) HasBoxes() bool { return a.tree != nil }

// Near yields lists of rows, each of which lasts until the next. Every row that is in none is positive on x.
// Those that may be the most negative come first.
func (p *Product) Near(a *Matrix, x Vec, yield func(rows []int32) bool) {
	t := a.tree()
	p.rough = p.rough.of(x, t.lifts)
	t.root.visit(p.rough, &p.leaf, yield)
}

// Tight is Signs of the product of all the rows with x. With boxes, it multiplies only those that are near.
func (p *Product) Tight(a *Matrix, x Vec, zero []uint64) (negative int) {
	if a.tree == nil {
		for len(p.all) < a.Len() {
			p.all = append(p.all, int32(len(p.all)))
		}
		return p.RowSigns(a, p.all[:a.Len()], x).Signs(zero)
	}
	clear(zero)
	negative = -1
	p.Near(a, x, func(rows []int32) bool {
		signs := p.multiply(a, rows, x, true)
		for _, i := range rows {
			if sign := signs.At(int(i)).Sign(); sign == 0 {
				zero[i/64] |= 1 << (i % 64)
			} else if sign < 0 && (negative == -1 || int(i) < negative) {
				negative = int(i)
			}
		}
		return true
	})
	return negative
}
