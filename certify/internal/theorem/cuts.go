package theorem

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// cheapestCuts returns the cheapest proof by cuts of any side in any order, or nil if all cost over so many seconds.
func cheapestCuts(j *job.Job, sides []*side, budget float64) (found *proof) {
	for _, s := range sides {
		for _, order := range s.orders() {
			if p := cutsProof(j, s, order, budget); p != nil {
				found, budget = p, p.cost.seconds
			}
		}
	}
	return found
}

// orders returns the places of the rows that count: as given, and in lexicographic order both ways.
// The linearity always comes first, as it lowers the dimension.
func (s *side) orders() [][]int {
	var linearity, given []int
	for place := range s.H {
		if place >= len(s.rows.vectors) {
			linearity = append(linearity, place)
		} else if !s.rows.redundant[place] {
			given = append(given, place)
		}
	}
	rising := slices.SortedStableFunc(slices.Values(given), func(a, b int) int { return s.H[a].compare(s.H[b]) })
	falling := slices.Clone(rising)
	slices.Reverse(falling)
	return [][]int{slices.Concat(linearity, given), slices.Concat(linearity, rising), slices.Concat(linearity, falling)}
}

type ray struct {
	direction vector
	tight     rowSet
	value     *big.Int // of the row at hand
}

// A cutter is the double description method. It keeps its rays in the order that CutsCheck.v does, and so can count
// the work of that check.
type cutter struct {
	job    *job.Job
	rank   int // of all the rows
	used   []vector
	rays   []*ray
	steps  []vector // the table that steps_of reads
	cost   cost
	budget float64
	before float64 // the seconds that were spent before the cut at hand
	ahead  int     // the rows after that cut
}

// cutsProof returns nil if the proof costs over so many seconds, or if the side does not list a basis of its lines.
func cutsProof(j *job.Job, s *side, order []int, budget float64) *proof {
	lines, columns := s.generators.linearity, len(s.Y[0])
	rows := slices.Clone(lines)
	for _, place := range order {
		rows = append(rows, s.H[place])
	}
	// The lines are orthogonal to the rows. So if they are independent, and none is missing, both make up a basis.
	chosen, dual := dualBasis(j, rows, columns)
	if len(chosen) != columns || len(lines) > columns || len(lines) != 0 && chosen[len(lines)-1] != len(lines)-1 {
		return nil
	}
	across, firstRays := dual[:len(lines)], dual[len(lines):]
	c := &cutter{job: j, rank: len(firstRays), budget: budget}
	var firstRows []int
	for k, i := range chosen[len(lines):] {
		firstRows, c.used = append(firstRows, order[i-len(lines)]), append(c.used, rows[i])
		c.rays = append(c.rays, &ray{direction: firstRays[k], tight: make(rowSet, len(order)/64+1)})
		for other := range firstRays {
			if other != k {
				c.rays[k].tight.add(other)
			}
		}
	}
	c.cost = s.extra.plus(storedCost(dual)).plus(productsCost(slices.Concat(c.used, across), dual).times(3))
	for k, place := range order {
		c.before, c.ahead = c.cost.seconds, len(order)-1-k
		if !slices.Contains(firstRows, place) && !c.cut(place, s.H[place]) {
			return nil
		}
	}
	if !c.spend(productsCost(c.used, s.Y).times(2).plus(c.scans(len(c.rays) * len(s.Y) / 2))) {
		return nil
	}
	p := s.proof("cuts", "cuts_of rows rays across steps",
		table{"rows", column(firstRows)}, table{"rays", firstRays}, table{"across", across}, table{"steps", c.steps})
	p.cost = c.cost
	return p
}

// spend adds to the cost, and reports whether the budget may still last. Cuts mostly grow dearer, so it expects each
// that is ahead to cost at least a quarter of the one at hand.
func (c *cutter) spend(more cost) bool {
	c.cost = c.cost.plus(more)
	return c.cost.seconds+(c.cost.seconds-c.before)*float64(c.ahead)/4 < c.budget
}

func (c *cutter) scans(count int) cost { return setsCost(count, len(c.used)) }

// cut adds the row h, unless it cuts nothing off. It reports whether the budget has lasted.
func (c *cutter) cut(place int, h vector) bool {
	var above, on, below []*ray
	var directions []vector
	for _, r := range c.rays {
		directions = append(directions, r.direction)
		switch r.value = h.dot(r.direction); r.value.Sign() {
		case 1:
			above = append(above, r)
		case 0:
			on = append(on, r)
		default:
			below = append(below, r)
		}
	}
	if len(below) == 0 {
		return true
	}
	if !c.spend(productsCost([]vector{h}, directions).plus(c.scans(len(c.rays) + len(above)*len(below)))) {
		return false
	}
	c.steps, directions = append(c.steps, integers(place)), nil
	for _, r := range c.crossings(above, below) {
		on, directions = append(on, r), append(directions, r.direction)
	}
	c.steps = append(c.steps, directions...)
	if !c.spend(storedCost(directions).plus(productsCost(c.used, directions).times(2))) || !c.cover(above, below, on) {
		return false
	}
	for _, r := range on {
		r.tight.add(len(c.used))
	}
	c.used, c.rays = append(c.used, h), append(above, on...)
	return true
}

// crossings returns a ray on the row at hand for each edge that crosses it. Two rays span an edge if no third has all
// their common tight rows.
func (c *cutter) crossings(above, below []*ray) (added []*ray) {
	common, index := make(rowSet, len(below[0].tight)), indexOf(c.rays, len(c.used))
	for _, u := range above {
		c.job.Advance(1)
		for _, v := range below {
			if common.intersect(u.tight, v.tight) >= c.rank-2 && index.nth(common, 2) < 0 {
				direction := combine(u.value, v.direction, v.value, u.direction)
				added = append(added, &ray{direction: direction, tight: slices.Clone(common)})
			}
		}
	}
	return added
}

// cover spends what pairs_covered does: for each pair, it scans the rays on the row for one with their common rows.
func (c *cutter) cover(above, below, on []*ray) bool {
	common, index := make(rowSet, len(below[0].tight)), indexOf(on, len(c.used))
	for _, u := range above {
		c.job.Advance(1)
		scanned := 0
		for _, v := range below {
			common.intersect(u.tight, v.tight)
			scanned += 1 + index.nth(common, 0)
		}
		if !c.spend(c.scans(scanned)) {
			return false
		}
	}
	return true
}
