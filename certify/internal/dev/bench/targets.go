package main

import (
	"fmt"
	"math"
	"time"

	"github.com/dustin/go-humanize"
)

// A target is a measured figure and the bound that it is to meet.
type target struct {
	input, figure string
	value         float64 // NaN if a run that it rests on is missing or did not finish
	atLeast       bool    // or else at most
	bound         float64
	format        func(float64) string
}

// targets returns the targets that concern the measured inputs, other than the speedups in the main table.
func (r report) targets() []target {
	var targets []target
	for _, row := range r.rows {
		s := row.samples
		atMost := func(figure string, value, bound float64, format func(float64) string) {
			targets = append(targets, target{row.name(), figure, value, false, bound, format})
		}
		paper := func(memory float64) {
			atMost("`lex`: CPU time over that of lrs", s[lex].seconds()/s[lrsJob].seconds(), 0.5, ratio)
			atMost("`lex`: peak memory", s[lex].bytes(), memory, size)
			atMost("CPU time that `--diameter exact` adds, over that of lrs",
				(s[diameter].seconds()-s[cover].seconds())/s[lrsJob].seconds(), 0.1, ratio)
		}
		if s[forced].ending != absent {
			atMost("CPU time of `auto` over that of `cover`", s[cover].seconds()/s[forced].seconds(), 1.1, ratio)
		}
		switch row.name() {
		case "fq48-19.ine":
			speedup := s[list].clock() / s[listOnTwo].clock()
			targets = append(targets, target{row.name(), "speedup on two threads, by the clock", speedup, true, 1.6, times})
		case "poly20dim21":
			paper(humanize.GiByte)
			atMost("size of the stored `cover` certificate", s[store].known(float64(row.certificate)), 10*humanize.MiByte, size)
			atMost("`check` of that file: CPU time over that of lrs", s[check].seconds()/s[lrsJob].seconds(), 0.05, ratio)
		case "poly23dim24":
			paper(2 * humanize.GiByte)
		case "cyclic_24_12":
			atMost("whole run with `--diameter exact`: CPU time over that of lrs", s[diameter].seconds()/s[lrsJob].seconds(), 2,
				ratio)
		case "cube_20":
			atMost("peak memory", s[cover].bytes(), humanize.GiByte, size)
			atMost("CPU time for each edge over that of `cube_16`", s[cover].perEdge()/r.sample("cube_16", cover).perEdge(), 2,
				ratio)
			targets = append(targets, target{row.name(), "speedup on two threads, by the clock",
				s[cover].clock() / s[twoThreads].clock(), true, 1.5, times})
		}
	}
	return targets
}

// speedupTarget returns how many times faster than lrs the vertices are listed, by CPU time.
func (r row) speedupTarget() target {
	return target{value: r.samples[lrsJob].seconds() / r.samples[list].seconds(), atLeast: true, bound: r.speedup,
		format: times}
}

// sample returns a job's sample on the named input, which is the zero sample if there is none.
func (r report) sample(name string, j job) sample {
	for _, row := range r.rows {
		if row.name() == name {
			return row.samples[j]
		}
	}
	return sample{}
}

// cells returns the figure, its bound and the verdict, for a table. A bound of 0 is no target.
func (t target) cells() []string {
	value, bound, verdict := t.format(t.value), "≤ "+t.format(t.bound), "**missed**"
	if t.atLeast {
		bound = "≥ " + t.format(t.bound)
	}
	switch {
	case math.IsNaN(t.value):
		value, verdict = nothing, "not measured"
	case t.atLeast && t.value >= t.bound, !t.atLeast && t.value <= t.bound:
		verdict = "met"
	}
	if t.bound == 0 {
		bound, verdict = nothing, nothing
	}
	return []string{value, bound, verdict}
}

// known returns x if the run finished, and otherwise NaN, which then spreads to every figure computed from it.
func (s sample) known(x float64) float64 {
	if s.ending != finished {
		return math.NaN()
	}
	return x
}

func (s sample) seconds() float64 { return s.known(s.cpu.Seconds()) }
func (s sample) clock() float64   { return s.known(s.wall.Seconds()) }
func (s sample) perEdge() float64 { return s.seconds() / float64(s.Edges) }

func (s sample) bytes() float64 {
	if s.memory == 0 {
		return math.NaN()
	}
	return s.known(float64(s.memory))
}

func ratio(x float64) string { return fmt.Sprintf("%.3f", x) }
func times(x float64) string { return fmt.Sprintf("%.2f×", x) }

func size(x float64) string {
	if math.IsNaN(x) || x == 0 {
		return nothing
	}
	return humanize.IBytes(uint64(x))
}

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.3f s", d.Seconds())
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}
