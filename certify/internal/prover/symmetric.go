package prover

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/dustin/go-humanize"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/cover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
	"github.com/polygraph-go/polygraph/certify/internal/prover/walk"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// longList is the most rays that are listed to find their classes.
const longList = 1 << 19

// A Keeper keeps the pieces of a search, and the classes that it has found with the work so far.
type Keeper interface {
	orbits.Keeper
	Note(found []Found, work int)
}

// A Found class has a member in its standard form.
type Found struct {
	Row      arith.Vec
	Size     float64
	Tight    int
	Explored bool
}

// symmetric is the method orbits, for one request.
type symmetric struct {
	Request
	in         input.Source
	generators bool

	foreseen atomic.Int64 // the vertices that the walk is coming to
	willList atomic.Bool  // The search has ended with a list that is short enough to be written out.
}

func (s *symmetric) foresee(vertices int) { s.foreseen.Store(int64(vertices)) }

// boost grows with the list that the walk is making, as long as a census may spare it. The walk counts little of its
// work on simple vertices, and would otherwise fill the memory before the symmetries are known.
func (s *symmetric) boost() int {
	if !s.Unlisted || s.willList.Load() {
		return 1
	}
	return 1 + int(min(s.foreseen.Load()>>10, 1<<14))
}

// room returns about how many rays of a cone can be listed and checked.
func (s *symmetric) room(c *low.Cone) float64 {
	if s.Memory <= 0 {
		return low.MaxRays
	}
	return min(low.MaxRays, float64(s.Memory)/float64(40*c.Columns+c.H.Len()/2))
}

// prove keeps just the facets, and t ≥ 0. In a race, it leaves if it finds few symmetries. Otherwise its share grows
// with their number, once it meets a ray that is not simple: cover does better on those that are. It runs alone once it
// has seen more rays than the others could list. Its check costs less than its search, so it has won when it has a
// proof.
func (s *symmetric) prove(j *job.Job, c *low.Cone, h linear.Hull) low.Proof {
	if len(h.Space) == 0 { // The cone {0} has no representative.
		return cover.Prove(j, c, h, walk.Rivals{})
	}
	j.Phase("looking for symmetries")
	lead := max(1, min(12, 6000/c.H.Len()))
	j.Favour(lead)
	rows, group := orbits.Facets(c, h, s.generators, func() { j.Favour(1) })
	favour := int(min(group.Order/8, 256))
	j.Favour(min(favour, lead))
	narrowing, wider := h.Narrow(c, rows)
	isUnlisted := func(t orbits.Tally) bool { return s.Unlisted && (t.Rays > s.room(c) || s.Classes && t.Rays > longList) }
	show := func(t orbits.Tally) {
		j.Headline(fmt.Sprintf("searching for classes: %d explored of %d known, which hold %s members", t.Explored, t.Known,
			humanize.Commaf(t.Rays)))
	}
	defer j.Headline("")
	var (
		tally orbits.Tally
		known []orbits.Class
	)
	side := sync.OnceValue(func() *ownSide { return s.sift(c, h, narrowing, wider) })
	proof := orbits.Prove(wider, h.Inner, group, orbits.Watcher{Keeper: s.Keeper, Step: show,
		Turn: func(t orbits.Tally, classes []orbits.Class) {
			if tally, known = t, classes; s.Keeper != nil {
				s.Keeper.Note(side().found(classes), t.Work)
			}
			switch show(t); {
			case isUnlisted(t) && (t.Rays > s.room(c) || t.Rays > 1000*float64(t.Known)):
				j.Favour(race.Alone)
			case t.AllSimple:
				j.Favour(min(favour, 1))
			default:
				j.Favour(favour)
			}
		}})
	if isUnlisted(tally) {
		j.Favour(race.Alone)
		j.Headline(fmt.Sprintf("choosing a simple member of each of %d classes", tally.Known))
		return side().census(proof, known, s.Maps)
	}
	s.willList.Store(true)
	j.Spend(int(min(tally.Rays, low.MaxRays)) * len(group.Generators) * (60 + 2*len(wider.Solves))) // to list them
	if j.Favour(certain); len(rows) == c.H.Len() {
		return proof
	}
	narrowing.Sub = proof
	return narrowing
}
