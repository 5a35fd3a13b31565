package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
)

// nothing fills a cell that has no figure.
const nothing = "–"

// A report is the outcome of a run.
type report struct {
	settings []string
	rows     []row
	duels    [][]string
	matches  []match
	censuses [][]string
}

func (r report) print(w io.Writer) {
	for _, line := range r.settings {
		fmt.Fprintln(w, "-", line)
	}

	var races, targets, runs [][]string
	for _, row := range r.rows {
		name := "`" + row.name() + "`"
		if slices.Contains(row.jobs, lrsJob) {
			cells := []string{name, row.vertices()}
			for _, j := range peers {
				cells = append(cells, row.samples[j].String())
			}
			races = append(races, append(cells, row.speedupTarget().cells()...))
		}
		for _, j := range row.jobs {
			if s := row.samples[j]; s.ending != absent && j != cddlibJob && j != normalizJob && j != normalizList {
				runs = append(runs, []string{name, string(j), s.String(), duration(s.wall), size(float64(s.memory))})
			}
		}
	}
	for _, t := range r.targets() {
		targets = append(targets, append([]string{"`" + t.input + "`", t.figure}, t.cells()...))
	}

	markdown(w, "CPU time on one thread. Each program writes the list of vertices, which Polygraph has checked.",
		[]string{"input", "vertices", "Polygraph", "lrs", "cddlib", "Normaliz", "speedup over lrs", "target",
			"verdict"}, races)
	r.printSides(w)
	markdown(w, "CPU time on one thread, for the other questions and for long inputs.",
		[]string{"job", "Polygraph", "peak memory", "peer", "its time", "speedup"}, r.duels)
	r.printErrands(w)
	r.printCensuses(w)
	markdown(w, "The other targets.", []string{"input", "figure", "measured", "target", "verdict"}, targets)
	markdown(w, "The runs behind these figures.", []string{"input", "run", "CPU time", "clock", "peak memory"}, runs)
}

// markdown writes a Markdown table under its caption, unless it has no rows.
func markdown(w io.Writer, caption string, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s\n\n", caption)
	for _, cells := range append([][]string{header, slices.Repeat([]string{"---"}, len(header))}, rows...) {
		fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
	}
}

// vertices returns the count on which all programs that finished agree.
func (r row) vertices() string {
	for _, s := range r.samples {
		if s.ending == finished {
			return humanize.Comma(int64(s.Vertices))
		}
	}
	return nothing
}

// String returns the CPU time, or why there is none.
func (s sample) String() string {
	switch s.ending {
	case finished:
		return duration(s.cpu)
	case outOfTime:
		return fmt.Sprintf("stopped at %g s", s.wall.Truncate(100*time.Millisecond).Seconds())
	case outOfMemory:
		return "memory limit"
	case crashed:
		return "failed"
	}
	return nothing
}
