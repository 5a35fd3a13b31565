package draw

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"math/big"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// wedge has two vertices, one bounded edge and one ray.
func wedge() Graph {
	return shape(2, "0 1 0, 1 -2 0, 0 0 1", "0 0, 1/2 0", "0 100000000000000000000")
}

func TestEdges(t *testing.T) {
	require.Equal(t, "1 2\n1 3\n2 4\n3 4\n", written(t, "edges", cube(2)))
	require.Empty(t, written(t, "edges", gallery()["empty"]))
}

func TestDOT(t *testing.T) {
	g := wedge()
	g.Name = "a\"];\n\\N&lt;\\"
	require.Equal(t, `graph polyhedron {
  label="a\"]; \\N&amp;lt;\\";
  1 [tooltip="(0, 0)"];
  2 [tooltip="(1/2, 0)"];
  1 -- 2;
}
`, written(t, "dot", g))
}

func TestGraphML(t *testing.T) {
	type node struct {
		ID   int      `xml:"id,attr"`
		Data []string `xml:"data"`
	}
	type edge struct {
		Source int `xml:"source,attr"`
		Target int `xml:"target,attr"`
	}
	var file struct {
		Name  string `xml:"graph>data"`
		Nodes []node `xml:"graph>node"`
		Edges []edge `xml:"graph>edge"`
	}
	g := wedge()
	g.Name = hostile
	require.NoError(t, xml.Unmarshal([]byte(written(t, "graphml", g)), &file))
	require.Equal(t, hostileShown, file.Name)
	require.Equal(t, []node{{1, []string{"0 0", "1 3"}}, {2, []string{"1/2 0", "2 3"}}}, file.Nodes)
	require.Equal(t, []edge{{1, 2}}, file.Edges)
}

func TestJSON(t *testing.T) {
	require.JSONEq(t, `{
		"name": "shape", "status": "unbounded", "method": "cover", "checker": "low", "checks": ["format", "feasible"],
		"ambient_dimension": 2, "dimension": 2, "lines": 0, "facets": 3,
		"diameter": 1, "diameter_bounds": [1, 1], "far_vertices": [1, 2],
		"vertices": [
			{"id": 1, "coordinates": ["0", "0"], "tight_rows": [1, 3]},
			{"id": 2, "coordinates": ["1/2", "0"], "tight_rows": [2, 3]}],
		"edges": [[1, 2]], "rays": [["0", "100000000000000000000"]]}`, written(t, "json", wedge()))

	g := cube(2)
	g.Name, g.FromGenerators, g.Diameter = hostile, true, &[2]int{2, 3}
	g.Rows = func(v int) []int { return []int{v, 8} }
	text := written(t, "json", g)
	var head jsonHead
	require.NoError(t, json.Unmarshal([]byte(text), &head))
	require.Equal(t, strings.ToValidUTF8(hostile, "\uFFFD"), head.Name)
	require.Nil(t, head.Diameter, "bounds are no diameter")
	require.Contains(t, text, `{"id": 4, "coordinates": ["1", "1"], "rows": [4, 9], "facets": [2, 4]}`)
}

func TestEveryFormatOfEveryShape(t *testing.T) {
	require.ElementsMatch(t, Formats, slices.Collect(maps.Keys(writers)))
	for name, g := range gallery() {
		g.Name = hostile
		for _, format := range Formats {
			t.Run(name+"/"+format, func(t *testing.T) {
				text := written(t, format, g)
				require.True(t, text == written(t, format, reusingBuffers(g)), "the same graph gives the same bytes")
				require.True(t, utf8.ValidString(text))
				require.False(t, strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && acts(r) }))
				require.False(t, strings.Contains(text, "NaN") || strings.Contains(text, "Inf"))
				switch format {
				case "edges":
					require.Equal(t, g.Edges, strings.Count(text, "\n"))
				case "json":
					require.True(t, json.Valid([]byte(text)))
				case "graphml", "svg":
					require.NoError(t, xml.Unmarshal([]byte(text), new(struct{})))
				}
			})
		}
	}
}

// reusingBuffers is g with functions that overwrite their last result.
func reusingBuffers(g Graph) Graph {
	g.Vertex, g.Neighbours, g.Rows, g.OnFacets = reusing(g.Vertex), reusing(g.Neighbours), reusing(g.Rows),
		reusing(g.OnFacets)
	return g
}

func reusing[T int | *big.Rat](f func(int) []T) func(int) []T {
	var buffer []T
	return func(v int) []T {
		buffer = append(buffer[:0], f(v)...)
		return buffer
	}
}

var errFull = errors.New("disk full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrors(t *testing.T) {
	require.ErrorContains(t, Write(io.Discard, "png", cube(2)), `"png": choose from edges, dot`)
	for _, format := range Formats {
		require.ErrorIs(t, Write(fullDisk{}, format, cube(2)), errFull, format)
	}
	for _, format := range []string{"edges", "dot", "graphml", "json"} {
		require.ErrorIs(t, Write(fullDisk{}, format, cube(30)), errFull, "%s streams, and stops at the error", format)
	}
}

// Graphviz reads what we write, however long the name and the coordinates are.
func TestGraphvizReadsDOT(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 70_000))
	g := Graph{
		Name: strings.Repeat(`"&\\`, 9000), Vertices: 2, Edges: 1,
		Vertex: func(int) []*big.Rat { return []*big.Rat{long, long} }, Neighbours: func(v int) []int { return []int{1 - v} },
	}
	var text bytes.Buffer
	require.NoError(t, Write(&text, "dot", g))
	dot := exec.Command("dot", "-Tdot_json")
	dot.Stdin = &text
	out, err := dot.Output()
	require.NoError(t, err)
	require.Contains(t, string(out), "("+long.RatString()+", "+long.RatString()+")")
}
