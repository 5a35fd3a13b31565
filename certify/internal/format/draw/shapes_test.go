package draw

import (
	"bytes"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// hostile is a name that tries to leave its place in every format.
const hostile = "a\"b\\N\n</script></title></text><script>window.broken=1</script><img src=x>]]>&amp;\x1b[2J\x00" +
	"\u009b\u202e\xff\\"

// hostileShown is hostile as people see it.
const hostileShown = `a"b\N </script></title></text><script>window.broken=1</script><img src=x>]]>&amp;�[2J����\`

// vectors reads rows of rationals, such as "0 1/2, 1 3".
func vectors(text string) [][]*big.Rat {
	var rows [][]*big.Rat
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		var row []*big.Rat
		for word := range strings.FieldsSeq(line) {
			x, _ := new(big.Rat).SetString(word)
			row = append(row, x)
		}
		rows = append(rows, row)
	}
	return rows
}

// polyhedron builds a Graph from the facets b + a·x ≥ 0, the vertices and the rays of a set without lines. Two
// vertices are adjacent if no other vertex and no ray lies on all the facets that they share.
func polyhedron(dimension int, facets, points, rays [][]*big.Rat) Graph {
	var on [][]int
	for i, x := range slices.Concat(points, rays) {
		lead := big.NewRat(1, 1)
		if i >= len(points) {
			lead = new(big.Rat)
		}
		var tight []int
		for f, row := range facets {
			if inner(row, append([]*big.Rat{lead}, x...)).Sign() == 0 {
				tight = append(tight, f)
			}
		}
		on = append(on, tight)
	}
	neighbours, ends := make([][]int, len(points)), 0
	for u := range points {
		for v := range points {
			shared, holders := without(on[u], without(on[u], on[v])), 0
			for _, tight := range on {
				if len(without(shared, tight)) == 0 {
					holders++
				}
			}
			if u != v && holders == 2 {
				neighbours[u], ends = append(neighbours[u], v), ends+1
			}
		}
	}
	g := Graph{
		Name: "shape", Status: "polytope", Method: "cover", Checker: "low", Checks: []string{"format", "feasible"},
		Ambient: len(points[0]), Dimension: dimension, Facets: len(facets), Vertices: len(points), Edges: ends / 2,
		Rays:       rays,
		Vertex:     func(v int) []*big.Rat { return points[v] },
		Neighbours: func(v int) []int { return neighbours[v] },
		Rows:       func(v int) []int { return on[v] },
		OnFacets:   func(v int) []int { return on[v] },
		Diameter:   &[2]int{},
	}
	if len(rays) > 0 {
		g.Status = "unbounded"
	}
	for v := range points {
		layers := search(g, v).layers
		if d := len(layers) - 1; d > g.Diameter[0] {
			g.Diameter, g.Far = &[2]int{d, d}, [2]int{v, layers[d][0]}
		}
	}
	return g
}

func shape(dimension int, facets, points, rays string) Graph {
	return polyhedron(dimension, vectors(facets), vectors(points), vectors(rays))
}

// cube is [0,1]ⁿ. Bit i of a vertex is its coordinate i, and it lies on facet 2i plus that bit.
func cube(n int) Graph {
	each := func(item func(v, i int) int) func(int) []int {
		return func(v int) []int {
			list := make([]int, n)
			for i := range list {
				list[i] = item(v, i)
			}
			slices.Sort(list)
			return list
		}
	}
	facets := each(func(v, i int) int { return 2*i + v>>i&1 })
	return Graph{
		Name: fmt.Sprint("cube_", n), Status: "polytope", Method: "lex", Checker: "low", Checks: []string{"format",
			"feasible"},
		Ambient: n, Dimension: n, Facets: 2 * n, Vertices: 1 << n, Edges: n << n / 2,
		Vertex: func(v int) []*big.Rat {
			x := make([]*big.Rat, n)
			for i := range x {
				x[i] = big.NewRat(int64(v>>i&1), 1)
			}
			return x
		},
		Neighbours: each(func(v, i int) int { return v ^ 1<<i }), Rows: facets, OnFacets: facets,
		Diameter: &[2]int{n, n}, Far: [2]int{0, 1<<n - 1},
	}
}

// cross is the convex hull of the n unit vectors and their opposites.
func cross(n int) Graph {
	var facets, points string
	for signs := range uint(1) << n {
		facets += ",1"
		for i := range n {
			facets += fmt.Sprint(" ", 1-2*bits.OnesCount(signs&(1<<i)))
		}
	}
	for i := range n {
		for _, sign := range []string{" 1", " -1"} {
			points += "," + strings.Repeat(" 0", i) + sign + strings.Repeat(" 0", n-1-i)
		}
	}
	return shape(n, facets, points, "")
}

// polygon has n vertices on a parabola.
func polygon(n int) Graph {
	around := func(v, back int) []int { return slices.Sorted(slices.Values([]int{(v + n - 1) % n, (v + back) % n})) }
	facets := func(v int) []int { return around(v, 0) }
	return Graph{
		Name: "polygon", Status: "polytope", Ambient: 2, Dimension: 2, Facets: n, Vertices: n, Edges: n,
		Vertex: func(v int) []*big.Rat {
			return []*big.Rat{big.NewRat(int64(v), 1), big.NewRat(int64(v*v), int64(n))}
		},
		Neighbours: func(v int) []int { return around(v, 1) }, Rows: facets, OnFacets: facets,
		Diameter: &[2]int{n / 2, n / 2}, Far: [2]int{0, n / 2},
	}
}

// permutohedron is the hull of the orders of 1, 2, 3, 4: a solid of three dimensions in four coordinates.
func permutohedron() Graph {
	var facets, points string
	for set := uint(1); set < 15; set++ {
		k := bits.OnesCount(set)
		facets += fmt.Sprintln(",", -k*(k+1)/2, set&1, set>>1&1, set>>2&1, set>>3)
	}
	for code := range 256 {
		a, b, c, d := code&3, code>>2&3, code>>4&3, code>>6
		if 1<<a|1<<b|1<<c|1<<d == 15 {
			points += fmt.Sprintln(",", a+1, b+1, c+1, d+1)
		}
	}
	return shape(3, facets, points, "")
}

// mapped is the image of a polytope under x ↦ b + Ax, given by the rows (b, A).
func mapped(g Graph, rows string) Graph {
	vertex, matrix := g.Vertex, vectors(rows)
	g.Ambient = len(matrix)
	g.Vertex = func(v int) []*big.Rat {
		var y []*big.Rat
		for _, row := range matrix {
			y = append(y, inner(row, append([]*big.Rat{big.NewRat(1, 1)}, vertex(v)...)))
		}
		return y
	}
	return g
}

// withLine is g times a line, along one more coordinate.
func withLine(g Graph) Graph {
	vertex := g.Vertex
	g.Vertex = func(v int) []*big.Rat { return append(slices.Clone(vertex(v)), new(big.Rat)) }
	g.Status, g.Ambient, g.Dimension, g.Lines = "unbounded", g.Ambient+1, g.Dimension+1, 1
	return g
}

// gallery holds a set of every kind that is drawn in its own way.
func gallery() map[string]Graph {
	return map[string]Graph{
		"empty":         {Status: "empty", Ambient: 2, Dimension: -1},
		"point":         shape(0, "", "1/2 3", ""),
		"line":          withLine(cube(0)),
		"segment":       mapped(cube(1), "0 1, 5 -2"),
		"half-line":     shape(1, "0 1", "0", "1"),
		"heptagon":      polygon(7),
		"flat square":   mapped(cube(2), "0 1 0, 0 0 1, 7 1 1"),
		"open polygon":  shape(2, "0 1 0, 0 0 1, -3 2 1, -3 1 2", "0 3, 1 1, 3 0", "1 0, 0 1"),
		"strip":         shape(2, "0 1 0, 1 -1 0, 0 0 1", "0 0, 1 0", "0 1"),
		"square prism":  withLine(cube(2)),
		"cube":          cube(3),
		"octahedron":    cross(3),
		"permutohedron": permutohedron(),
		"thin box":      mapped(cube(3), "1e900 1e400 0 0, 0 0 1 0, 0 0 0 1e-400"),
		"skew needle":   mapped(cube(3), "0 1 0 0, 0 1 1e-30 0, 0 1 0 1e-30"),
		"cone":          shape(3, "0 1 0 1, 0 -1 0 1, 0 0 1 1, 0 0 -1 1", "0 0 0", "1 1 1, -1 -1 1, 1 -1 1, -1 1 1"),
		"cut octant":    shape(3, "0 1 0 0, 0 0 1 0, 0 0 0 1, -1 1 1 1", "1 0 0, 0 1 0, 0 0 1", "1 0 0, 0 1 0, 0 0 1"),
		"trough":        shape(3, "0 0 1 1, 0 0 -1 1, 1 1 0 1, 1 -1 0 1", "-1 0 0, 1 0 0", "1 1 1, -1 -1 1, 1 -1 1, -1 1 1"),
		"cube_5":        cube(5),
		"cross_4":       cross(4),
		"cube_12":       cube(12),
		"long polygon":  polygon(maxSolidVertices + 1),
	}
}

// detour stands in for a counterexample: a path of three steps that returns to facet 1, where the bound allows two.
func detour() Graph {
	facets := func(v int) []int { return [][]int{{0, 1}, {1, 2}, {0, 2}, {0, 3}}[v] }
	g := cube(4)
	g.Facets, g.Vertices, g.Edges, g.Diameter, g.Far = 6, 4, 3, &[2]int{3, 3}, [2]int{0, 3}
	g.Neighbours = func(v int) []int { return [][]int{{1}, {0, 2}, {1, 3}, {2}}[v] }
	g.Rows, g.OnFacets = facets, facets
	return g
}

func written(t *testing.T, format string, g Graph) string {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, Write(&b, format, g))
	return b.String()
}
