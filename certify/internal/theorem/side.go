package theorem

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// A cone is a description in integers.
type cone struct {
	vectors, linearity []vector
	redundant          []bool // for each of vectors
	horizon            int    // the place of t ≥ 0 among the vectors, or -1
}

func coneOf(d description) cone {
	return cone{clearAll(d.rows), clearAll(d.linearity), slices.Clone(d.redundant), -1}
}

// all lists the vectors, the linearity and its negatives, as with_linearity in Checker.v does.
func (c cone) all() []vector {
	list := slices.Concat(c.vectors, c.linearity)
	for _, v := range c.linearity {
		list = append(list, v.negated())
	}
	return list
}

// A side takes one cone as rows, and the other as their generators.
type side struct {
	rows, generators   cone
	H, Y               []vector // all of each
	tight              [][]int  // for each of Y, the places of its tight rows in H, in increasing order
	constructor, words string   // its name in Coq, and after that of a rule
	extra              cost     // of a table of its own
}

// sidesOf returns the direct side, whose rows are the input, and then the polar one.
func sidesOf(j *job.Job, input, answer cone) []*side {
	direct := newSide(j, input, answer)
	direct.constructor = "Checker.Direct"
	polar := &side{rows: answer, generators: input, H: direct.Y, Y: direct.H, tight: make([][]int, len(direct.H)),
		constructor: "Checker.Polar", words: " on the polar side", extra: tableCost(direct.Y, direct.H)}
	for y, rows := range direct.tight {
		for _, h := range rows {
			polar.tight[h] = append(polar.tight[h], y)
		}
	}
	polar.markHorizon()
	direct.markHorizon()
	return []*side{direct, polar}
}

func newSide(j *job.Job, rows, generators cone) *side {
	s := &side{rows: rows, generators: generators, H: rows.all(), Y: generators.all()}
	s.tight = make([][]int, len(s.Y))
	for k, y := range s.Y {
		j.Advance(1)
		for i, h := range s.H {
			if h.dot(y).Sign() == 0 {
				s.tight[k] = append(s.tight[k], i)
			}
		}
	}
	return s
}

// proof returns one by a rule on this side.
func (s *side) proof(rule, term string, tables ...table) *proof {
	return &proof{rule: rule + s.words, term: s.constructor + " (" + term + ")", tables: tables}
}

// markHorizon marks the horizon as redundant, if it is a generator of this side and another has all its tight rows.
func (s *side) markHorizon() {
	g := s.generators
	for k := range max(g.horizon, 0) {
		lacks := func(h int) bool { _, found := slices.BinarySearch(s.tight[k], h); return !found }
		if !g.redundant[k] && len(s.tight[k]) < len(s.H) && !slices.ContainsFunc(s.tight[g.horizon], lacks) {
			g.redundant[g.horizon] = true
			return
		}
	}
}
