package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// statusMemory is the exit status of a test process that holds too much memory.
const statusMemory = 97

// A test is one top-level test, example or fuzz target, or one of its subtests if those run side by side. Each run of
// it is a process of its own.
type test struct {
	name   string
	pkg    listing
	binary string

	// These come from the run without a fault.
	time       time.Duration
	enters     map[int]bool // block numbers
	parts      []*test      // its parallel subtests
	judgesSpec bool         // it holds the specification to the definitions, and not to its twin
}

func (t *test) String() string { return path.Base(t.pkg.ImportPath) + "." + t.name }

// compileTests builds the test packages over the overlay, into dir, and returns their tests.
func compileTests(ctx context.Context, c config, dir, overlay string) ([]*test, error) {
	listings, err := goList(ctx, c.root, c.tests...)
	if err != nil {
		return nil, err
	}
	var tests []*test
	for i, l := range listings {
		if len(l.TestGoFiles)+len(l.XTestGoFiles) == 0 {
			continue
		}
		binary := filepath.Join(dir, fmt.Sprintf("%d.test.exe", i)) // Only Windows needs the suffix, and no system minds it.
		if _, err := goTool(ctx, c.root, "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary,
			l.ImportPath); err != nil {
			return nil, err
		}
		list := exec.CommandContext(ctx, binary, "-test.list", "^(Test|Example|Fuzz)")
		list.Dir = l.Dir
		names, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("listing the tests of %s: %w", l.ImportPath, err)
		}
		for name := range strings.FieldsSeq(string(names)) {
			tests = append(tests, &test{name: name, pkg: l, binary: binary})
		}
	}
	return tests, nil
}

// run runs the test with one more environment variable. The output may be nil.
func (t *test) run(ctx context.Context, c config, variable string, output io.Writer) error {
	cmd := exec.CommandContext(ctx, t.binary, "-test.run", "^"+strings.ReplaceAll(t.name, "/", "$/^")+"$",
		"-test.short", "-test.failfast", fmt.Sprint("-test.v=", output != nil))
	cmd.Dir, cmd.Stdout, cmd.Stderr = t.pkg.Dir, output, output
	cmd.Env = append(cmd.Environ(), variable,
		"RAPID_SEED=1", "RAPID_SHRINKTIME=0s", "RAPID_NOFAILFILE=true",
		fmt.Sprintf("MUTATE_MEMORY=%d", int64(c.memoryMiB)<<20),
		fmt.Sprintf("GOMEMLIMIT=%dMiB", c.memoryMiB*3/4)) // Garbage alone must not reach the limit.
	return cmd.Run()
}

// A transcript is the output of a test. It calls split as soon as a parallel subtest goes on, as all have been named
// by then.
type transcript struct {
	text  bytes.Buffer
	split func()
}

var (
	paused    = regexp.MustCompile(`=== PAUSE (\w+/[\w-]+)\n`)
	continued = regexp.MustCompile(`=== CONT +\w+/`)
)

func (w *transcript) Write(p []byte) (int, error) {
	if continued.Match(p) {
		w.split()
	}
	return w.text.Write(p)
}

// calibrateAll calibrates the tests, and returns them with each that has parallel subtests replaced by those.
func calibrateAll(ctx context.Context, c config, tests []*test) ([]*test, error) {
	calibrate := func(ctx context.Context, t *test) error { return t.calibrate(ctx, c) }
	if err := inParallel(ctx, tests, calibrate); err != nil {
		return nil, err
	}
	var whole, parts []*test
	for _, t := range tests {
		if len(t.parts) != 0 {
			parts = append(parts, t.parts...)
		} else {
			whole = append(whole, t)
		}
	}
	return append(whole, parts...), inParallel(ctx, parts, calibrate)
}

// calibrate runs the test without a fault, and records its time and the blocks that it enters.
func (t *test) calibrate(ctx context.Context, c config) error {
	trace := t.binary + "." + url.PathEscape(t.name) + ".trace"
	if err := os.WriteFile(trace, nil, 0o600); err != nil {
		return err
	}
	whole, split := context.WithCancel(ctx)
	defer split()
	output, start := &transcript{split: split}, time.Now()
	if strings.Contains(t.name, "/") {
		output.split = func() {}
	}
	err := t.run(whole, c, "MUTATE_TRACE="+trace, output)
	switch {
	case whole.Err() != nil:
		for _, m := range paused.FindAllStringSubmatch(output.text.String(), -1) {
			t.parts = append(t.parts, &test{name: m[1], pkg: t.pkg, binary: t.binary})
		}
		return ctx.Err()
	case exitStatus(err) == statusMemory:
		return fmt.Errorf("%s needs more than %d MiB without a fault: raise -memory", t, c.memoryMiB)
	case err != nil:
		return fmt.Errorf("%s fails without a fault: %w\n%s", t, err, &output.text)
	}
	t.time = time.Since(start)
	t.judgesSpec = path.Base(t.pkg.Dir) == c.spec || strings.Contains(output.text.String(), "high stands alone here")

	numerals, err := os.ReadFile(trace)
	if err != nil {
		return err
	}
	t.enters = map[int]bool{}
	for numeral := range strings.FieldsSeq(string(numerals)) {
		block, err := strconv.Atoi(numeral)
		if err != nil {
			return fmt.Errorf("the trace of %s: %w", t, err)
		}
		t.enters[block] = true
	}
	return nil
}

// exitStatus returns the status of the process that failed with err, or -1 if it never started or a signal ended it.
func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	return -1
}

// inParallel calls do for each item, in order and on all cores, until the first error.
func inParallel[T *test | *fault](ctx context.Context, items []T, do func(context.Context, T) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	queue := make(chan T, len(items))
	for _, item := range items {
		queue <- item
	}
	close(queue)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for item := range queue {
				if err := do(ctx, item); err != nil {
					cancel(err)
					return
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
