// Package off reads the vertices of a file in Geomview's Object File Format. Its polyhedron is their convex hull.
package off

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// opening matches the keyword. Its first letters announce textures, colours and normals after the coordinates.
var opening = regexp.MustCompile(`^((?:ST)?C?N?|NC)(4?)(n?)OFF(\s*\d.*|\s+BINARY)?$`)

// Is reports whether a text begins with the keyword.
func Is(text scan.Span) bool {
	first := text.Code(1)
	return first != nil && opening.MatchString(first[0].Text)
}

// Read reads the keyword, the dimension if that has an n, the numbers of vertices and faces, and a line for each.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	lines, f, numbers := text.Code(-1), new(poly.File), scan.NumberReader{Snap: wants.Snap}
	m, at := opening.FindStringSubmatch(lines[0].Text), lines[0].Number
	if m[2] != "" {
		return nil, scan.Doubt(at, lines[0].Text, "for points in four dimensions, write `nOFF 4` and three counts",
			"for homogeneous coordinates, write the points as an .ext file")
	}
	words := strings.Fields(m[4])
	if m[3] == "" {
		words = slices.Insert(words, 0, "3")
	}
	for lines = lines[1:]; len(words) < 3 && len(lines) != 0; lines = lines[1:] {
		words, at = append(words, strings.Fields(lines[0].Text)...), lines[0].Number
	}
	if len(words) < 3 || len(words) > 4 || slices.ContainsFunc(words, func(w string) bool { return !scan.IsDigits(w) }) {
		return nil, scan.Refuse(at, "a file of OFF needs the numbers of its vertices, faces and edges")
	}
	d, _ := scan.Count(words[0])
	vertices, _ := scan.Count(words[1])
	if faces, _ := scan.Count(words[2]); vertices == 0 || d == 0 || len(lines) != vertices+faces {
		return nil, scan.Refuse(at, fmt.Sprintf("this file of OFF announces %d vertices and %d faces, but has %d more lines",
			vertices, faces, len(lines)))
	}
	width := d // With extras, each vertex has as many numbers as the first.
	if m[1] != "" {
		width = max(d+1, len(strings.Fields(lines[0].Text)))
	}
	for i, l := range lines {
		words := strings.Fields(l.Text)
		if k, _ := scan.Count(words[0]); i >= vertices && (k == 0 || k >= len(words)) {
			return nil, scan.Refuse(l.Number, "a face of OFF is a count, and then that many vertices")
		} else if i >= vertices {
			continue
		} else if len(words) != width {
			return nil, scan.Refuse(l.Number, fmt.Sprintf("expected %d numbers for a vertex of OFF, but found %d", width,
				len(words)))
		}
		row, err := numbers.Row(words[:d], l.Number)
		if err == nil {
			err = f.Add(l.Number, poly.VertexRow, row)
		}
		if err != nil {
			return nil, err
		}
	}
	f.Rounding = numbers.Rounding()
	return f, nil
}
