package draw

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSolidsHaveTheirFacesAndUnboundedEdges(t *testing.T) {
	shapes := gallery()
	for name, want := range map[string]struct {
		faces, tips int
		stretched   bool
	}{
		"point": {1, 0, false}, "line": {1, 0, false}, "segment": {1, 0, false}, "half-line": {1, 1, false},
		"heptagon": {1, 0, false}, "flat square": {1, 0, false}, "square prism": {1, 0, false},
		"open polygon": {1, 2, false}, "strip": {1, 2, false},
		"cube": {6, 0, false}, "octahedron": {8, 0, false}, "permutohedron": {14, 0, false},
		"thin box": {6, 0, true}, "skew needle": {6, 0, true},
		"cone": {4, 4, false}, "cut octant": {4, 3, false}, "trough": {4, 4, false},
	} {
		t.Run(name, func(t *testing.T) {
			s, ok := newSolid(shapes[name])
			require.True(t, ok)
			require.Len(t, s.faces, want.faces)
			require.Len(t, s.points, s.vertices+want.tips)
			require.Equal(t, want.stretched, s.stretched)

			sides := 0
			for _, f := range s.faces {
				sides += len(f.outline) - 1
				require.InDelta(t, 1, f.normal.length(), 1e-9)
				for p, x := range s.points {
					height := f.normal.dot(x.minus(s.points[f.outline[0]]))
					if slices.Contains(f.outline, p) {
						require.InDelta(t, 0, height, 1e-9, "a face is flat")
					} else {
						require.Less(t, height, -0.01, "the rest lies well behind it")
					}
				}
			}
			if s.dimension == 3 {
				sides /= 2
			}
			require.Equal(t, shapes[name].Edges+want.tips, sides, "the outlines cover the edges")
		})
	}
}

func TestProjectionKeepsShape(t *testing.T) {
	g := permutohedron()
	points, _, ok := project(g, 3)
	require.True(t, ok)
	scale := points[1].dot(points[1]) / squaredDistance(g, 0, 1)
	for u := range points {
		for v := range u {
			d := points[u].minus(points[v])
			require.InDelta(t, scale*squaredDistance(g, u, v), d.dot(d), 1e-9)
		}
	}
}

func squaredDistance(g Graph, u, v int) float64 {
	d := difference(g.Vertex(u), g.Vertex(v))
	return rounded(inner(d, d))
}

func TestBoxesStayUpright(t *testing.T) {
	for _, name := range []string{"cube", "thin box"} {
		points, _, ok := project(gallery()[name], 3)
		require.True(t, ok)
		for axis := range 3 {
			require.InDelta(t, 1, points[1<<axis].unit()[axis], 1e-9, name)
		}
	}
}

func TestVerticesOutsideOneSectionAreLayered(t *testing.T) {
	g := withLine(cube(2))
	points := vectors("0 0 0, 1 0 0, 0 1 0, 1 1 5")
	g.Vertex = polyhedron(3, nil, points, nil).Vertex
	_, ok := newSolid(g)
	require.False(t, ok)
	require.Len(t, classed(newFigure(g), "stop"), 3)
}
