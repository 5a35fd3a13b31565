package ine

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	trace      = regexp.MustCompile(`(?i)^([VF]#\d+\s+[RB]#\d|slack\s+ineq:)`)
	infeasible = regexp.MustCompile(`(?i)^\*?no feasible solution$`)
	stopped    = regexp.MustCompile(`^\*(truncate$|countonly|(m(ax|in)(depth|incidence)|maxoutput|maxcobases|estimates)` +
		`[ =]+\d|restart V#|(Lower|Upper) bound|\d+ estimates|Tree truncated|Maximum number of output)`)
	totals = regexp.MustCompile(`(?:^\*Totals: vertices|^\*Totals: facets| rays| linearities)=(\d+)`)
)

// isTrace recognises the lines that lrs prints among the rows: bases and slack rows.
func isTrace(text string) bool {
	text = strings.TrimSpace(text)
	return text != "" && strings.ContainsAny(text[:1], "VFSvfs") && trace.MatchString(text)
}

// nextHead returns where the head of a block begins, in the text from the begin before it; or no line, unless lrs has
// written both. lrs prints a finished block for each variable that it eliminates. And when its arithmetic may overflow,
// it abandons a block without its end and starts again, head and all.
func nextHead(between scan.Span, finished bool) scan.Line {
	uncounted := false
	for l := range between.Lines() {
		switch {
		case strings.HasPrefix(l.Text, "*iteration "):
			return l
		case finished:
		case !uncounted:
			if uncounted = size.MatchString(l.Text) && strings.Contains(l.Text, "***"); !uncounted {
				return scan.Line{}
			}
		case !scan.LooksNumeric(l.Text) && !isTrace(l.Text):
			return l
		}
	}
	return scan.Line{}
}

// A run is what lrs says about its own work, around the block.
type run struct {
	infeasible bool
	voronoi    bool      // the rows are points and rays, although no line says V-representation
	stopped    scan.Line // the echo of an option that leaves rows out
	totals     scan.Line
}

func describeRun(s sections) (r run) {
	for _, side := range []scan.Span{s.head, s.tail} {
		for l := range side.Lines() {
			l.Text = strings.TrimSpace(l.Text)
			r.infeasible = r.infeasible || infeasible.MatchString(l.Text)
			r.voronoi = r.voronoi || strings.HasPrefix(l.Text, "*Voronoi Diagram: Voronoi vertices")
			if r.stopped.Number == 0 && stopped.MatchString(l.Text) {
				r.stopped = l
			} else if strings.HasPrefix(l.Text, "*Totals: ") {
				r.totals = l
			}
		}
	}
	return r
}

// checkWhole refuses a list that lrs cut short, or that has fewer rows than lrs counted.
func (r run) checkWhole(rows int) error {
	counted := 0
	for _, m := range totals.FindAllStringSubmatch(r.totals.Text, -1) {
		n, _ := scan.Count(m[1])
		counted += n
	}
	const meant = "a list that is meant as it stands, write the number of its rows in place of *****"
	if r.stopped.Number != 0 {
		return scan.Doubt(r.stopped.Number, r.stopped.Text, "about a search that was cut short, run lrs without that option",
			"about "+meant)
	} else if rows < counted {
		return scan.Doubt(r.totals.Number, r.totals.Text, fmt.Sprintf("right, get the %d rows that are lost", counted-rows),
			"left over in "+meant)
	}
	return nil
}

// isBareInfeasible recognises what lrs prints when the equations alone conflict: its verdict, and no block.
func isBareInfeasible(file scan.Span) bool {
	if start := strings.TrimSpace(file.Text); !strings.HasPrefix(start, "*lrs") && !strings.HasPrefix(start, "lrs:") {
		return strings.EqualFold(strings.Trim(file.Text, "* \n"), "no feasible solution")
	}
	return describeRun(sections{head: file}).infeasible
}
