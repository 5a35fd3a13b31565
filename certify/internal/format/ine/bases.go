package ine

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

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
	text, err := scan.Load(r)
	if err != nil {
		return nil, err
	}
	s, err := basesSections(text)
	if err != nil {
		return nil, err
	}
	b, err := readBlock(s, nil)
	if err != nil {
		return nil, err
	}
	f := b.file
	if err := applyOptions(f, s, poly.Wants{}); err != nil {
		return nil, err
	} else if !f.Generators {
		return nil, scan.Refuse(s.body.First,
			"these rows are not vertices; bases come from running lrs on an H-representation, not on V input")
	}
	bases, err := basisLines(s.body)
	if err != nil {
		return nil, err
	}
	if len(f.Rows) == 0 && len(bases) == 0 {
		return nil, scan.Refuse(s.tail.First, fmt.Sprintf("no bases; %s", basesAdvice))
	}
	// The lines must alternate: basis 0, row 0, basis 1, row 1, and so on.
	for i, row := range f.Rows {
		at := b.rowLines[i]
		switch {
		case row[0].Sign() == 0:
			return nil, scan.Refuse(at, "lrs found a ray or a line, so this is no polytope")
		case !scan.IsOne(row[0]):
			return nil, scan.Refuse(at, "a vertex must start with 1")
		case i >= len(bases) || bases[i].Line > at:
			return nil, scan.Refuse(at, fmt.Sprintf("a vertex without its basis; %s", basesAdvice))
		case i+1 < len(bases) && bases[i+1].Line < at:
			return nil, scan.Refuse(bases[i].Line, fmt.Sprintf("a basis without its vertex; %s", basesAdvice))
		}
		bases[i].Vertex = row[1:]
	}
	if len(bases) > len(f.Rows) {
		return nil, scan.Refuse(bases[len(f.Rows)].Line, fmt.Sprintf("a basis without its vertex; %s", basesAdvice))
	}
	return bases, nil
}

// basesSections finds the last block, which must come from a whole search for vertices.
func basesSections(text scan.Span) (sections, error) {
	s, err := findSections(text)
	if err != nil {
		return s, err
	}
	run, found := describeRun(s), s.body.First != 0
	switch {
	case run.infeasible || !found && isBareInfeasible(text):
		return s, scan.Refuse(0, "lrs found no feasible solution, so there are no bases")
	case !found:
		return s, scan.Refuse(0, fmt.Sprintf("no `begin`, so this is not the output of lrs; %s", basesAdvice))
	case run.stopped.Number != 0:
		return s, scan.Refuse(run.stopped.Number, fmt.Sprintf(
			"the search was cut short by %s; run lrs without that option", scan.Quote(run.stopped.Text)))
	}
	return s, nil
}

// basisLines reads the lines such as "V#2 R#0 B#2 h=1 facets 2 4 5 : 3 I#4 det= 2", which here has the rows 2, 4, 5.
func basisLines(body scan.Span) ([]Basis, error) {
	var bases []Basis
	for l := range body.Lines() {
		if !isTrace(l.Text) || !strings.Contains(l.Text, "#") {
			continue
		}
		if err := poly.CheckSize(l.Number, len(bases)+1, 1); err != nil {
			return nil, err
		}
		rows, err := basisRows(l)
		if err != nil {
			return nil, err
		}
		bases = append(bases, Basis{Rows: rows, Line: l.Number})
	}
	return bases, nil
}

func basisRows(l scan.Line) ([]int, error) {
	_, list, opened := strings.Cut(strings.ToLower(l.Text), "facets")
	list, _, closed := strings.Cut(list, "i#")
	list, _, _ = strings.Cut(list, ":")
	switch {
	case !opened || !closed:
		return nil, scan.Refuse(l.Number, fmt.Sprintf("%s is not the basis of a vertex", scan.Quote(l.Text)))
	case strings.Contains(list, "*"):
		return nil, scan.Refuse(l.Number, "lrs found a ray, so this is no polytope")
	}
	var rows []int
	for word := range strings.FieldsSeq(list) {
		i, ok := scan.Count(word)
		if !ok || i < 1 || i > poly.MaxRows {
			return nil, scan.Refuse(l.Number, fmt.Sprintf("%s is not a row number", scan.Quote(word)))
		}
		rows = append(rows, i-1)
	}
	slices.Sort(rows)
	if n := len(rows); len(slices.Compact(rows)) < n {
		return nil, scan.Refuse(l.Number, "the basis repeats a row")
	}
	return rows, nil
}
