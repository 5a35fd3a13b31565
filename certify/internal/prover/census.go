package prover

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An ownSide is what a sieve shows of an input, beside the cone of the rows that it keeps.
type ownSide struct {
	orbits.Roll
	sieve      *low.Sieve
	rays       *low.Rays
	kept       []int32
	generators bool
}

// sift finds the sieve. Its work counts in no race, as a keeper makes that come sooner.
func (s *symmetric) sift(c *low.Cone, h linear.Hull, narrowing *low.Narrow, kept *low.Cone) *ownSide {
	whole := *c
	whole.Pool = input.Unhurried(c.Pool)
	sieve := questions.Sieve(&whole, s.generators, h, narrowing)
	side := &ownSide{sieve: sieve, kept: narrowing.S, generators: s.generators}
	side.rays = low.SieveChecker{Cone: &whole, Proof: side.sieve}.Rays()
	answer := low.NewAnswer(low.Reduce(whole.Pool, s.in.Copy()), side.rays, false)
	answer.Incidences()
	side.Roll = orbits.Roll{Cone: kept, Kinds: make([]uint64, kept.H.Len()), Standard: answer.Standard}
	for k := range side.Kinds { // The points, or the row t ≥ 0, are a kind of their own.
		if s.generators && kept.H.Row(k).At(0).Sign() != 0 || !s.generators && k == len(side.Kinds)-1 {
			side.Kinds[k] = 1
		}
	}
	return side
}

// found spells some classes. It leaves out the face at infinity, and does not count t ≥ 0 as a tight row.
func (s *ownSide) found(classes []orbits.Class) (list []Found) {
	var calc arith.Calc
	for _, c := range classes {
		tight := slices.Collect(c.Tight.All())
		count, marked := len(tight), slices.ContainsFunc(tight, func(i int32) bool { return s.Kinds[i] == 1 })
		if marked && !s.generators {
			count--
		}
		if marked || !s.generators {
			list = append(list, Found{s.Standard(&calc, c.Ray), c.Size, count, c.Explored})
		}
	}
	return list
}

// census joins the sieve and the members of the classes to a decomposition.
func (s *ownSide) census(proof *low.Decomposition, classes []orbits.Class, maps [][][]*big.Rat) *low.Census {
	census, roll := &low.Census{Sieve: *s.sieve, Proof: *proof, ByMaps: maps != nil}, s.Roll
	for _, images := range maps {
		x := s.rays.Maps(s.kept, [][][]*big.Rat{input.Action(s.generators, images)})
		if x.Permute() != nil {
			return census // The checker says what is wrong with the map.
		}
		matrix := low.Cleared(input.Action(!s.generators, images))
		roll.Maps = append(roll.Maps, low.Symmetry{Rows: x.Moves[0], Matrix: matrix})
	}
	var tight []low.Bits
	for _, c := range classes {
		tight = append(tight, c.Tight)
	}
	census.Symmetries, census.Members = roll.Census((&low.Group{Symmetries: proof.Symmetries}).Generators(), tight)
	return census
}
