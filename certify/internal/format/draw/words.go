package draw

import (
	"fmt"
	"strconv"
	"strings"
)

// title is the name to show above a picture.
func (g Graph) title() string {
	if name := strings.TrimSpace(legible(g.Name)); name != "" {
		return name
	}
	return "Polyhedron"
}

// summary says what kind of set g is, and how large.
func (g Graph) summary() string {
	if g.Vertices == 0 {
		return "The empty set, in " + counted(g.Ambient, "coordinate", "coordinates")
	}
	s := "A polytope"
	if g.Status == "unbounded" {
		s = "An unbounded polyhedron"
	} else if g.Dual {
		s = "The dual of the input, a polytope"
	}
	s += fmt.Sprintf(" of dimension %d with %s, %s", g.Dimension,
		counted(g.Facets, "facet", "facets"), counted(g.Vertices, "vertex", "vertices"))
	if len(g.Rays) > 0 {
		s += ", " + counted(len(g.Rays), "ray", "rays")
	}
	if g.Lines > 0 {
		s += ", " + counted(g.Lines, "line", "lines")
	}
	if g.Status == "unbounded" {
		return s + " and " + counted(g.Edges, "bounded edge", "bounded edges")
	}
	return s + " and " + counted(g.Edges, "edge", "edges")
}

// breaksHirsch says whether the diameter is certified to exceed the Hirsch bound.
func (g Graph) breaksHirsch() bool {
	return g.Vertices > 0 && g.Diameter != nil && g.Diameter[0] > g.hirschBound()
}

// hirschSum spells out the Hirsch bound.
func (g Graph) hirschSum() string {
	if g.Lines > 0 {
		return fmt.Sprintf("%d − (%d − %d) = %d", g.Facets, g.Dimension, g.Lines, g.hirschBound())
	}
	return fmt.Sprintf("%d − %d = %d", g.Facets, g.Dimension, g.hirschBound())
}

// verdict compares the diameter with the Hirsch bound, and claims no more than is certified.
func (g Graph) verdict() string {
	if g.Vertices == 0 {
		return "No point lies in it, so it has no graph."
	}
	if g.Diameter == nil {
		return "The diameter was not computed. The Hirsch bound is " + g.hirschSum() + "."
	}
	lower, upper := g.Diameter[0], g.Diameter[1]
	s := fmt.Sprintf("The diameter is %d", lower)
	if lower < upper {
		s = fmt.Sprintf("The diameter is only known to lie between %d and %d", lower, upper)
	}
	switch {
	case g.breaksHirsch():
		return s + ", but the Hirsch conjecture allows " + g.hirschSum() + "."
	case upper <= g.hirschBound():
		return s + ", within the Hirsch bound " + g.hirschSum() + "."
	}
	return s + ", which leaves the Hirsch bound " + g.hirschSum() + " open."
}

// describe says what the marked path is.
func (r route) describe(g Graph) string {
	if r.steps() == 0 {
		return ""
	}
	kind := "A shortest path"
	if d := g.Diameter; d != nil && d[0] == d[1] {
		kind = "A longest shortest path"
	}
	return fmt.Sprintf("%s is marked: %s from vertex %d to vertex %d.",
		kind, counted(r.steps(), "step", "steps"), r.stops[0].vertex+1, r.stops[r.steps()].vertex+1)
}

// facetNaming says what the numbers of the facets refer to.
func (g Graph) facetNaming() string {
	if g.Dual {
		return "A vertex here is a row of “polygraph facets”, and a facet a row of “polygraph vertices”."
	}
	if g.FromGenerators {
		return "Facets are numbered as “polygraph facets” lists them."
	}
	return "A facet has the number of its first row in the input."
}

// position gives the exact coordinates of v, cut short after limit characters.
func (g Graph) position(v, limit int) string {
	return "(" + shortened(string(appendJoined(nil, g.Vertex(v), ", ", appendRational)), limit) + ")"
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return grouped(n) + " " + many
}

// grouped writes a count with commas between its thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

// listed writes the numbers of the first few facets, and says how many more there are.
func listed(facets []int, limit int) string {
	s := string(appendJoined(nil, facets[:min(limit, len(facets))], ", ", appendNumber))
	if len(facets) > limit {
		s += " and " + grouped(len(facets)-limit) + " more"
	}
	return s
}

// shortened cuts s to at most limit characters, of which the last is then an ellipsis.
func shortened(s string, limit int) string {
	if runes := []rune(s); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return s
}

// tooltip names v and says where it is.
func (g Graph) tooltip(v int) string { return fmt.Sprintf("vertex %d %s", v+1, g.position(v, 120)) }
