package ine

import (
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// isUncountedSize recognises the size line of lrs, which has stars for the number of rows.
func isUncountedSize(text string) bool {
	stars, rest := scan.CutWord(text)
	n, rest := scan.CutWord(rest)
	kind, _ := scan.CutWord(rest)
	return len(stars) >= 3 && strings.Trim(stars, "*") == "" && scan.IsDigits(n) && isNumberType(kind)
}

var trace = regexp.MustCompile(`(?i)^([VF]#\d+[\s\pZ]+[RB]#\d|slack[\s\pZ]+ineq:)`)

// isTrace recognises the lines that lrs prints among the rows: bases and slack rows.
func isTrace(text string) bool {
	text = strings.TrimSpace(text)
	return text != "" && strings.ContainsAny(text[:1], "VFSvfs") && trace.MatchString(text)
}

// A run is what lrs says about its own work, around the block.
type run struct {
	infeasible bool
	voronoi    bool       // the rows are points and rays, although no line says V-representation
	stopped    *scan.Line // the echo of an option that leaves rows out
}

var (
	infeasible = regexp.MustCompile(`(?i)^\*?no feasible solution$`)
	stopped    = regexp.MustCompile(
		`^\*(truncate|countonly|m(ax|in)depth|maxoutput|maxcobases|restart V#|(Lower|Upper) bound|\d+ estimates)`)
)

func describeRun(s sections) (r run) {
	for _, side := range []scan.Span{s.head, s.tail} {
		for l := range side.Lines() {
			text := strings.TrimSpace(l.Text)
			r.infeasible = r.infeasible || infeasible.MatchString(text)
			r.voronoi = r.voronoi || strings.HasPrefix(text, "*Voronoi Diagram: Voronoi vertices")
			if r.stopped == nil && stopped.MatchString(text) {
				r.stopped = &l
			}
		}
	}
	return r
}

// isBareInfeasible recognises what lrs prints when the equations alone conflict: its verdict, and no block.
func isBareInfeasible(file scan.Span) bool {
	if start := strings.TrimSpace(file.Text); !strings.HasPrefix(start, "*lrs") && !strings.HasPrefix(start, "lrs:") {
		return strings.EqualFold(strings.Trim(file.Text, "* \n"), "no feasible solution")
	}
	return describeRun(sections{head: file}).infeasible
}
