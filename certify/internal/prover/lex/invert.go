package lex

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/arena"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// invertAll fills in the columns of every basis, breadth first. A column is a multiple of the direction of its edge.
// An edge back to the layer before has its direction from there; any other gets it from a neighbour's by one pivot.
func (b *lexBuilder) invertAll() {
	c := b.cert
	c.Columns = low.Make[arith.Vec](b.pool, len(c.Bases.Items))
	b.directions = low.Make[arith.Vec](b.pool, len(c.Bases.Items))
	b.done = low.Make[bool](b.pool, len(c.Points))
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
				b.done[k] = true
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
	words                  arena.Arena[uint64]
}

// solve finds the columns of basis k by elimination. A singular basis gets zero columns.
func (v *inverter) solve(b *lexBuilder, k int) {
	f := linear.NewFrame(b.pool, low.WholeSpace(b.pool, b.n))
	for _, i := range b.cert.Bases.At(k) {
		f.Take(b.a, i)
	}
	for s := range b.n {
		if slot := k*b.n + s; len(f.Free) == 0 {
			v.store(b, slot, v.calc.Primitive(&v.primitive, f.Cols[s]))
		} else {
			b.cert.Columns[slot] = arith.Vec{W: 1, Words: append([]uint64{1}, make([]uint64, b.n)...)}
			b.directions[slot] = numerators(b.cert.Columns[slot])
		}
	}
}

// pivot finds the columns of basis k, which lies across the given slot.
func (v *inverter) pivot(b *lexBuilder, k, from int) {
	c, parent := b.cert, from/b.n
	entered := slices.Index(b.across[k*b.n:][:b.n], int32(parent))
	row, left := c.Bases.At(k)[entered], b.directions[from]
	pivot := b.dot(&v.onLeft, row, left)
	if pivot.Sign() == 0 {
		v.solve(b, k)
		return
	}
	for s, i := range c.Bases.At(k) {
		slot := k*b.n + s
		if s == entered {
			v.store(b, slot, left)
			continue
		}
		same, _ := slices.BinarySearch(c.Bases.At(parent), i)
		same += parent * b.n
		value := b.dot(&v.onOther, row, b.directions[same])
		if value.Sign() == 0 {
			c.Columns[slot], b.directions[slot] = c.Columns[same], b.directions[same]
		} else if l := int(b.across[slot]); l >= 0 && b.done[l] {
			v.store(b, slot, b.directions[l*b.n+slices.Index(b.across[l*b.n:][:b.n], int32(k))])
		} else {
			v.store(b, slot, v.calc.Primitive(&v.primitive, v.calc.Combine(&v.raw, pivot, b.directions[same], value, left)))
		}
	}
}

func numerators(x arith.Vec) arith.Vec { return arith.Vec{W: x.W, Words: x.Words[x.W:]} }

func (b *lexBuilder) dot(p *arith.Product, i int32, x arith.Vec) arith.Int {
	return p.Rows(b.a, []int32{i}, x).At(int(i))
}

// store gives a slot the primitive direction x, and as its column the multiple of x on which the slot's row is -1.
func (v *inverter) store(b *lexBuilder, slot int, x arith.Vec) {
	i, scaled := b.cert.Bases.Items[slot], x
	value := b.dot(&v.onOther, i, x)
	whole := slices.Equal(b.scales[i], wide.One)
	if !whole {
		scaled = v.calc.Scale(&v.scaled, b.scales[i], x, false)
	}
	column := arith.Vec{W: arith.Width(1 + max(value.Bits(), wide.Bits(scaled)))}
	column.Words = v.words.Take(b.pool, (1+b.n)*column.W)
	column.At(0).Set(value)
	wide.Convert(numerators(column), scaled)
	if value.Sign() > 0 {
		wide.Negate(numerators(column))
	} else {
		wide.Negate(arith.Vec{W: column.W, Words: column.At(0)})
	}
	b.cert.Columns[slot], b.directions[slot] = column, numerators(column)
	if !whole {
		b.directions[slot] = arena.Keep(b.pool, &v.words, x)
	}
}
