package program

import (
	"cmp"
	"math"
	"slices"
)

// A stop is where a variable meets one of its bounds along an edge.
type stop struct {
	place    int32 // of the variable in the basis; none for the entering one
	state    state
	distance float64
	speed    float64
	mends    bool // The variable has violated the bound so far, and so the edge may go on.
}

// ratioTest returns the stop at which to leave the edge of a variable, whose column is solved.
//
// It follows Harris: each bound may be passed by the tolerance, and of the stops within that reach the fastest wins, as
// it makes the largest pivot. Stops that mend a violation are passed for as long as the sum of the violations falls.
func (g *guide) ratioTest(v int, sign float64) (end stop, found bool) {
	own := stop{place: none, state: atUpper, distance: g.upper[v] - g.values[v]}
	if sign < 0 {
		own.state, own.distance = atLower, g.values[v]-g.lower[v]
	}
	reach := g.listStops(sign, own.distance)
	if own.distance <= reach && !math.IsInf(own.distance, 1) {
		end, found = own, true
	}
	mending := g.stops[:0]
	for _, s := range g.stops {
		switch {
		case s.distance > reach:
		case s.mends:
			mending = append(mending, s)
		case !found || end.place != none && s.speed > end.speed:
			end, found = s, true
		}
	}
	slices.SortFunc(mending, func(a, b stop) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.place, b.place))
	})
	slope := float64(sign * g.reduced[v])
	for k, s := range mending {
		if slope += s.speed; slope >= -g.noise || !found && k == len(mending)-1 {
			return steadiest(mending[:k+1]), true
		}
	}
	end.distance = max(end.distance, 0)
	return end, found
}

// steadiest returns the last of some stops whose pivot is not far smaller than that of an earlier one.
func steadiest(stops []stop) (last stop) {
	fastest := 0.0
	for _, s := range stops {
		if fastest = max(fastest, s.speed); s.speed >= fastest/100 {
			last = s
		}
	}
	return last
}

// listStops lists those of the basis that may matter, and returns how far the edge can go within the tolerance.
func (g *guide) listStops(sign, reach float64) float64 {
	g.stops = g.stops[:0]
	for _, e := range g.column {
		v, rate := g.head[e.At], -sign*e.Value
		speed, violation := math.Abs(rate), 0.0
		if !g.feasible {
			violation = g.pursued[v]
		}
		if speed < tolerance || violation*rate > 0 {
			continue
		}
		ahead := stop{place: e.At, state: atUpper, distance: (g.upper[v] - g.values[v]) / rate, speed: speed}
		behind := stop{place: e.At, state: atLower, distance: (g.lower[v] - g.values[v]) / rate, speed: speed}
		if rate < 0 {
			ahead, behind = behind, ahead
		}
		if behind.mends = true; violation != 0 && behind.distance <= reach {
			g.stops = append(g.stops, behind)
		}
		if ahead.distance <= reach && !math.IsInf(ahead.distance, 1) {
			g.stops, reach = append(g.stops, ahead), min(reach, max(ahead.distance+tolerance/speed, 0))
		}
	}
	return reach
}
