package draw

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // for the parts of the page
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"html/template"
	"strings"
)

var (
	//go:embed assets/page.html
	pageSource string
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/turn.js
	pageScript string
)

// maxListedSteps is the most steps of the route that the page's table shows.
const maxListedSteps = 500

// A page holds what page.html shows.
type page struct {
	Title, Summary, Verdict string
	BreaksHirsch            bool
	Figures                 []keyFigure

	Picture template.HTML
	Caption []string
	Legend  []legendEntry
	Scene   *scene
	Wide    bool // the picture is too detailed to shrink to a small screen

	Steps       []pageStep
	MoreSteps   int
	FacetNaming string

	Method, Checker string
	Checks          []string

	Policy string
	Style  template.CSS
	Script template.JS
}

type keyFigure struct{ Name, Value string }

// A pageStep is a row of the table of the route.
type pageStep struct {
	Number, Vertex          int
	Left, Entered, Position string
	Beyond                  bool // the Hirsch bound
}

// writePage writes one HTML file that needs no other.
func writePage(w *bufio.Writer, g Graph) error {
	layout, err := template.New("page").Parse(pageSource)
	if err != nil {
		return err
	}
	f := newFigure(g)
	picture, err := xml.Marshal(canvas(g, f.width, f.height, f.marks...))
	if err != nil {
		return err
	}
	style := figureStyle + pageStyle
	return layout.Execute(w, page{
		Title: g.title(), Summary: g.summary(), Verdict: g.verdict(), BreaksHirsch: g.breaksHirsch(), Figures: keyFigures(g),
		Picture: template.HTML(picture), Caption: f.caption, Scene: f.scene, Wide: f.width == sheetWidth && g.Vertices > 0,
		Steps: pageSteps(g, f.route), MoreSteps: max(0, f.route.steps()-maxListedSteps), FacetNaming: g.facetNaming(),
		Legend: f.route.legend.Entries, Method: g.Method, Checker: g.Checker, Checks: g.Checks,
		Policy: policy(style, pageScript), Style: template.CSS(style), Script: template.JS(pageScript),
	})
}

// policy is a content security policy that allows this style, this script and no request.
func policy(style, script string) string {
	hash := func(source string) string {
		sum := sha256.Sum256([]byte(strings.ReplaceAll(source, "\r\n", "\n"))) // as an HTML parser reads it
		return base64.StdEncoding.EncodeToString(sum[:])
	}
	return fmt.Sprintf(
		"default-src 'none'; style-src 'sha256-%s'; script-src 'sha256-%s'; base-uri 'none'; form-action 'none'",
		hash(style), hash(script))
}

func keyFigures(g Graph) []keyFigure {
	if g.Vertices == 0 {
		return nil
	}
	figures := []keyFigure{
		{"dimension", grouped(g.Dimension)}, {"facets", grouped(g.Facets)},
		{"vertices", grouped(g.Vertices)}, {"edges", grouped(g.Edges)},
	}
	if g.Status == "unbounded" {
		figures = append(figures, keyFigure{"rays", grouped(len(g.Rays))}, keyFigure{"lines", grouped(g.Lines)})
	}
	if d := g.Diameter; d != nil {
		value := grouped(d[0])
		if d[0] < d[1] {
			value += " to " + grouped(d[1])
		}
		figures = append(figures, keyFigure{"diameter", value})
	}
	return append(figures, keyFigure{"Hirsch bound", grouped(g.hirschBound())})
}

func pageSteps(g Graph, r route) []pageStep {
	if r.steps() <= 0 {
		return nil
	}
	var steps []pageStep
	for d, s := range r.stops[:min(r.steps(), maxListedSteps)+1] {
		steps = append(steps, pageStep{
			Number: d, Vertex: s.vertex + 1, Left: listed(s.left, 16), Entered: listed(s.entered, 16),
			Position: g.position(s.vertex, 400), Beyond: d > g.hirschBound(),
		})
	}
	return steps
}
