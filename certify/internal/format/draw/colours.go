package draw

import (
	"fmt"
	"slices"
)

// palette is the number of colours in the style sheet. Any further classes share one more.
const palette = 12

// A legend gives the classes their colours, in the order of their first vertices.
type legend struct {
	class   func(v int) int
	colour  map[int]int
	Entries []legendEntry
}

type legendEntry struct {
	Colour  string
	Name    string
	Members int
}

// newLegend has no entries without classes, or if no two vertices are alike.
func newLegend(g Graph) legend {
	l := legend{class: g.Class, colour: map[int]int{}}
	for v := 0; g.Class != nil && v < g.Vertices; v++ {
		first := g.Class(v)
		if first == v {
			if l.colour[v] = min(len(l.colour), palette); len(l.Entries) <= palette {
				l.Entries = append(l.Entries, legendEntry{fmt.Sprint("class", l.colour[v]), fmt.Sprint("like vertex ", v+1), 0})
			} else {
				l.Entries[palette].Name = "in further classes"
			}
		}
		l.Entries[l.colour[first]].Members++
	}
	if len(l.colour) == g.Vertices {
		l.Entries = nil
	}
	return l
}

// paint adds the colour of a vertex to the class of an element.
func (l legend) paint(class string, v int) string {
	if l.Entries == nil {
		return class
	}
	return class + " " + l.Entries[l.colour[l.class(v)]].Colour
}

// shares returns the class of each part of a bar for some vertices, and how many it stands for.
func (l legend) shares(class string, vertices []int) (classes []string, sizes []int) {
	count := map[string]int{}
	for _, v := range vertices {
		painted := l.paint(class, v)
		if count[painted]++; count[painted] == 1 {
			classes = append(classes, painted)
		}
	}
	slices.Sort(classes)
	for _, painted := range classes {
		sizes = append(sizes, count[painted])
	}
	return classes, sizes
}
