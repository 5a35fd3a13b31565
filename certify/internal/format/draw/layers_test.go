package draw

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// classed returns the marks of f that have exactly this class.
func classed(f figure, class string) []element {
	return slices.DeleteFunc(slices.Clone(f.marks), func(e element) bool { return attribute(e, "class") != class })
}

func attribute(e element, name string) string {
	if i := slices.IndexFunc(e.Attributes, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.Attributes[i].Value
	}
	return ""
}

func texts(elements []element) string {
	var all []string
	for _, e := range elements {
		all = append(all, e.Text)
	}
	return strings.Join(all, " ")
}

func TestRouteIsAShortestPath(t *testing.T) {
	for name, g := range gallery() {
		if g.Vertices == 0 {
			continue
		}
		r := findRoute(g)
		require.Equal(t, g.Diameter[0], r.steps(), name)
		require.Equal(t, g.Far, [2]int{r.stops[0].vertex, r.stops[r.steps()].vertex}, name)
		for d := range r.steps() {
			require.Contains(t, g.Neighbours(r.stops[d].vertex), r.stops[d+1].vertex, name)
		}
	}
}

func TestSmallGraphsShowEachVertexAndLargeOnesEachLayer(t *testing.T) {
	small := newFigure(cube(5))
	places := map[string]bool{}
	for _, e := range slices.Concat(classed(small, "node"), classed(small, "stop")) {
		places[attribute(e, "cx")+" "+attribute(e, "cy")] = true
	}
	require.Len(t, places, 32)
	require.Empty(t, classed(small, "layer"))

	large := newFigure(cube(12))
	require.Empty(t, classed(large, "node"))
	require.Len(t, classed(large, "layer"), 13)
	require.Equal(t, "1 12 66 220 495 792 924 792 495 220 66 12 1", texts(classed(large, "size")))
	require.Empty(t, classed(large, "stop beyond"))
}

func TestStepPastTheBoundStandsOut(t *testing.T) {
	f := newFigure(detour())
	coordinate := func(e element, name string) float64 {
		x, err := strconv.ParseFloat(attribute(e, name), 64)
		require.NoError(t, err)
		return x
	}
	allowed, beyond := classed(f, "stop"), classed(f, "stop beyond")
	require.Len(t, allowed, 3)
	require.Len(t, beyond, 1)
	limit := coordinate(classed(f, "forbidden")[0], "x")
	require.Less(t, coordinate(allowed[2], "cx"), limit)
	require.Greater(t, coordinate(beyond[0], "cx"), limit)

	require.Equal(t, "1 3 2 1", texts(classed(f, "exchange")), "left, entered, left, entered")
	require.Equal(t, "3 4", texts(classed(f, "exchange beyond")))
	require.Len(t, classed(f, "stay again"), 2)
	require.Contains(t, strings.Join(f.caption, " "), "It leaves facet 1 and comes back to it.")
}

func TestWordsClaimOnlyWhatIsCertified(t *testing.T) {
	for _, c := range []struct {
		diameter      *[2]int
		verdict, path string
	}{
		{nil, "The diameter was not computed. The Hirsch bound is 8 − 4 = 4.", "A shortest path"},
		{&[2]int{4, 4}, "The diameter is 4, within the Hirsch bound 8 − 4 = 4.", "A longest shortest path"},
		{&[2]int{5, 5}, "The diameter is 5, but the Hirsch conjecture allows 8 − 4 = 4.", "A longest shortest path"},
		{&[2]int{3, 4}, "The diameter is only known to lie between 3 and 4, within the Hirsch bound 8 − 4 = 4.",
			"A shortest path"},
		{&[2]int{4, 5}, "The diameter is only known to lie between 4 and 5, which leaves the Hirsch bound 8 − 4 = 4 open.",
			"A shortest path"},
		{&[2]int{5, 6}, "The diameter is only known to lie between 5 and 6, but the Hirsch conjecture allows 8 − 4 = 4.",
			"A shortest path"},
	} {
		g := cube(4)
		g.Diameter = c.diameter
		for _, format := range []string{"svg", "html"} {
			text := written(t, format, g)
			require.Contains(t, text, ">"+c.verdict+"<")
			require.Contains(t, text, c.path+" is marked")
		}
	}
}
