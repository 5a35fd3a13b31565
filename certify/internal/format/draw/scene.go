package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Past these numbers of vertices, their names and then their dots are left out, except at the ends of the route.
const (
	maxNamedVertices  = 48
	maxDottedVertices = 400
)

// A scene is a solid taken apart into the marks that show it. render draws it from its first viewpoint, and its twin
// in turn.js, which gets the scene as JSON, redraws the same elements from any other.
type scene struct {
	Points  []vec   `json:"points"`
	Normals []vec   `json:"normals"` // of the faces
	Pieces  []piece `json:"pieces"`  // from the bottom up
	Flat    bool    `json:"flat"`    // it turns only in its own plane
	Yaw     float64 `json:"yaw"`     // about the third axis
	Pitch   float64 `json:"pitch"`   // of the eye above the plane of the first two
	Centre  float64 `json:"centre"`  // both coordinates of the origin, in pixels
	Radius  float64 `json:"radius"`  // of the unit ball, in pixels
}

// A piece is one element of the picture: lines through points, or a text beside a point.
type piece struct {
	Class   string  `json:"class"`
	Lines   [][]int `json:"lines"`
	Faces   []int   `json:"faces,omitempty"` // it is behind the solid if all of these face away
	text    string
	tooltip string
}

// solidFigure draws s with the route on it.
func solidFigure(g Graph, r route, s solid) figure {
	sc := newScene(g, r, s)
	arrow := tag("marker", path("arrow", "M0 0L10 4L0 8z")).with("id", "arrow").with("viewBox", "0 0 10 8").
		with("refX", "6").with("refY", "4").with("markerWidth", "10").with("markerHeight", "10").with("orient", "auto")
	f := figure{width: 2 * sc.Centre, height: 2 * sc.Centre, route: r}
	f.add(tag("defs", arrow), tag("g", sc.render()...).with("id", "pieces"))
	if s.dimension >= 2 {
		f.scene = &sc
	} else { // A point or a segment needs only the middle strip.
		f.height = 160
		f.marks[1] = f.marks[1].with("transform", fmt.Sprintf("translate(0 %.0f)", f.height/2-sc.Centre))
	}

	f.note(r.describe(g))
	if len(g.Rays) > 0 {
		f.note("An edge with an arrow goes on for ever.")
	}
	if g.Lines > 0 {
		f.note("This is a cross-section: the set extends unchanged along " +
			counted(g.Lines, "more direction", "more directions") + ".")
	} else if 0 < s.dimension && s.dimension < g.Ambient {
		f.note(fmt.Sprintf("It has %d coordinates, and is drawn within its affine hull.", g.Ambient))
	}
	if s.stretched {
		f.note("It is too thin to draw to scale, and has been stretched.")
	}
	return f
}

func newScene(g Graph, r route, s solid) scene {
	sc := scene{Points: s.points, Yaw: -0.48, Pitch: 0.36, Centre: 280, Radius: 248}
	if s.dimension < 3 {
		sc.Flat, sc.Yaw, sc.Pitch = true, 0, math.Pi/2
	} else if len(g.Rays) > 0 {
		sc.faceClosedSide(s.faces)
	}
	add := func(p piece) { sc.Pieces = append(sc.Pieces, p) }

	// Every edge is dashed at the bottom. The outlines of the faces in front then cover those that can be seen.
	edges := [][]int{}
	for u, neighbours := range s.neighbours {
		for _, v := range neighbours {
			if u < v {
				edges = append(edges, []int{u, v})
			}
		}
	}
	add(piece{Class: "edges", Lines: edges})
	facesAt := make([][]int, len(s.points))
	for i, face := range s.faces {
		sc.Normals = append(sc.Normals, face.normal)
		add(piece{Class: "face", Lines: [][]int{face.outline}, Faces: []int{i}})
		for _, p := range face.outline {
			facesAt[p] = append(facesAt[p], i)
		}
	}

	edge := func(class string, u, v int) piece {
		shared := slices.Compact(without(facesAt[u], without(facesAt[u], facesAt[v])))
		return piece{Class: class, Lines: [][]int{{u, v}}, Faces: shared}
	}
	for tip := s.vertices; tip < len(s.points); tip++ {
		add(edge("ray", s.neighbours[tip][0], tip))
	}
	for d := range r.steps() {
		add(edge("route", r.stops[d].vertex, r.stops[d+1].vertex))
	}
	for v := range s.vertices {
		class, end := "corner", v == r.stops[0].vertex || v == r.stops[r.steps()].vertex
		if r.visits(v) {
			class = "corner visited"
		}
		if end || s.vertices <= maxDottedVertices {
			add(piece{Class: r.legend.paint(class, v), Lines: [][]int{{v, v}}, Faces: facesAt[v], tooltip: g.tooltip(v)})
		}
		if end || s.vertices <= maxNamedVertices {
			add(piece{Class: "number", Lines: [][]int{{v}}, Faces: facesAt[v], text: strconv.Itoa(v + 1)})
		}
	}
	return sc
}

