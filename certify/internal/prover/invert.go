package prover

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// invertAll fills in the columns of every basis, breadth first, each from a neighbour's by one pivot.
// A column that the pivot does not change is shared.
func (b *lexBuilder) invertAll() {
	c := b.cert
	c.Columns = low.Make[arith.Vec](b.pool, len(c.Bases.Items))
	from := low.Make[int32](b.pool, len(c.Points)) // 1 + the slot that each basis is reached across; 0 until then
	inverters := make([]inverter, b.pool.Threads)
	for root := range c.Points {
		if from[root] != 0 {
			continue
		}
		from[root] = -1
		inverters[0].solve(b, root)
		for layer := []int32{int32(root)}; len(layer) != 0; {
			var next []int32
			for _, k := range layer {
				for slot := int(k) * b.n; slot < int(k+1)*b.n; slot++ {
					if l := b.across[slot]; l >= 0 && from[l] == 0 {
						from[l], next = int32(1+slot), append(next, l)
					}
				}
			}
			b.pool.Each(len(next), b.pool.Grain(16*b.n*b.n), func(thread int) func(int) {
				return func(k int) { inverters[thread].pivot(b, int(next[k]), int(from[next[k]]-1)) }
			})
			layer = next
		}
	}
}

// An inverter is one thread's scratch space, and the home of the columns that it finds.
type inverter struct {
	calc                   wide.Calc
	onLeft, onOther        arith.Product
	raw, primitive, scaled arith.Vec
	words                  arena[uint64]
	one                    [1]int32
}

// solve finds the columns of basis k by elimination. A singular basis gets zero columns.
func (v *inverter) solve(b *lexBuilder, k int) {
	f, columns := newFrame(b.pool, unitVectors(b.pool, b.n)), b.cert.Columns[k*b.n:][:b.n]
	for _, i := range b.cert.Bases.At(k) {
		f.take(b.a, i)
	}
	for s := range columns {
		if len(f.free) == 0 {
			columns[s] = v.store(b, f.rows[s], f.cols[s])
		} else {
			columns[s] = arith.Vec{W: 1, Words: append([]uint64{1}, make([]uint64, b.n)...)}
		}
	}
}

// pivot finds the columns of basis k from those of the neighbour that has the given slot.
func (v *inverter) pivot(b *lexBuilder, k, slot int) {
	c := b.cert
	rows, oldRows, old := c.Bases.At(k), c.Bases.At(slot/b.n), c.Columns[slot-slot%b.n:]
	entered := slices.IndexFunc(rows, func(i int32) bool { _, in := slices.BinarySearch(oldRows, i); return !in })
	if entered == -1 {
		v.solve(b, k)
		return
	}
	left := numerators(c.Columns[slot])
	pivot := v.dot(b, &v.onLeft, rows[entered], left)
	if pivot.Sign() == 0 {
		v.solve(b, k)
		return
	}
	for s, i := range rows {
		if s == entered {
			c.Columns[k*b.n+s] = v.store(b, i, left)
			continue
		}
		same, _ := slices.BinarySearch(oldRows, i)
		column := old[same]
		if value := v.dot(b, &v.onOther, rows[entered], numerators(column)); value.Sign() != 0 {
			column = v.store(b, i, v.calc.Combine(&v.raw, pivot, numerators(column), value, left))
		}
		c.Columns[k*b.n+s] = column
	}
}

func numerators(x arith.Vec) arith.Vec { return arith.Vec{W: x.W, Words: x.Words[x.W:]} }

func (v *inverter) dot(b *lexBuilder, p *arith.Product, i int32, x arith.Vec) arith.Int {
	v.one[0] = i
	return p.Rows(b.a, v.one[:], x).At(int(i))
}

// store returns the multiple of x on which row i of the input is -1, as a certificate holds it.
func (v *inverter) store(b *lexBuilder, i int32, x arith.Vec) arith.Vec {
	x = v.calc.Primitive(&v.primitive, x)
	value := v.dot(b, &v.onOther, i, x)
	x = v.calc.Scale(&v.scaled, b.scales[i], x, value.Sign() > 0)
	den := v.calc.Scale(&v.raw, wide.One, arith.Vec{W: len(value), Words: value}, value.Sign() < 0).At(0)
	column := arith.Vec{W: arith.Width(max(den.Bits(), wide.Bits(x)))}
	column.Words = v.words.take(b.pool, (1+b.n)*column.W)
	column.At(0).Set(den)
	for j := range b.n {
		column.At(1 + j).Set(x.At(j))
	}
	return column
}
