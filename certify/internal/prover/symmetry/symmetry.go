// Package symmetry finds linear symmetries of a cone, as the automorphisms of a coloured graph on its rows (Bremner,
// Dutour Sikirić, Pasechnik, Rehn and Schürmann). It searches modulo a prime and within a bound on its work, so it may
// miss some. Those that it returns are exact.
package symmetry

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Group is some symmetries, and about how many they generate.
type Group struct {
	Generators []low.Symmetry
	Order      float64

	// Exact gives some elements their matrices.
	Exact func([]low.Permutation) []low.Symmetry
	small []permutation
}

// Moves returns what the generators do to the rows.
func (g Group) Moves() []low.Permutation { return (&low.Group{Symmetries: g.Generators}).Generators() }

// Small returns more generators: those of the search, and up to so many of their conjugates, beginning with the ones
// that move the fewest rows.
func (g Group) Small(conjugates int) []low.Symmetry {
	if len(g.small) == 0 {
		return nil
	}
	moved := func(s permutation) int {
		return len(slices.DeleteFunc(low.Range(len(s)), func(i int32) bool { return s[i] == i }))
	}
	var list []permutation
	add := func(s permutation) {
		if !slices.ContainsFunc(list, func(known permutation) bool { return slices.Equal(known, s) }) {
			list = append(list, s)
		}
	}
	for _, s := range slices.SortedStableFunc(slices.Values(g.small),
		func(a, b permutation) int { return moved(a) - moved(b) }) {
		next := len(list)
		for add(s); next < len(list) && len(list) < conjugates; next++ {
			for _, by := range g.Generators {
				add(by.Rows.Inverse().Then(list[next]).Then(by.Rows))
			}
		}
	}
	return g.Exact(list)
}

// Orbits returns the orbits of the m rows.
func (g Group) Orbits(m int) (orbits [][]int32) {
	generators, seen := g.Moves(), make([]bool, m)
	for i := range int32(m) {
		if !seen[i] {
			orbits = append(orbits, orbit(generators, i, m).members)
			for _, j := range orbits[len(orbits)-1] {
				seen[j] = true
			}
		}
	}
	return orbits
}

// A Hint tells more of a cone whose rays are known.
type Hint struct {
	Kinds  []uint64 // A symmetry must keep the kind of each row.
	Count  int
	Vector func(k int) arith.Vec // some vectors (t, x), the mean of whose points the symmetries are likely to keep
}

// budget is the work of one search.
const budget = 1 << 29

// Find returns symmetries of a pointed cone. No row may vanish on the solutions of its equations, or repeat another.
func Find(c *low.Cone, hint Hint) Group {
	if c.H.Len() < 2 {
		return Group{Order: 1}
	}
	var calc wide.Calc
	rows := c.H.Pick(low.Range(c.H.Len()))
	for i, row := range rows {
		rows[i] = calc.Primitive(new(arith.Vec), row)
	}
	c = c.WithRows(rows)
	colours := bestColouring(c, centroid(c.Columns, hint.Count, hint.Vector))
	if colours == nil {
		return Group{Order: 1}
	}
	labels := slices.Clone(colours.own)
	for i, kind := range hint.Kinds {
		labels[i] = mix(labels[i], kind)
	}
	var (
		best  []permutation
		group = Group{Order: 1}
	)
	m := len(labels)
	for _, s := range []*search{{left: min(budget, 1<<20+m*m*(m+200))}, {left: budget, thorough: true}} {
		if s.colouring = colours; s.thorough && m > 2048 {
			break
		} else if s.thorough {
			labels = s.refined(labels)
		}
		s.descend(labels)
		found, sizes := s.generators()
		order := 1.0
		for _, size := range sizes {
			order *= float64(size)
		}
		if order > group.Order {
			best, group.small, group.Order = fewer(c.Pool, found, s.base, sizes), found, order
		}
		if s.left > 0 {
			break
		}
	}
	group.Exact = func(list []permutation) []low.Symmetry { return exact(c, colours.weights, list) }
	if group.Generators = group.Exact(best); len(group.Generators) != len(best) {
		return Group{Order: 1}
	}
	return group
}

// exact gives each permutation its matrix, and drops those for which that is not right. A vector is known by its values
// on a basis of rows, and those of its image are its own on the rows that move there.
func exact(c *low.Cone, weights []uint64, found []permutation) (symmetries []low.Symmetry) {
	if len(found) == 0 {
		return nil
	}
	f := linear.NewFrame(c.Pool, c.Solves)
	for i := int32(0); len(f.Free) != 0; i++ {
		f.Take(c.H, i)
	}
	columns := make([]arith.Vec, c.Columns) // the transpose of f.Cols
	for j := range columns {
		entries := make([]*big.Int, len(f.Cols))
		for k, col := range f.Cols {
			entries[k] = col.At(j).Big()
		}
		columns[j] = arith.NewVec(entries)
	}
	for _, s := range found {
		c.Pool.Monitor.Spend(c.Columns*(150*len(f.Rows)+4*c.H.Len()) + 2000*len(f.Rows))
		back, shares, sources := s.Inverse(), []*big.Rat{}, []arith.Vec{}
		for k, i := range f.Rows {
			share := fraction(mul(weights[back[i]], inverse(weights[i])))
			shares = append(shares, share.Quo(share, new(big.Rat).SetInt(f.Dot(c.H, i, f.Cols[k]).Big())))
			sources = append(sources, c.H.Row(int(back[i])))
		}
		g := low.Symmetry{Rows: s, Matrix: product(columns, shares, sources)}
		if (&low.Group{Cone: c, Symmetries: []low.Symmetry{g}}).Keeps() == nil {
			symmetries = append(symmetries, g)
		}
	}
	return symmetries
}

// product returns a positive multiple of left · diagonal · right.
func product(left []arith.Vec, diagonal []*big.Rat, right []arith.Vec) (rows []arith.Vec) {
	_, integers := low.Integers(diagonal)
	n, scaled := right[0].Len(), make([]arith.Vec, right[0].Len())
	for j := range scaled {
		entries := integers.Big()
		for k, row := range right {
			entries[k].Mul(entries[k], row.At(j).Big())
		}
		scaled[j] = arith.NewVec(entries)
	}
	var p arith.Product
	transposed := arith.NewMatrix(scaled, len(right))
	for _, row := range left {
		rows = append(rows, p.Rows(transposed, low.Range(n), row).Clone())
	}
	return rows
}
