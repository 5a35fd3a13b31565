// Mutate shows that the tests can fail. It plants small faults, one at a time, in the code that decides a verdict, and
// reports each fault that no test notices. Run it from the root of the module:
//
//	go run ./certify/internal/dev/mutate [-only REGEXP] [-run REGEXP] [-survivors] [-conditions] [-patience TIME]
//		[-listed] [-sample N]
//
// The code is compiled once, with every fault in it and an environment variable to choose one. A first run of each test
// without a fault records its time and the blocks of code it enters. A fault then meets only the tests that enter its
// block, cheapest first, until one fails. No source file is changed.
//
// A fault in high counts as caught only by a test that leaves low out. One that weakens a condition of high must
// moreover let a forgery with a false conclusion through.
//
// A fault that survives would meet every such test, which is slow. So each gets only some patience, and a second run
// can try the survivors with more.
//
// Many faults change no result, such as another choice among equally good ones. So survivors are only reported, but for
// the conditions of high: each that stops no false conclusion of its own is listed, with the reason, in equivalent.txt.
// The exit status is 1 if another condition survives or an entry of that list is stale, and 2 if the run could not be
// completed.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"
	"time"
)

// A config describes one run. Its paths and patterns are relative to root.
type config struct {
	root        string
	targets     []string // the packages that receive faults
	tests       []string // the packages whose tests must notice them
	spec        string   // the folder whose faults count as caught only by the tests that leave its twin out
	gallery     string   // the test that fails only when spec accepts a false conclusion
	tuned       string   // the folders that get faults of size begin so
	slips       bool     // there are wrong names and lost statements too
	equivalents string   // the list of faults that change nothing
	remembered  string   // where survivors are kept between runs

	only      *regexp.Regexp // on file:function
	run       *regexp.Regexp // if set, on the names of the top-level tests
	survivors bool           // try only the remembered survivors
	alone     bool           // try only the conditions of spec
	sample    int            // if over 1, try only about one fault in so many
	listed    bool           // try the listed faults too
	patience  time.Duration  // the most that the tests of one fault may take without it; 0 for no limit
	grace     time.Duration  // the part of a test's time limit that does not depend on the test
	memoryMiB int            // the most that one test process may hold

	progress io.Writer
}

func main() {
	c := config{
		root:        ".",
		targets:     []string{"./high", "./low/...", "./certify", "./certify/internal/engine", "./certify/internal/rules"},
		tests:       []string{"./refine/...", "./low/...", "./high", "./certify"},
		spec:        "high",
		gallery:     "TestNoFalsehoodIsAccepted",
		tuned:       "low",
		slips:       true,
		equivalents: "certify/internal/dev/mutate/equivalent.txt",
		remembered:  ".build/mutate-survivors.txt",
		only:        regexp.MustCompile(""),
		grace:       2 * time.Second,
		progress:    os.Stderr,
	}
	flag.Func("only", "try only the faults whose file:function matches `REGEXP`", func(s string) (err error) {
		c.only, err = regexp.Compile(s)
		return err
	})
	flag.Func("run", "use only the top-level tests that match `REGEXP`", func(s string) (err error) {
		c.run, err = regexp.Compile(s)
		return err
	})
	flag.BoolVar(&c.survivors, "survivors", false,
		"try only the faults that survived, unlisted, when they were last tried")
	flag.BoolVar(&c.alone, "conditions", false, "try only whether each condition of high alone stops a forgery")
	flag.BoolVar(&c.listed, "listed", false, "try the faults that are listed as equivalent too")
	flag.DurationVar(&c.patience, "patience", 4*time.Second,
		"let a fault survive after tests that take this `TIME` in all; 0 for no limit")
	flag.IntVar(&c.sample, "sample", 1, "try only a random one in `N` of the faults")
	flag.IntVar(&c.memoryMiB, "memory", 2048, "stop a test that holds more than this many `MiB`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	r, err := run(ctx, c)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(2)
	}
	r.print(os.Stdout)
	if !r.clean() {
		os.Exit(1)
	}
}

// run finds the faults, tries those that c selects, and remembers the survivors.
func run(ctx context.Context, c config) (*report, error) {
	listed, err := readEquivalents(c)
	if err != nil {
		return nil, err
	}
	remembered, err := readSurvivors(c)
	if err != nil {
		return nil, err
	}
	packages, err := load(ctx, c)
	if err != nil {
		return nil, err
	}

	var all, selected []*fault
	for _, p := range packages {
		all = append(all, findFaults(p, c)...)
	}
	matched := false
	for i, f := range all {
		f.id = i + 1
		if c.only.MatchString(f.fn.file.name + ":" + f.fn.name) {
			matched = true
			switch {
			case c.survivors && !remembered[f.key], c.alone && !f.alone, c.sample > 1 && rand.IntN(c.sample) != 0:
			case !c.listed && slices.Contains(listed, f.family):
				f.outcome = survived
			default:
				selected = append(selected, f)
			}
		}
	}
	if !matched {
		return nil, fmt.Errorf("no function with faults matches %q", c.only)
	}

	valid, err := dropIllTyped(packages, selected)
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(c.progress, "%d faults to try, and %d that do not compile\n", len(valid), len(selected)-len(valid))
	if len(valid) > 0 {
		if err := tryAll(ctx, c, valid); err != nil {
			return nil, err
		}
	}
	r := newReport(packages, all, listed)
	return r, writeSurvivors(c, all, remembered, r.survivors)
}
