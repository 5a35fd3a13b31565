package simplex

import (
	"math"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Distinct returns those of some rows that are no positive multiple of an earlier one on a space. It also returns the
// first such row for each of the others.
func Distinct(c *low.Cone, space low.Space, rows []int32) (distinct []int32, original map[int32]int32) {
	var (
		product arith.Product
		calc    wide.Calc
		row     arith.Vec
	)
	c.Pool.Monitor.Spend(len(rows) * (200 + 10*len(space)))
	basis := arith.NewMatrix(space, c.Columns)
	all, first, original := low.Range(len(space)), map[string]int32{}, map[int32]int32{}
	for _, i := range rows {
		key := string(wide.Key(nil, calc.Primitive(&row, product.Rows(basis, all, c.H.Row(int(i))))))
		if j, seen := first[key]; seen {
			original[i] = j
		} else {
			first[key], distinct = i, append(distinct, i)
		}
	}
	return distinct, original
}

// A sieve sorts distinct rows into those that a cone needs and those that the others imply, by Clarkson's method:
// each row is tried against the needed ones so far. If they do not imply it, the first row on the way from the middle
// of the cone to a witness is needed.
type sieve struct {
	*System
	rows, kept []int32
	isKept     map[int32]bool
	centre     []float64 // a vector of the chart on which the rows are all positive
	slacks     []float64 // their values there
}

// Sift returns the rows that the cone of some distinct rows needs, in increasing order. There is a vector of the space
// on which they are all positive. Each row gets a verdict on whether the other needed rows imply it. The row given
// counts as needed whatever the others are; it is -1 if there is none.
func (s *System) Sift(rows []int32, given int32) (needed []int32, verdicts map[int32]Verdict) {
	v := s.newSieve(rows)
	if given != -1 {
		v.keep(given)
	}
	needs := func(i int32) Verdict {
		if i == given {
			return Verdict{}
		}
		return v.Needs(i, v.kept)
	}
	guesses := map[int32]guess{}
	for k, i := range rows {
		if !v.isKept[i] && 16*len(v.kept) > len(rows) && v.sticksOut(i) { // That is now quicker than a guess.
			v.keep(i)
		}
		for !v.isKept[i] {
			if guesses[i] = s.guess(s.rows[i], v.kept); guesses[i].direction == nil {
				break
			}
			v.keep(rows[v.firstHit(guesses[i].direction, k)])
		}
	}
	for verdicts = map[int32]Verdict{}; ; { // From here on it is exact. One round will do if the guesses were right.
		slices.Sort(v.kept)
		for k, verdict := range s.each(v.kept, needs) {
			verdicts[v.kept[k]] = verdict
		}
		for _, i := range slices.Clone(v.kept) { // Rows that are distinct and implied can all go together.
			if verdicts[i].Weights != nil {
				v.kept, v.isKept[i] = slices.DeleteFunc(v.kept, func(j int32) bool { return j == i }), false
				guesses[i] = guess{}
			}
		}
		open := slices.DeleteFunc(slices.Clone(rows), func(i int32) bool { return v.isKept[i] || v.restsOnKept(verdicts[i]) })
		before := len(v.kept)
		for k, verdict := range s.each(open, func(i int32) Verdict { return v.drop(i, guesses[i]) }) {
			if verdicts[open[k]] = verdict; verdict.Weights == nil {
				v.keep(open[k])
			}
		}
		if len(v.kept) == before {
			return v.kept, verdicts
		}
	}
}

func (s *System) each(rows []int32, f func(i int32) Verdict) []Verdict {
	verdicts := make([]Verdict, len(rows))
	s.pool.Each(len(rows), 4, func(int) func(int) { return func(k int) { verdicts[k] = f(rows[k]) } })
	return verdicts
}

func (v *sieve) keep(i int32) { v.kept, v.isKept[i] = append(v.kept, i), true }

func (v *sieve) restsOnKept(verdict Verdict) bool {
	for i := range verdict.Weights {
		if !v.isKept[i] {
			return false
		}
	}
	return verdict.Weights != nil
}

// drop settles whether the kept rows imply another, from an earlier guess if that still serves.
func (v *sieve) drop(i int32, g guess) Verdict {
	if g.support == nil || g.direction != nil ||
		slices.ContainsFunc(g.support, func(j int32) bool { return !v.isKept[j] }) {
		g = v.guess(v.System.rows[i], v.kept)
	}
	return v.settle(v.kept, v.h.Row(int(i)), g)
}

// newSieve finds a centre: it raises the least of the rows, while their sum is bounded.
func (s *System) newSieve(rows []int32) *sieve {
	n, v := len(s.space), &sieve{System: s, rows: rows, isKept: map[int32]bool{}}
	lifted, slacks, sum := [][]float64{}, []float64{}, make([]float64, n+1)
	for _, i := range rows {
		lifted, slacks = append(lifted, append(slices.Clip(s.rows[i]), -1)), append(slacks, 1e-9*scattered(i))
		dense.AddMultiple(sum, -1, s.rows[i])
	}
	dense.Normalise(sum)
	d, cost := newDescent(append(lifted, sum), append(slacks, 1), n+1), make([]float64, n+1)
	cost[n] = -1
	d.lower(s.pool, cost)
	v.centre = d.x[:n]
	dense.Normalise(v.centre)
	for _, i := range rows {
		v.slacks = append(v.slacks, max(dense.Dot(s.rows[i], v.centre), 1e-300))
	}
	return v
}

// sticksOut reports whether row i seems to be the first on the way from the centre along its own normal.
func (v *sieve) sticksOut(i int32) bool {
	v.pool.Monitor.Spend(len(v.rows) * len(v.centre) / 2)
	row := v.System.rows[i]
	own := 1 / dense.Dot(row, v.centre)
	for l, j := range v.rows {
		if j != i && dense.Dot(v.System.rows[j], row) >= own*v.slacks[l] {
			return false
		}
	}
	return true
}

// firstHit returns the place of the row, not yet kept, that a direction from the centre meets first. Row k meets it.
func (v *sieve) firstHit(direction []float64, k int) int {
	v.pool.Monitor.Spend(len(v.rows) * len(direction))
	fastest := dense.Dot(v.System.rows[v.rows[k]], direction) / v.slacks[k]
	for l, i := range v.rows {
		if rate := dense.Dot(v.System.rows[i], direction) / v.slacks[l]; rate < fastest && !v.isKept[i] {
			k, fastest = l, rate
		}
	}
	return k
}

// Needs settles whether the others of some rows imply row i. It first tries two witnesses in floating point, each moved
// a little towards the centre: the row's own normal, which will do if the rows lie on a sphere, and that of a guess.
func (v *sieve) Needs(i int32, rows []int32) Verdict {
	others := slices.DeleteFunc(slices.Clone(rows), func(j int32) bool { return j == i })
	row, normal := v.System.rows[i], make([]float64, len(v.centre))
	dense.AddMultiple(normal, -1, row)
	if y := v.witness(i, others, normal); y.Words != nil {
		return Verdict{Witness: y}
	}
	g := v.guess(row, others)
	if g.direction != nil {
		if y := v.witness(i, others, g.direction); y.Words != nil {
			return Verdict{Witness: y}
		}
	}
	return v.settle(others, v.h.Row(int(i)), g)
}

// witness looks on the line from the centre in a direction for an exact vector that violates row i and no other.
func (v *sieve) witness(i int32, others []int32, direction []float64) arith.Vec {
	v.pool.Monitor.Spend(2 * len(others) * len(direction))
	rate := func(j int32) float64 {
		return -dense.Dot(v.System.rows[j], direction) / dense.Dot(v.System.rows[j], v.centre)
	}
	own, next := rate(i), math.Inf(-1)
	for _, j := range others {
		if next = max(next, rate(j)); !(next < own) {
			return arith.Vec{}
		}
	}
	y := slices.Clone(direction)
	dense.AddMultiple(y, (own+max(next, own-1))/2, v.centre)
	exact := v.vector(y)
	signs := new(arith.Product).RowSigns(v.h, append(slices.Clip(others), i), exact)
	if signs.At(int(i)).Sign() >= 0 || len(wide.Negatives(nil, others, signs)) != 0 {
		return arith.Vec{}
	}
	return exact
}

// Needed tells for each of some rows whether the others of a list fail to imply it. The list is as for Sift.
func (s *System) Needed(some, rows []int32) (needed []bool) {
	v := s.newSieve(rows)
	for _, verdict := range s.each(some, func(i int32) Verdict { return v.Needs(i, rows) }) {
		needed = append(needed, verdict.Weights == nil)
	}
	return needed
}