// faceClosedSide makes the quarter turns that show the most of an unbounded solid, of which one side is open.
func (sc *scene) faceClosedSide(faces []face) {
	view, most := *sc, 0.0
	for range 4 {
		shown := 0.0
		for _, f := range faces {
			shown += max(0, view.turned(f.normal)[2])
		}
		if shown > 1.01*most {
			sc.Yaw, most = view.Yaw, shown
		}
		view.Yaw += math.Pi / 2
	}
}

// turned gives p as the eye sees it: to the right, upward, and toward the eye.
func (sc scene) turned(p vec) vec {
	sinYaw, cosYaw := math.Sincos(sc.Yaw)
	sinPitch, cosPitch := math.Sincos(sc.Pitch)
	depth := sinYaw*p[0] + cosYaw*p[1]
	return vec{cosYaw*p[0] - sinYaw*p[1], cosPitch*p[2] + sinPitch*depth, sinPitch*p[2] - cosPitch*depth}
}

// pixel gives the place of a point in the picture, moved some pixels away from the centre.
func (sc scene) pixel(point int, away float64) (x, y float64) {
	p := sc.turned(sc.Points[point])
	angle := math.Atan2(p[1], p[0])
	return sc.Centre + sc.Radius*p[0] + away*math.Cos(angle), sc.Centre - sc.Radius*p[1] - away*math.Sin(angle)
}

// shade is the colour of a face, lit from the upper left.
func (sc scene) shade(face int) string {
	light := sc.turned(sc.Normals[face]).dot(vec{-0.45, 0.65, 0.6})
	return fmt.Sprintf("hsl(211, 62%%, %.0f%%)", 72+19*light)
}

// render returns one element for each piece.
func (sc scene) render() []element {
	elements := make([]element, len(sc.Pieces))
	for i, p := range sc.Pieces {
		class := p.Class
		if len(p.Faces) > 0 && !slices.ContainsFunc(p.Faces, func(f int) bool { return sc.turned(sc.Normals[f])[2] > 0 }) {
			class += " behind"
		}
		if p.Class == "number" {
			x, y := sc.pixel(p.Lines[0][0], 17)
			elements[i] = label(class, x, y, p.text)
			continue
		}
		elements[i] = path(class, sc.commands(p.Lines))
		if p.Class == "face" {
			elements[i] = elements[i].with("fill", sc.shade(p.Faces[0]))
		}
		if p.tooltip != "" {
			elements[i] = elements[i].titled(p.tooltip)
		}
	}
	return elements
}

// commands is the SVG path through each of the lines.
func (sc scene) commands(lines [][]int) string {
	var b strings.Builder
	for _, line := range lines {
		command := "M"
		for _, point := range line {
			x, y := sc.pixel(point, 0)
			fmt.Fprintf(&b, "%s%.1f %.1f", command, x, y)
			command = "L"
		}
	}
	return b.String()
}
