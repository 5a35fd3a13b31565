package draw

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
)

// A jsonHead is the part of the JSON object that comes before the lists. What is not known is null.
type jsonHead struct {
	Name      string   `json:"name"`
	Status    string   `json:"status"`
	Method    string   `json:"method"`
	Checker   string   `json:"checker"`
	Checks    []string `json:"checks"`
	Ambient   int      `json:"ambient_dimension"`
	Dimension int      `json:"dimension"`
	Lines     int      `json:"lines"`
	Facets    int      `json:"facets"`
	Diameter  *int     `json:"diameter"`
	Bounds    *[2]int  `json:"diameter_bounds"`
	Far       *[2]int  `json:"far_vertices"`
	Dual      bool     `json:"dual,omitempty"`
	Notices   []string `json:"notices,omitempty"`
}

func headOf(g Graph) jsonHead {
	head := jsonHead{
		Name: g.Name, Status: g.Status, Method: g.Method, Checker: g.Checker, Checks: append([]string{}, g.Checks...),
		Ambient: g.Ambient, Dimension: g.Dimension, Lines: g.Lines, Facets: g.Facets, Dual: g.Dual, Notices: g.Notices,
	}
	if d := g.Diameter; d != nil && g.Vertices > 0 {
		head.Bounds = d
		head.Far = &[2]int{g.Far[0] + 1, g.Far[1] + 1}
		if d[0] == d[1] {
			head.Diameter = &d[0]
		}
	}
	return head
}

// writeJSON writes one object, with a line for each vertex, edge and ray. Coordinates are strings, as JSON's numbers
// are not exact.
func writeJSON(w *bufio.Writer, g Graph) error {
	head, err := json.MarshalIndent(headOf(g), "", "  ")
	if err != nil {
		return err
	}
	for _, r := range string(bytes.TrimSuffix(head, []byte("\n}"))) {
		if r > '~' && acts(r) { // encoding/json leaves these bare; they occur only in strings
			fmt.Fprintf(w, `\u%04x`, r)
		} else {
			fmt.Fprintf(w, "%c", r)
		}
	}

	fmt.Fprint(w, ",\n  \"vertices\": [")
	incidences := g.incidences()
	err = streamVertices(w, g, func(b []byte, v int) []byte {
		b = appendNumber(append(startItem(b, v), `{"id": `...), v)
		b = appendVector(append(b, `, "coordinates": `...), g.Vertex(v))
		for _, list := range incidences {
			b = append(append(b, `, "`...), list.key...)
			b = append(appendJoined(append(b, `": [`...), list.at(v), ", ", appendNumber), ']')
		}
		return append(b, '}')
	})
	if err != nil {
		return err
	}

	fmt.Fprint(w, "\n  ],\n  \"edges\": [")
	if err := streamEdges(w, g, edgeSyntax{before: "\n    [", between: ", ", after: "]", separator: ","}); err != nil {
		return err
	}

	fmt.Fprint(w, "\n  ],\n  \"rays\": [")
	for i, ray := range g.Rays {
		if _, err := w.Write(appendVector(startItem(nil, i), ray)); err != nil {
			return err
		}
	}
	_, err = w.WriteString("\n  ]\n}\n")
	return err
}

// startItem opens the line of item i of a list.
func startItem(b []byte, i int) []byte {
	if i > 0 {
		b = append(b, ',')
	}
	return append(b, "\n    "...)
}

func appendVector(b []byte, x []*big.Rat) []byte {
	b = appendJoined(append(b, '['), x, ", ", func(b []byte, c *big.Rat) []byte {
		return append(appendRational(append(b, '"'), c), '"')
	})
	return append(b, ']')
}
