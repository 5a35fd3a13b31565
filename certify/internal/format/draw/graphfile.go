package draw

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// writeEdges writes one line "u v" for each edge.
func writeEdges(w *bufio.Writer, g Graph) error {
	return streamEdges(w, g, edgeSyntax{between: " ", after: "\n"})
}

// dotLabel escapes a quoted Graphviz label, in which a backslash starts a substitution and & starts an entity.
var dotLabel = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// maxQuoted is well below the longest quoted string that Graphviz reads. It joins several with a plus sign.
const maxQuoted = 8000

// writeDOT writes an undirected Graphviz graph. A node's tooltip holds its exact coordinates.
func writeDOT(w *bufio.Writer, g Graph) error {
	fmt.Fprintf(w, "graph polyhedron {\n  label=\"%s\";\n", dotLabel.Replace(shortened(legible(g.Name), 2000)))
	err := streamVertices(w, g, func(b []byte, v int) []byte {
		b = appendNumber(append(b, "  "...), v)
		b = append(b, ` [tooltip="(`...)
		start := len(b)
		if b = appendJoined(b, g.Vertex(v), ", ", appendRational); len(b)-start > maxQuoted {
			b = append(b[:start], bytes.Join(slices.Collect(slices.Chunk(b[start:], maxQuoted)), []byte(`" + "`))...)
		}
		return append(b, ")\"];\n"...)
	})
	if err != nil {
		return err
	}
	if err := streamEdges(w, g, edgeSyntax{before: "  ", between: " -- ", after: ";\n"}); err != nil {
		return err
	}
	_, err = w.WriteString("}\n")
	return err
}

// An incidence is a list of rows or facets that GraphML and JSON give for each vertex.
type incidence struct {
	key string
	at  func(v int) []int
}

func (g Graph) incidences() []incidence {
	if g.Dual {
		return []incidence{{"vertices", g.OnFacets}}
	}
	if g.FromGenerators {
		return []incidence{{"rows", g.Rows}, {"facets", g.OnFacets}}
	}
	return []incidence{{"tight_rows", g.Rows}}
}

// writeGraphML writes an undirected GraphML graph. GraphML has no lists, so each is a string with spaces.
func writeGraphML(w *bufio.Writer, g Graph) error {
	const key = `  <key id="%[1]s" for="%[2]s" attr.name="%[1]s" attr.type="string"/>` + "\n"
	incidences := g.incidences()
	fmt.Fprintln(w, xml.Header+`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	fmt.Fprintf(w, key, "name", "graph")
	fmt.Fprintf(w, key, "coordinates", "node")
	for _, list := range incidences {
		fmt.Fprintf(w, key, list.key, "node")
	}
	fmt.Fprint(w, `  <graph id="polyhedron" edgedefault="undirected">`+"\n"+`    <data key="name">`)
	if err := xml.EscapeText(w, []byte(legible(g.Name))); err != nil {
		return err
	}
	fmt.Fprintln(w, "</data>")
	err := streamVertices(w, g, func(b []byte, v int) []byte {
		b = appendNumber(append(b, `    <node id="`...), v)
		b = appendJoined(append(b, `"><data key="coordinates">`...), g.Vertex(v), " ", appendRational)
		for _, list := range incidences {
			b = append(append(b, `</data><data key="`...), list.key...)
			b = appendJoined(append(b, `">`...), list.at(v), " ", appendNumber)
		}
		return append(b, "</data></node>\n"...)
	})
	if err != nil {
		return err
	}
	if err := streamEdges(w, g, edgeSyntax{before: `    <edge source="`, between: `" target="`,
		after: "\"/>\n"}); err != nil {
		return err
	}
	_, err = w.WriteString("  </graph>\n</graphml>\n")
	return err
}
