package draw

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// maxStayRows is the most facets that get a row each.
const maxStayRows = 64

// addExchanges writes, between two columns, the facets that the route leaves and enters on that step.
func (f *figure) addExchanges(c columns) {
	left, entered := f.addRow("leaves"), f.addRow("enters")
	for d, s := range f.route.stops[1:] {
		f.add(exchange(c, d+1, left, s.left), exchange(c, d+1, entered, s.entered))
	}
}

// exchange lists as many of the facets of step d as fit, and then counts the rest.
func exchange(c columns, d int, y float64, facets []int) element {
	var text string
	for shown := min(len(facets), 12); shown >= 0; shown-- {
		text = string(appendJoined(nil, facets[:shown], ",", appendNumber))
		if shown < len(facets) {
			text += fmt.Sprintf(" +%d", len(facets)-shown)
		}
		if 6.5*float64(len(text)) <= c.width || len(facets) == 1 {
			break
		}
	}
	return label(c.class("exchange", d), c.before(d), y, text).titled(listed(facets, 100))
}

// A stay is a run of stops, from first to last, that all lie on one facet.
type stay struct{ first, last int }

// stays gives, for each facet that the route meets, its runs on that facet in order.
func (r route) stays() map[int][]stay {
	stays := map[int][]stay{}
	for d, s := range r.stops {
		for _, facet := range s.facets {
			if runs := stays[facet]; len(runs) > 0 && runs[len(runs)-1].last == d-1 {
				runs[len(runs)-1].last = d
			} else {
				stays[facet] = append(runs, stay{d, d})
			}
		}
	}
	return stays
}

// addStays gives each facet a row, with a bar wherever the route lies on it. A route that never returns to a facet
// enters a new one at each step, and so keeps the Hirsch bound: the returns are where a counterexample loses its time.
func (f *figure) addStays(c columns) {
	const pitch = 8.5
	stays := f.route.stays()
	if len(stays) > maxStayRows {
		return
	}
	facets := slices.SortedFunc(maps.Keys(stays), func(a, b int) int {
		s, t := stays[a][0], stays[b][0]
		return cmp.Or(s.first-t.first, s.last-t.last, a-b)
	})

	f.height += 6
	f.addRow("lies on facets")
	f.height += 6
	var returns []int
	for _, facet := range facets {
		runs, y := stays[facet], f.height+pitch/2
		f.add(label("facet-name", c.before(runs[0].first)-4, y, strconv.Itoa(facet+1)))
		class := "stay"
		if len(runs) > 1 {
			class, returns = "stay again", append(returns, facet)
			last := runs[len(runs)-1]
			f.add(path("absence", segment(c.x(runs[0].last), y, c.x(last.first), y)))
			if x := c.before(last.last+1) + 8; len(returns) == 1 && x < sheetWidth-220 {
				f.add(label("return", x, y, fmt.Sprintf("back on facet %d", facet+1)))
			}
		}
		for _, run := range runs {
			f.add(box(class, c.before(run.first), y-2.5, c.before(run.last+1)-c.before(run.first), 5).with("rx", "2.5"))
		}
		f.height += pitch
	}

	slices.Sort(returns)
	sentence := "It never returns to a facet that it has left."
	if len(returns) == 1 {
		sentence = "It leaves facet " + listed(returns, 1) + " and comes back to it."
	} else if len(returns) > 1 {
		sentence = "It leaves facets " + listed(returns, 8) + " and comes back to them."
	}
	f.note("Each thin bar shows where the path lies on one facet. " + sentence)
}
