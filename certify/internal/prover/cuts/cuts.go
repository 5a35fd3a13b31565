// Package cuts finds orders of the rows for the double description method. No one order suits every cone.
package cuts

import (
	"cmp"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Lexicographic returns the rows in lexicographic order, which most often is the best.
func Lexicographic(c *low.Cone) *low.Cuts { return sorted(c, c.H.Pick(low.Range(c.H.Len()))) }

// Backward returns the rows in lexicographic order, read from their last entries.
func Backward(c *low.Cone) *low.Cuts {
	keys := c.H.Pick(low.Range(c.H.Len()))
	for i, row := range keys {
		keys[i] = row.Clone()
		for j := range row.Len() {
			copy(keys[i].At(j), row.At(row.Len()-1-j))
		}
	}
	return sorted(c, keys)
}

func sorted(c *low.Cone, keys []arith.Vec) *low.Cuts {
	var calc arith.Calc
	order := low.Range(c.H.Len())
	slices.SortFunc(order, func(i, j int32) int {
		return cmp.Or(calc.CompareIntegers(keys[i], keys[j]), cmp.Compare(i, j))
	})
	return &low.Cuts{Order: order}
}

// Deepest runs the method, and at each step takes the row that cuts off most of a sample of the rays.
func Deepest(c *low.Cone) *low.Cuts {
	const sample = 200
	all := Lexicographic(c).Order
	cutter, rest := low.NewCutter(c, all)
	order := slices.DeleteFunc(all, func(i int32) bool { return slices.Contains(rest, i) })
	var product arith.Product
	for len(rest) != 0 {
		c.Pool.Monitor.Stage(len(order), c.H.Len(), cutter.Len())
		rays, cut := cutter.Rays(), make([]int, len(rest))
		c.Pool.Monitor.Spend(4*len(rays) + min(sample, len(rays))*len(rest)*(4+c.Columns))
		for k := 0; k < len(rays); k += 1 + len(rays)/sample {
			values := product.RowSigns(c.H, rest, rays[k])
			for at, i := range rest {
				cut[at] -= int(values.At(int(i)).Fill())
			}
		}
		best := slices.Index(cut, slices.Max(cut))
		cutter.Cut(c.H, rest[best])
		order = append(order, rest[best])
		rest = slices.Delete(rest, best, best+1)
	}
	return &low.Cuts{Order: order}
}
