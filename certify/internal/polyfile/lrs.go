package polyfile

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// isUncountedSize recognises the size line of lrs, which has stars for the number of rows.
func isUncountedSize(text string) bool {
	stars, rest := cutWord(text)
	n, rest := cutWord(rest)
	kind, _ := cutWord(rest)
	return len(stars) >= 3 && strings.Trim(stars, "*") == "" && isDigits(n) && isNumberType(kind)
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
	voronoi    bool  // the rows are points and rays, although no line says V-representation
	stopped    *line // the echo of an option that leaves rows out
}

var (
	infeasible = regexp.MustCompile(`(?i)^\*?no feasible solution$`)
	stopped    = regexp.MustCompile(`^\*(truncate|countonly|m(ax|in)depth|maxoutput|maxcobases|restart V#|(Lower|Upper) bound|\d+ estimates)`)
)

func describeRun(s sections) (r run) {
	for _, side := range []span{s.head, s.tail} {
		for l := range side.lines() {
			text := strings.TrimSpace(l.text)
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
func isBareInfeasible(file span) bool {
	if start := strings.TrimSpace(file.text); !strings.HasPrefix(start, "*lrs") && !strings.HasPrefix(start, "lrs:") {
		return strings.EqualFold(strings.Trim(file.text, "* \n"), "no feasible solution")
	}
	return describeRun(sections{head: file}).infeasible
}

// A Basis is a set of tight rows that lrs printed, which it calls a cobasis, with the vertex where they meet.
type Basis struct {
	Rows   []int      // from 0, sorted; lrs leaves out the linearity rows
	Vertex []*big.Rat // without the leading 1
	Line   int        // where the rows were printed
}

const basesAdvice = "run lrs with `allbases` and `printcobasis 1` after the `end` of its input"

// ReadBases reads what lrs prints for a polytope with allbases and printcobasis 1, in the printed order.
// Every error is an *Error.
func ReadBases(r io.Reader) ([]Basis, error) {
	text, err := load(r)
	if err != nil {
		return nil, err
	}
	s, err := basesSections(text)
	if err != nil {
		return nil, err
	}
	var f File
	b, err := readBlock(&f, s)
	if err != nil {
		return nil, err
	}
	bases, err := basisLines(s.body)
	if err != nil {
		return nil, err
	}
	if len(f.Rows) == 0 && len(bases) == 0 {
		return nil, refuse(s.tail.first, fmt.Sprintf("no bases; %s", basesAdvice))
	}
	// The lines must alternate: basis 0, row 0, basis 1, row 1, and so on.
	for i, row := range f.Rows {
		at := b.rowLines[i]
		switch {
		case row[0].Sign() == 0:
			return nil, refuse(at, "lrs found a ray or a line, so this is no polytope")
		case !isOne(row[0]):
			return nil, refuse(at, "a vertex must start with 1")
		case i >= len(bases) || bases[i].Line > at:
			return nil, refuse(at, fmt.Sprintf("a vertex without its basis; %s", basesAdvice))
		case i+1 < len(bases) && bases[i+1].Line < at:
			return nil, refuse(bases[i].Line, fmt.Sprintf("a basis without its vertex; %s", basesAdvice))
		}
		bases[i].Vertex = row[1:]
	}
	if len(bases) > len(f.Rows) {
		return nil, refuse(bases[len(f.Rows)].Line, fmt.Sprintf("a basis without its vertex; %s", basesAdvice))
	}
	return bases, nil
}

// basesSections finds the last block, which must come from a whole search for vertices.
func basesSections(text span) (sections, error) {
	s, found, err := findSections(text)
	if err != nil {
		return s, err
	}
	run := describeRun(s)
	switch {
	case run.infeasible || !found && isBareInfeasible(text):
		return s, refuse(0, "lrs found no feasible solution, so there are no bases")
	case !found:
		return s, refuse(0, fmt.Sprintf("no `begin`, so this is not the output of lrs; %s", basesAdvice))
	case run.stopped != nil:
		return s, refuse(run.stopped.number, fmt.Sprintf(
			"the search was cut short by %s; run lrs without that option", quote(run.stopped.text)))
	}
	opts, err := readOptions(new(File), s)
	if err != nil {
		return s, err
	}
	if len(opts.with(generators)) == 0 {
		return s, refuse(s.body.first, "these rows are not vertices; bases come from running lrs on an H-representation, not on V input")
	}
	return s, nil
}

// basisLines reads the lines such as "V#2 R#0 B#2 h=1 facets 2 4 5 : 3 I#4 det= 2", which here has the rows 2, 4, 5.
func basisLines(body span) ([]Basis, error) {
	var bases []Basis
	for l := range body.lines() {
		if !isTrace(l.text) || !strings.Contains(l.text, "#") {
			continue
		}
		if err := checkSize(l.number, len(bases)+1, 1); err != nil {
			return nil, err
		}
		rows, err := basisRows(l)
		if err != nil {
			return nil, err
		}
		bases = append(bases, Basis{Rows: rows, Line: l.number})
	}
	return bases, nil
}

func basisRows(l line) ([]int, error) {
	_, list, opened := strings.Cut(strings.ToLower(l.text), "facets")
	list, _, closed := strings.Cut(list, "i#")
	list, _, _ = strings.Cut(list, ":")
	switch {
	case !opened || !closed:
		return nil, refuse(l.number, fmt.Sprintf("%s is not the basis of a vertex", quote(l.text)))
	case strings.Contains(list, "*"):
		return nil, refuse(l.number, "lrs found a ray, so this is no polytope")
	}
	var rows []int
	for word := range strings.FieldsSeq(list) {
		i, ok := count(word)
		if !ok || i < 1 || i > MaxRows {
			return nil, refuse(l.number, fmt.Sprintf("%s is not a row number", quote(word)))
		}
		rows = append(rows, i-1)
	}
	slices.Sort(rows)
	if n := len(rows); len(slices.Compact(rows)) < n {
		return nil, refuse(l.number, "the basis repeats a row")
	}
	return rows, nil
}
