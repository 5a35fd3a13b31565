package orbits

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/cuts"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/certify/internal/simple"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Roll is what it takes to name a member of each class of a cone's rays.
type Roll struct {
	Cone     *low.Cone
	Kinds    []uint64 // The group of the classes keeps the kind of each row.
	Standard func(*arith.Calc, arith.Vec) arith.Vec

	// Maps, if set, give that group. Their matrices move standard vectors.
	Maps []low.Symmetry
}

// Census returns the group and the members of a census. Each ray is the image of one with a given tight set under some
// moves. It works on the rows in lexicographic order, so the members depend neither on their order nor on the search.
func (r Roll) Census(moves []low.Permutation, tight []low.Bits) (symmetries []low.Symmetry, members []arith.Vec) {
	p, m := r.Cone.Pool, r.Cone.H.Len()
	order := low.Permutation(cuts.Lexicographic(r.Cone).Order)
	place, sorted := order.Inverse(), r.Cone.WithRows(r.Cone.H.Pick(order))
	steps, found := r.Maps, symmetry.Group{}
	generators := renamed((&low.Group{Symmetries: r.Maps}).Generators(), place)
	if r.Maps == nil {
		var hint symmetry.Hint
		for _, i := range order {
			hint.Kinds = append(hint.Kinds, r.Kinds[i])
		}
		found = symmetry.Find(sorted, hint)
		generators, steps = found.Moves(), found.Small(min(100, 1<<26/(m*r.Cone.Columns*r.Cone.Columns)))
	}
	chain := low.NewChain(p, generators, m)
	if r.Maps == nil { // With generators of each level, the checker can list a class by matrices.
		symmetries = slices.Clone(found.Generators)
		for k := 1; k < len(chain.Levels); k++ {
			symmetries = append(symmetries, found.Exact(chain.Levels[k].Generators)...)
		}
		for k, g := range symmetries {
			symmetries[k].Rows = renamed([]low.Permutation{g.Rows}, order)[0]
		}
	}
	var sets []low.Bits
	for _, set := range tight {
		sets = append(sets, low.NewBits(m))
		place.Move(sets[len(sets)-1], set)
	}
	sets = split(p, chain, slices.Concat(generators, renamed(moves, place)), sets, m)
	members = make([]arith.Vec, len(sets))
	var matrices []*arith.Matrix
	for _, g := range steps {
		matrices = append(matrices, arith.NewMatrix(g.Matrix, r.Cone.Columns))
	}
	p.Each(len(sets), 1, func(int) func(int) {
		return func(k int) {
			new(arith.Product).Tight(sorted.H, r.simplest(sorted.RayOf(sets[k]), matrices), sets[k])
			members[k] = sorted.RayOf(sets[k])
		}
	})
	return symmetries, members
}

// renamed returns some permutations with each point i called name[i].
func renamed(moves []low.Permutation, name low.Permutation) (list []low.Permutation) {
	for _, g := range moves {
		h := make(low.Permutation, len(g))
		for i, j := range g {
			h[name[i]] = name[j]
		}
		list = append(list, h)
	}
	return list
}

// split returns the least image of each class, under a chain, within the orbits of some sets under a larger group.
// It tries the images of a set under one element of each coset, or all its images if those are fewer.
func split(p *low.Pool, chain *low.Chain, larger []low.Permutation, sets []low.Bits, m int) (firsts []low.Bits) {
	whole := low.NewChain(p, larger, m)
	index := new(big.Int).Quo(whole.Order(), chain.Order())
	var ofCosets []low.Permutation
	images := make([][]low.Bits, len(sets))
	p.Each(len(sets), 1, func(int) func(int) {
		return func(k int) {
			if index.Cmp(big.NewInt(1)) == 0 {
				return
			} else if _, size := whole.LeastImage(sets[k]); size.Cmp(index) < 0 {
				images[k] = orbitOf(p, larger, sets[k])
			}
		}
	})
	for k, set := range sets {
		if images[k] != nil {
			continue
		} else if ofCosets == nil {
			ofCosets = cosets(p, chain, larger, m)
		}
		for _, g := range ofCosets {
			images[k] = append(images[k], low.NewBits(m))
			g.Move(images[k][len(images[k])-1], set)
		}
	}
	firsts = slices.Concat(images...)
	p.Each(len(firsts), 1, func(int) func(int) {
		return func(k int) { firsts[k], _ = chain.LeastImage(firsts[k]) }
	})
	slices.SortFunc(firsts, slices.Compare)
	return slices.CompactFunc(firsts, slices.Equal)
}

// cosets returns one element g of each set "g, and then any of the chain" in a larger group. Such a set is known by its
// member that takes the earliest points to the bases.
func cosets(p *low.Pool, chain *low.Chain, larger []low.Permutation, m int) []low.Permutation {
	points := make([][]int32, len(chain.Levels)) // the one that each of Back takes to the base
	for k, l := range chain.Levels {
		for _, back := range l.Back {
			points[k] = append(points[k], int32(slices.Index(back, l.Base)))
		}
	}
	key := func(g low.Permutation) string {
		for k, l := range chain.Levels {
			from := g.Inverse()
			first := slices.MinFunc(points[k], func(x, y int32) int { return int(from[x] - from[y]) })
			g = g.Then(l.Back[slices.Index(points[k], first)])
		}
		text := make([]rune, 0, 2*m)
		for _, i := range g {
			text = append(text, i>>15, i&(1<<15-1))
		}
		return string(text)
	}
	list, seen := []low.Permutation{low.Range(m)}, map[string]bool{key(low.Range(m)): true}
	for next := 0; next < len(list); next++ {
		p.Monitor.Advance(1)
		for _, g := range larger {
			h := g.Then(list[next])
			if name := key(h); !seen[name] {
				list, seen[name] = append(list, h), true
			}
		}
	}
	return list
}

// simplest looks for a simple member of a class. It always goes on from the simplest that it has not gone on from, and
// stops when many in a row have brought nothing better.
func (r Roll) simplest(ray arith.Vec, matrices []*arith.Matrix) arith.Vec {
	type member struct {
		row  arith.Vec
		rank *simple.Rank
	}
	var (
		product arith.Product
		calc    arith.Calc
	)
	ray, all := r.Standard(&calc, ray), low.Range(r.Cone.Columns)
	best := member{ray, simple.Of(ray.Big())}
	open, seen := []member{best}, map[string]bool{string(wide.Key(nil, ray)): true}
	for idle := 0; len(open) != 0 && idle < 1000; {
		r.Cone.Pool.Monitor.Advance(0)
		from := open[len(open)-1].row
		open = open[:len(open)-1]
		for _, matrix := range matrices {
			row := r.Standard(&calc, product.Rows(matrix, all, from))
			if key := string(wide.Key(nil, row)); !seen[key] {
				next := member{row, simple.Of(row.Big())}
				if seen[key], idle = true, idle+1; next.rank.Compare(best.rank) < 0 {
					best, idle = next, 0
				}
				at, _ := slices.BinarySearchFunc(open, next, func(a, b member) int { return b.rank.Compare(a.rank) })
				open = slices.Insert(open, at, next)
			}
		}
	}
	return best.row
}
