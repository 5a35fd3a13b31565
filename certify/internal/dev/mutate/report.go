package main

import (
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"text/tabwriter"
)

// A report is the result of a run, set against the list of equivalent faults.
type report struct {
	scores    map[string]*score // by the package's folder
	total     score
	survivors []*fault // those that are not listed
	stale     []staleEntry
}

// A score counts faults. Those killed include those that exhausted a limit.
type score struct{ killed, exhausted, equivalent, survived, illTyped int }

// A staleEntry is listed as equivalent, wrongly.
type staleEntry struct{ key, why string }

func newReport(packages []*pkg, all []*fault, listed []string) *report {
	r := &report{scores: map[string]*score{}}
	byKey := map[string]*fault{}
	for _, f := range all {
		if old := byKey[f.family]; old == nil || old.outcome == failed { // A family is harmless if one member is.
			byKey[f.family] = f
		}
		if f.outcome == untried {
			continue
		}
		isListed := slices.Contains(listed, f.family)
		folder := f.fn.file.pkg.folder
		if r.scores[folder] == nil {
			r.scores[folder] = &score{}
		}
		r.scores[folder].count(f.outcome, isListed)
		r.total.count(f.outcome, isListed)
		if (f.outcome == survived || f.outcome == unreached) && !isListed {
			r.survivors = append(r.survivors, f)
		}
	}
	for _, key := range listed {
		switch f := byKey[key]; {
		case f == nil && !builtElsewhere(packages, key):
			r.stale = append(r.stale, staleEntry{key, "matches no fault"})
		case f != nil && f.outcome == illTyped:
			r.stale = append(r.stale, staleEntry{key, "does not compile"})
		case f != nil && f.outcome == failed:
			r.stale = append(r.stale, staleEntry{key, "is killed by " + f.killer})
		}
	}
	return r
}

// builtElsewhere reports whether the key is in a file that the build constraints exclude on this machine.
func builtElsewhere(packages []*pkg, key string) bool {
	name, _, _ := strings.Cut(key, ":")
	return slices.ContainsFunc(packages, func(p *pkg) bool {
		return p.folder == path.Dir(name) && slices.Contains(p.IgnoredGoFiles, path.Base(name))
	})
}

func (s *score) count(o outcome, listed bool) {
	switch {
	case o == illTyped:
		s.illTyped++
	case o == failed:
		s.killed++
	case listed: // Also if it exhausted a limit: a fault may change the speed and nothing else.
		s.equivalent++
	case o == exhausted:
		s.killed++
		s.exhausted++
	default:
		s.survived++
	}
}

// clean reports whether every condition of the specification is accounted for.
func (r *report) clean() bool {
	return len(r.stale) == 0 && !slices.ContainsFunc(r.survivors, func(f *fault) bool { return f.alone })
}

// print writes each problem, with its key on a line of its own as the list of equivalent faults wants it, then the
// scores.
func (r *report) print(w io.Writer) {
	for k, f := range r.survivors {
		if k != 0 && f.family == r.survivors[k-1].family {
			continue
		}
		why := "survives"
		if f.outcome == unreached {
			why = "survives, as no test gets there"
		}
		fmt.Fprintf(w, "# %s:%d %s\n%s\n\n", f.fn.file.name, f.line, strings.TrimSpace(why+" "+cutLength.FindString(f.key)),
			f.family)
	}
	for _, entry := range r.stale {
		fmt.Fprintf(w, "# stale: this entry %s\n%s\n\n", entry.why, entry.key)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "package\tfaults\tkilled\t(by a limit)\tequivalent\tsurvived\tscore\tdo not compile")
	for _, folder := range slices.Sorted(maps.Keys(r.scores)) {
		r.scores[folder].print(table, folder)
	}
	r.total.print(table, "total")
	table.Flush()
}

// print writes a row of the table. The score is the share killed among the faults that are not equivalent, rounded
// down.
func (s *score) print(w io.Writer, name string) {
	share := "-"
	if harmful := s.killed + s.survived; harmful > 0 {
		share = fmt.Sprintf("%.1f%%", float64(1000*s.killed/harmful)/10)
	}
	fmt.Fprintf(w, "%s\t%d\t%d\t%d\t%d\t%d\t%s\t%d\n",
		name, s.killed+s.equivalent+s.survived, s.killed, s.exhausted, s.equivalent, s.survived, share, s.illTyped)
}
