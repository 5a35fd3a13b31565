package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Past any of these sizes, single vertices and edges would blur, and a layer is drawn as a bar.
const (
	maxDrawnLayer    = 72
	maxDrawnVertices = 600
	maxDrawnEdges    = 2500
)

// The layers stand side by side in a band. The route runs along its middle, and rows of text lie below it.
const (
	gutter     = 96.0 // left of the first layer, for the names of the rows
	bandTop    = 30.0
	bandHeight = 250.0
	bandMiddle = bandTop + bandHeight/2
	rowHeight  = 20.0
	minColumn  = 24.0 // the narrowest column that has room for text
)

// columns gives each distance from the start of the route its place across the figure.
type columns struct {
	count int
	width float64
	bound int // the Hirsch bound
}

func newColumns(g Graph, r route) columns {
	c := columns{count: len(r.layers), bound: g.hirschBound()}
	if c.bound < c.count+3 { // near enough to be shown in its place
		c.count = max(c.count, c.bound+1)
	}
	c.width = (sheetWidth - gutter - margin) / float64(c.count)
	return c
}

// x is the middle of column d.
func (c columns) x(d int) float64 { return gutter + c.width*(float64(d)+0.5) }

// before is the boundary between column d and the one before it.
func (c columns) before(d int) float64 { return gutter + c.width*float64(d) }

func (c columns) roomy() bool { return c.width >= minColumn }

// class marks what lies at a distance that the Hirsch conjecture forbids.
func (c columns) class(class string, d int) string {
	if d > c.bound {
		return class + " beyond"
	}
	return class
}

// layersFigure draws the graph by distance from the start of r, with r and the facets along it.
func layersFigure(g Graph, r route) figure {
	f := figure{width: sheetWidth, height: bandTop + bandHeight, route: r}
	c := newColumns(g, r)
	widest := 0
	for _, layer := range r.layers {
		widest = max(widest, len(layer))
	}

	f.note(r.describe(g))
	start := r.stops[0].vertex + 1
	if widest <= maxDrawnLayer && g.Vertices <= maxDrawnVertices && g.Edges <= maxDrawnEdges {
		f.addNetwork(g, c, widest)
		f.note(fmt.Sprintf("Each column holds the vertices at one distance from vertex %d.", start))
	} else {
		f.addBars(c, widest)
		f.note(fmt.Sprintf("Each bar counts the vertices at one distance from vertex %d; the tallest stands for %s.",
			start, grouped(widest)))
	}
	f.addRoute(g, c)
	if c.roomy() {
		f.addSizes(c)
		f.addExchanges(c)
		f.addStays(c)
		f.note(g.facetNaming())
	} else {
		f.addScale(c)
	}
	f.height += 12
	f.marks = append(hirschMarks(g, c, f.height-6), f.marks...)
	return f
}

// hirschMarks draws a line after the last layer that the conjecture allows, and tints the layers past it.
func hirschMarks(g Graph, c columns, bottom float64) []element {
	text, right := "Hirsch bound: "+counted(g.hirschBound(), "step", "steps"), c.before(c.count)
	if c.bound >= c.count {
		return []element{label("limit-name", right, 14, text+" →")}
	}
	x := c.before(c.bound + 1)
	return []element{
		box("forbidden", x, 4, right-x, bottom-4),
		path("limit", segment(x, 4, x, bottom)),
		label("limit-name", x-8, 14, text),
	}
}

// addBars draws each layer as a bar whose height is in proportion to its size.
func (f *figure) addBars(c columns, widest int) {
	for d, layer := range f.route.layers {
		height := max(1, bandHeight*float64(len(layer))/float64(widest))
		top := bandMiddle - height/2
		classes, sizes := f.route.legend.shares("layer", layer)
		for k, class := range classes {
			part := height * float64(sizes[k]) / float64(len(layer))
			f.add(box(class, c.x(d)-0.42*c.width, top, 0.84*c.width, part).
				titled(fmt.Sprintf("%s at distance %d", counted(sizes[k], "vertex", "vertices"), d)))
			top += part
		}
	}
}

