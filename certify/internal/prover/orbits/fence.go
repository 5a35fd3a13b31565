package orbits

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A fence is a proof that nothing hides behind some spared rays, once the rays beyond its gaps are all explored.
type fence struct {
	*low.Fence
	spared [][]int32 // their tight sets
}

// finish tries to end the proof, with all the waiting classes spared. If it cannot, it has found a new class, or has
// marked one to be explored after all.
func (s *search) finish() bool {
	spared, rays := s.spared()
	var common []int32 // the rows that are tight at them all
	for k, tight := range spared {
		if k == 0 {
			common = slices.Clone(tight)
		}
		common = slices.DeleteFunc(common, func(i int32) bool { return !slices.Contains(tight, i) })
	}
	isExplored, known := len(s.proof.Explored) != 0, len(s.classes)
	switch {
	case len(spared) == 0 || isExplored && len(spared) <= len(s.Cone.Solves)-2:
	case !isExplored && len(common) != 0:
		s.place(s.shooter.Descend(s.Cone.H.Row(int(common[0])), s.Inner))
		return false
	case len(common) != 0 || s.excess(s.waiting[0]) <= cheap || s.Depth >= deepest:
		s.waiting[len(s.waiting)-1].isUnsparable = true
		return false
	default:
		if s.fence == nil || !slices.EqualFunc(s.fence.spared, spared, slices.Equal) {
			s.fence = &fence{s.enclose(spared, rays), spared}
		}
		if len(s.classes) != known {
			return false
		}
		s.proof.Fence = s.fence.Fence
	}
	for _, tight := range spared {
		s.proof.Tight.Append(tight...)
	}
	s.proof.Y = append(s.proof.Y, rays...)
	return true
}

// spared lists the waiting classes, in the order of their tight sets.
func (s *search) spared() (sets [][]int32, rays []arith.Vec) {
	for _, c := range s.waiting {
		for _, set := range orbitOf(s.Cone.Pool, s.Moves, c.Set) {
			sets = append(sets, slices.Collect(set.All()))
		}
	}
	slices.SortFunc(sets, slices.Compare)
	sets = slices.CompactFunc(sets, slices.Equal)
	for _, tight := range sets {
		set := low.NewBits(s.Cone.H.Len())
		for _, i := range tight {
			set.Add(i)
		}
		s.Cone.Pool.Monitor.Spend(len(tight) * s.Cone.Columns * s.Cone.Columns)
		rays = append(rays, s.Cone.RayOf(set))
	}
	return sets, rays
}

// orbitOf lists the images of a set.
func orbitOf(p *low.Pool, moves []low.Permutation, set low.Bits) []low.Bits {
	key := func(s low.Bits) string { return string(wide.Key(nil, arith.Vec{W: 1, Words: s})) }
	orbit, seen, image := []low.Bits{set}, map[string]bool{key(set): true}, slices.Clone(set)
	for next := 0; next < len(orbit); next++ {
		p.Monitor.Advance(0)
		for _, g := range moves {
			if g.Move(image, orbit[next]); !seen[key(image)] {
				orbit, seen[key(image)] = append(orbit, slices.Clone(image)), true
			}
		}
	}
	return orbit
}

// enclose proves the cone of some rays, whose sum lies inside ours, and shoots through each of its gaps.
func (s *search) enclose(spared [][]int32, rays []arith.Vec) *low.Fence {
	c, all := s.Cone, low.Range(len(rays))
	members := c.WithRows(rays).H
	proof := &low.Decomposition{Products: low.NewLists(), Y: rays, Tight: low.NewLists(),
		Fence: &low.Fence{Equations: c.Solves.Cut(c.Pool, members, all), Words: low.NewLists()}}
	for _, tight := range spared {
		proof.Tight.Append(tight...)
	}
	x := &low.FenceChecker{DecompositionChecker: low.NewDecompositionChecker(c, s.Moves, proof)}
	dual := x.Dual()
	result := Task{Cone: dual, Inner: linear.FindHull(dual).Inner, Moves: x.Moves(), Order: s.group.Order(),
		Depth: s.Depth + 1}.solve(s.Keeper)
	proof.Fence.Sub, x.Facets = result.Proof, result.Rays
	gaps := x.Gaps()
	proof.Fence.Beyond = make([]arith.Vec, len(gaps))
	c.Pool.Each(len(gaps), 1, func(int) func(int) {
		shooter, on := linear.Shooter{Cone: c, Rows: s.shooter.Rows}, low.NewBits(len(rays))
		return func(k int) {
			new(arith.Product).Tight(members, gaps[k], on)
			proof.Fence.Beyond[k] = shooter.Beyond(gaps[k], linear.SumRows(members, slices.Collect(on.All())))
		}
	})
	for _, ray := range proof.Fence.Beyond {
		s.write(&proof.Fence.Words, s.place(ray))
	}
	return proof.Fence
}
