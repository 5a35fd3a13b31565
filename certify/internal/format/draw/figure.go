package draw

import (
	"bufio"
	_ "embed" // for the style sheet
	"encoding/xml"
	"fmt"
	"strings"
)

//go:embed assets/figure.css
var figureStyle string

const (
	sheetWidth = 960.0 // of the svg format, and of the widest figure
	margin     = 28.0
)

// A figure is the picture of a graph. The svg format and the page frame it in their own ways.
type figure struct {
	width, height float64
	marks         []element
	caption       []string // sentences, each short enough for one line
	route         route
	scene         *scene // what the page needs to turn the picture; nil if it does not turn
}

// newFigure draws the polyhedron itself where that is possible, and otherwise its graph in layers.
func newFigure(g Graph) figure {
	if g.Vertices == 0 {
		return figure{width: sheetWidth, height: 160, marks: []element{label("nothing", sheetWidth/2, 80, "∅")}}
	}
	r := findRoute(g)
	r.legend = newLegend(g)
	if g.Dual {
		return layersFigure(g, r)
	}
	if s, ok := newSolid(g); ok {
		return solidFigure(g, r, s)
	}
	return layersFigure(g, r)
}

func (f *figure) add(marks ...element) { f.marks = append(f.marks, marks...) }

// note adds a sentence, unless it is empty, to the caption.
func (f *figure) note(sentence string) {
	if sentence != "" {
		f.caption = append(f.caption, sentence)
	}
}

// canvas is an svg element of the given size that holds the marks.
func canvas(g Graph, width, height float64, marks ...element) element {
	return tag("svg", marks...).with("xmlns", "http://www.w3.org/2000/svg").
		with("viewBox", fmt.Sprintf("0 0 %.0f %.0f", width, height)).
		with("width", fmt.Sprintf("%.0f", width)).with("height", fmt.Sprintf("%.0f", height)).
		with("role", "img").with("aria-label", g.summary()+". "+g.verdict())
}

// writeSVG writes the figure on a white sheet, between a heading and its caption.
func writeSVG(w *bufio.Writer, g Graph) error {
	const heading, line = 108.0, 19.0
	f := newFigure(g)
	height := heading + f.height + line*float64(len(f.caption)) + margin
	verdict := "verdict"
	if g.breaksHirsch() {
		verdict += " beyond"
	}
	marks := []element{
		tag("style").saying(strings.Join(strings.Fields(figureStyle), " ")),
		box("sheet", 0, 0, sheetWidth, height),
		label("name", margin, 38, shortened(g.title(), 60)),
		label("summary", margin, 66, g.summary()+"."),
		label(verdict, margin, 90, g.verdict()),
		tag("g", f.marks...).with("transform", fmt.Sprintf("translate(%.0f %.0f)", (sheetWidth-f.width)/2, heading)),
	}
	for i, sentence := range f.caption {
		marks = append(marks, label("caption", margin, heading+f.height+line*(float64(i)+0.7), sentence))
	}

	fmt.Fprint(w, xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	if err := encoder.Encode(canvas(g, sheetWidth, height, marks...)); err != nil {
		return err
	}
	return w.WriteByte('\n')
}