// addNetwork draws every edge, and every vertex off the route. An edge within a layer is an arc.
func (f *figure) addNetwork(g Graph, c columns, widest int) {
	const clearance = 12.0 // of the route's discs
	r := f.route
	pitch := min(36, (bandHeight/2-clearance)/float64(max(1, (widest+1)/2)))
	y := make([]float64, g.Vertices)
	for v, rank := range rankInLayers(g, r) {
		y[v] = bandMiddle + pitch*float64(rank) + clearance*float64(cmp.Compare(rank, 0))
	}

	var dots []element
	for u := range g.Vertices {
		x := c.x(r.distance[u])
		var edges strings.Builder
		for _, v := range g.Neighbours(u) {
			switch {
			case r.distance[v] > r.distance[u]:
				edges.WriteString(segment(x, y[u], c.x(r.distance[v]), y[v]))
			case r.distance[v] == r.distance[u] && u < v:
				bulge := min(0.8*c.width, 0.5*math.Abs(y[u]-y[v]))
				fmt.Fprintf(&edges, "M%.1f %.1fQ%.1f %.1f %.1f %.1f", x, y[u], x+bulge, (y[u]+y[v])/2, x, y[v])
			}
		}
		if edges.Len() > 0 {
			f.add(path("link", edges.String()))
		}
		if !r.visits(u) {
			dots = append(dots, disc(r.legend.paint("node", u), x, y[u], min(4, max(1.5, 0.4*pitch))).titled(g.tooltip(u)))
		}
	}
	f.add(dots...)
}

// rankInLayers gives each vertex a place in its column: 0 for a stop of the route, and the others evenly on both sides.
// To spare crossings, they are ordered by the mean place of their neighbours in the column before.
func rankInLayers(g Graph, r route) []int {
	rank, pull := make([]int, g.Vertices), make([]float64, g.Vertices)
	for d, layer := range r.layers {
		others := slices.DeleteFunc(slices.Clone(layer), r.visits)
		for _, v := range others {
			sum, n := 0, 0
			for _, u := range g.Neighbours(v) {
				if r.distance[u] == d-1 {
					sum, n = sum+rank[u], n+1
				}
			}
			pull[v] = float64(sum) / float64(n)
		}
		slices.SortStableFunc(others, func(u, v int) int { return cmp.Compare(pull[u], pull[v]) })
		for i, v := range others {
			if rank[v] = i - len(others)/2; rank[v] >= 0 {
				rank[v]++
			}
		}
	}
	return rank
}

// addRoute draws the route along the middle of the band. Its stops count the steps.
func (f *figure) addRoute(g Graph, c columns) {
	steps := f.route.steps()
	allowed := min(steps, c.bound)
	f.add(path("route", segment(c.x(0), bandMiddle, c.x(allowed), bandMiddle)))
	if steps > allowed {
		f.add(path("route beyond", segment(c.x(allowed), bandMiddle, c.x(steps), bandMiddle)))
	}
	for d, s := range f.route.stops {
		if c.roomy() {
			radius := min(13, 0.36*c.width)
			f.add(disc(f.route.legend.paint(c.class("stop", d), s.vertex), c.x(d), bandMiddle,
				radius).titled(g.tooltip(s.vertex)),
				label("count", c.x(d), bandMiddle, strconv.Itoa(d)))
		} else if d == 0 || d == steps {
			f.add(disc(c.class("stop", d), c.x(d), bandMiddle, 5).titled(g.tooltip(s.vertex)))
		}
	}
}

// addRow makes room for a named row of text, and returns the height of its middle.
func (f *figure) addRow(name string) float64 {
	f.height += rowHeight
	y := f.height - rowHeight/2 + 4
	f.add(label("row-name", margin, y, name))
	return y
}

// addSizes writes the size of each layer below it.
func (f *figure) addSizes(c columns) {
	y := f.addRow("vertices")
	for d, layer := range f.route.layers {
		size := grouped(len(layer))
		if n := float64(len(layer)); 6*float64(len(size)) > c.width && n >= 1e3 {
			if size = fmt.Sprintf("%.0fk", n/1e3); n >= 1e6 {
				size = fmt.Sprintf("%.1fM", n/1e6)
			}
		}
		f.add(label("size", c.x(d), y, size))
	}
}

// addScale writes some of the distances below columns that are too narrow for a text each.
func (f *figure) addScale(c columns) {
	y := f.addRow("distance")
	every := 5
	for c.width*float64(every) < 2*minColumn {
		every *= 10
	}
	for d := 0; d < c.count; d += every {
		f.add(label("size", c.x(d), y, strconv.Itoa(d)))
	}
}
