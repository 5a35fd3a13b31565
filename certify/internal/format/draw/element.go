package draw

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
)

// An element is a node of an SVG picture. encoding/xml escapes its text and attributes. How it looks is left to its
// class, in figure.css.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []element
}

func tag(name string, children ...element) element {
	return element{XMLName: xml.Name{Local: name}, Children: children}
}

// with returns e with one more attribute.
func (e element) with(name, value string) element {
	e.Attributes = append(slices.Clip(e.Attributes), xml.Attr{Name: xml.Name{Local: name}, Value: value})
	return e
}

// saying returns e with the given text.
func (e element) saying(text string) element {
	e.Text = text
	return e
}

// titled returns e with a tooltip.
func (e element) titled(text string) element {
	e.Children = append(slices.Clip(e.Children), tag("title").saying(text))
	return e
}

// pixels writes a length to a tenth of a pixel.
func pixels(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) }

func label(class string, x, y float64, text string) element {
	return tag("text").with("class", class).with("x", pixels(x)).with("y", pixels(y)).saying(text)
}

func box(class string, x, y, width, height float64) element {
	return tag("rect").with("class", class).with("x", pixels(x)).with("y", pixels(y)).
		with("width", pixels(width)).with("height", pixels(height))
}

func disc(class string, x, y, radius float64) element {
	return tag("circle").with("class", class).with("cx", pixels(x)).with("cy", pixels(y)).with("r", pixels(radius))
}

func path(class, commands string) element {
	return tag("path").with("class", class).with("d", commands)
}

// segment is the path command for a straight line.
func segment(x1, y1, x2, y2 float64) string {
	return fmt.Sprintf("M%.1f %.1fL%.1f %.1f", x1, y1, x2, y2)
}
