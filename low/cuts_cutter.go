package low

import (
	"math"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Cutter holds the extreme rays of a pointed cone, and cuts that cone by one row after another.
//
// Invariant: the live slots hold those rays, each once. A slot's set says which rows are tight at its ray, among the
// rows that have cut something off. Those describe the cone, so they are enough to tell its 2-faces.
// The order of the slots does not depend on the number of threads.
type Cutter struct {
	pool    *Pool
	columns int
	need    int // the dimension of the solutions of E, less 2: a 2-face has at least so many tight rows
	rows    int // the rows in the sets
	rays    []arith.Vec
	live    Bits
	index   *index  // of the sets
	finders []apart // for each thread
}

// apart keeps the scratch space of two threads out of one line of the cache.
type apart struct {
	finder
	_ [128]byte
}

// NewCutter starts from the simplicial cone of the first independent rows in an order, which must leave no line.
// It returns the other rows too.
func NewCutter(c *Cone, order []int32) (cutter *Cutter, others []int32) {
	f := newFrame(c.Pool, c.Solves, true)
	others = slices.DeleteFunc(slices.Clone(order), func(i int32) bool { return f.takeRow(c.H, i) })
	d := len(f.cols)
	sets := newBitTable(c.Pool, d, d+1)
	for k := range int32(d) {
		copy(sets.at(int(k)), fullBits(d))
		sets.at(int(k)).Remove(k)
	}
	cutter = &Cutter{pool: c.Pool, columns: c.Columns, need: d - 2, rows: d, finders: make([]apart, c.Pool.Threads)}
	cutter.fill(f.cols, sets)
	return cutter, others
}

// fill starts afresh, with every slot live.
func (c *Cutter) fill(rays []arith.Vec, sets bitTable) {
	c.rays, c.index = rays, newIndex(c.pool, sets, len(rays))
	c.live = c.index.all()
}

// Len returns the number of rays.
func (c *Cutter) Len() int { return c.live.Count() }

// Rays returns the rays.
func (c *Cutter) Rays() []arith.Vec {
	rays := Make[arith.Vec](c.pool, c.Len())[:0]
	for k := range c.live.All() {
		rays = append(rays, c.rays[k])
	}
	return rays
}

// Cut cuts the cone by row i of h.
func (c *Cutter) Cut(h *arith.Matrix, i int32) {
	if alive := c.Len(); c.rows == c.index.stride() || len(c.rays) > alive+alive/2+blockSize {
		c.compact()
	}
	positive, negative := c.sides(h, i)
	if negative.Count() == 0 {
		return
	}
	few, many := positive, negative
	if few.Count() > many.Count() {
		few, many = many, few
	}
	ends := slices.Collect(few.All())
	pairs := gather(c.pool, len(ends), c.pool.Grain(4000+len(c.live)), func(thread int) func(int, []int32) []int32 {
		f := &c.finders[thread].finder
		return func(k int, list []int32) []int32 {
			f.work = 0
			list = append(list, f.neighbours(c.index, ends[k], c.need, c.live, many)...)
			c.pool.Monitor.Spend(f.work)
			return list
		}
	})
	for w := range c.live {
		c.live[w] &^= negative[w]
		positive[w] = c.live[w] &^ positive[w] // From here on, these are the rays on the row.
	}
	c.index.add(c.rows, positive)
	c.cross(h, i, ends, pairs)
	c.rows++
}

// sides returns the rays on which row i of h is positive, and those on which it is negative.
func (c *Cutter) sides(h *arith.Matrix, i int32) (positive, negative Bits) {
	each := 10 + c.columns/2
	if n := len(c.rays); n != 0 && c.rays[n-1].W != 1 {
		each *= 8 * c.rays[n-1].W
	}
	c.pool.Monitor.Spend(c.Len()*each + 2000)
	positive, negative = c.index.none(), c.index.none()
	c.pool.Each(len(c.live), c.pool.Grain(64*c.columns), func(int) func(int) {
		var calc arith.Calc
		return func(w int) {
			for left := c.live[w]; left != 0; left &= left - 1 {
				sign := calc.RowSign(h, i, c.rays[64*w+bits.TrailingZeros64(left)])
				positive[w] |= left & -left & uint64(-sign>>1)
				negative[w] |= left & -left & uint64(sign>>1)
			}
		}
	})
	return positive, negative
}

// cross adds a ray where row i of h vanishes between each end and each of its partners. An old row is tight at the
// new ray exactly when it is at both.
func (c *Cutter) cross(h *arith.Matrix, i int32, ends []int32, pairs Lists) {
	first, n, sets := len(c.rays), len(pairs.Items), &c.index.sets
	c.pool.Monitor.Spend(n * (150 + 8*c.columns + c.rows/2))
	if first+n > MaxRays {
		c.pool.Monitor.Exceed("a cone has at most 2^31 rays")
	}
	own := Make[int32](c.pool, n)[:0] // the end of each pair
	for k, u := range ends {
		for range pairs.At(k) {
			own = append(own, u)
		}
	}
	meet := func(e int32, w int) uint64 { return sets.at(int(own[e]))[w] & sets.at(int(pairs.Items[e]))[w] }
	order := bySet(c.pool, n, meet, c.rows)
	c.rays, sets.words = Extend(c.pool, c.rays, n), Extend(c.pool, sets.words, n*sets.width)
	home := c.newHome(n)
	c.pool.Each(n, c.pool.Grain(16*c.columns), func(int) func(int) {
		var calc, atU, atZ arith.Calc
		return func(k int) {
			u, z := own[order[k]], pairs.Items[order[k]]
			hu, hz := atU.Row(h, i, c.rays[u]), atZ.Row(h, i, c.rays[z])
			if hu.Sign() < 0 {
				u, z, hu, hz = z, u, hz, hu
			}
			if size := hu.Bits() + hz.Bits(); size > 60 { // Most likely it takes math/big.
				c.pool.Monitor.Spend(c.columns * (400 + 4*size))
			}
			c.rays[first+k] = home(k, calc.Eliminate(hu, c.rays[z], hz, c.rays[u]))
			sets.at(first+k).Meet(sets.at(int(u)), sets.at(int(z)))
			sets.at(first + k).Add(int32(c.rows))
		}
	})
	c.index.extend(c.pool, first+n)
	c.live = append(c.live, c.index.none()[len(c.live):]...)
	for k := range int32(n) {
		c.live.Add(int32(first) + k)
	}
}

// newHome returns a function that keeps a copy of the k-th of n rays: in one block, if its entries have one word each.
func (c *Cutter) newHome(n int) func(k int, y arith.Vec) arith.Vec {
	words := Make[uint64](c.pool, n*c.columns)
	return func(k int, y arith.Vec) arith.Vec {
		return arith.Vec{W: y.W, Words: append(words[k*c.columns:][:0:c.columns], y.Words...)}
	}
}

// compact drops the dead slots, and makes room in the sets if they are full.
func (c *Cutter) compact() {
	slots, old := slices.Collect(c.live.All()), c.index.sets
	n := len(slots)
	c.pool.Monitor.Spend(n * (100 + 2*c.columns + c.rows/2))
	room := c.index.stride()
	if c.rows == room {
		room += 1 + room/8
	}
	order := bySet(c.pool, n, func(k int32, w int) uint64 { return old.at(int(slots[k]))[w] }, c.rows)
	rays, sets, home := Make[arith.Vec](c.pool, 2*n)[:n], newBitTable(c.pool, n, room), c.newHome(n)
	c.pool.Each(n, c.pool.Grain(4*c.columns), func(int) func(int) {
		return func(k int) {
			rays[k] = home(k, c.rays[slots[order[k]]])
			copy(sets.at(k), old.at(int(slots[order[k]])))
		}
	})
	c.fill(rays, sets)
}

// bySet returns an order of n sets that puts similar ones together: by their latest rows, out of so many.
// Any order would be right.
func bySet(p *Pool, n int, word func(k int32, w int) uint64, rows int) []int32 {
	known := min(rows, bits.Len(uint(n))+1, 24)
	keys, from := Make[int32](p, n), rows-known
	p.Each(n, p.Grain(8), func(int) func(int) {
		return func(k int) {
			keys[k] = int32((word(int32(k), from/64)>>(from%64) | word(int32(k), (rows-1)/64)<<(64-from%64)) % (1 << known))
		}
	})
	if n <= blockSize {
		return Range(n)
	}
	return group(p, keys, 1<<known).Items
}

// MaxRays bounds the slots of a Cutter, so that an int32 can name each.
const MaxRays = math.MaxInt32
