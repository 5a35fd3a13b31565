package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"
)

// An outcome is what became of a fault.
type outcome int

const (
	untried   outcome = iota
	illTyped          // it does not compile
	failed            // a test failed or crashed
	exhausted         // a test ran out of time or memory
	survived          // all tests that enter its block passed
	unreached         // no test enters its block
)

// slowdown is how many times longer than without a fault a test may take, after the grace period.
const slowdown = 5

// A trial runs tests against faults, and learns which tests are good at which functions.
type trial struct {
	config
	suite  []*test
	blocks map[block]int

	mu    sync.Mutex
	kills map[pairing]int
	done  int
}

type pairing struct {
	file *file
	fn   *function // nil for all of the file
	test *test
}

// tryAll settles the outcome of each fault.
func tryAll(ctx context.Context, c config, faults []*fault) error {
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	tr := &trial{config: c, blocks: numberBlocks(faults), kills: map[pairing]int{}}
	overlay, err := writeOverlay(dir, faults, tr.blocks)
	if err != nil {
		return err
	}
	if tr.suite, err = compileTests(ctx, c, dir, overlay); err != nil {
		return err
	}
	tr.suite = slices.DeleteFunc(tr.suite, func(t *test) bool {
		return c.alone && t.name != c.gallery || c.run != nil && !c.run.MatchString(t.name)
	})
	fmt.Fprintf(c.progress, "running %d tests without a fault\n", len(tr.suite))
	if tr.suite, err = calibrateAll(ctx, c, tr.suite); err != nil {
		return err
	}
	start := time.Now()
	return inParallel(ctx, faults, func(ctx context.Context, f *fault) error {
		if err := tr.try(ctx, f); err != nil {
			return err
		}
		tr.mu.Lock()
		defer tr.mu.Unlock()
		if f.outcome == survived || f.outcome == unreached {
			fmt.Fprintf(c.progress, "not noticed, at line %d: %s\n", f.line, f.key)
		}
		if tr.done++; tr.done%100 == 0 {
			fmt.Fprintf(c.progress, "tried %d of %d faults in %s\n", tr.done, len(faults), time.Since(start).Round(time.Second))
		}
		return nil
	})
}

// try runs tests against f until one notices it.
func (tr *trial) try(ctx context.Context, f *fault) error {
	f.outcome = unreached
	var spent time.Duration
	for _, t := range tr.candidates(f) {
		if tr.patience != 0 && spent > tr.patience {
			break
		}
		spent += t.time
		var err error
		if f.outcome, err = tr.confront(ctx, f, t); err != nil {
			return err
		}
		if f.outcome != survived {
			f.killer = t.String()
			tr.mu.Lock()
			defer tr.mu.Unlock()
			tr.kills[pairing{f.fn.file, f.fn, t}]++
			tr.kills[pairing{f.fn.file, nil, t}]++
			return nil
		}
	}
	return nil
}

// candidates returns the tests that enter the block of f, cheapest first. A test counts as cheaper the likelier it is
// to kill: if it enters few blocks, is the subtest of a step that is named like the function, or has killed faults in
// the same function or file.
func (tr *trial) candidates(f *fault) []*test {
	tests := slices.DeleteFunc(slices.Clone(tr.suite), func(t *test) bool {
		return !t.enters[tr.blocks[f.block]] || f.fn.file.pkg.folder == tr.spec && !t.judgesSpec ||
			f.alone && t.name != tr.gallery
	})
	tr.mu.Lock()
	defer tr.mu.Unlock()
	own := strings.ToLower(f.fn.name[strings.LastIndex(f.fn.name, ".")+1:])
	cost := func(t *test) int64 {
		kills := 10*tr.kills[pairing{f.fn.file, f.fn, t}] + 2*tr.kills[pairing{f.fn.file, nil, t}]
		if _, step, is := strings.Cut(t.name, "/"); is && strings.Contains(step, own) {
			kills += 30
		}
		return t.time.Milliseconds() * int64(100*len(t.enters)/(1+kills))
	}
	slices.SortStableFunc(tests, func(a, b *test) int { return cmp.Compare(cost(a), cost(b)) })
	return tests
}

// confront runs one test against one fault.
func (tr *trial) confront(ctx context.Context, f *fault, t *test) (outcome, error) {
	limited, cancel := context.WithTimeout(ctx, tr.grace+slowdown*t.time)
	defer cancel()
	err := t.run(limited, tr.config, fmt.Sprintf("MUTATE_FAULT=%d", f.id), nil)
	_, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return untried, ctx.Err()
	case err == nil:
		return survived, nil
	case limited.Err() != nil || exitStatus(err) == statusMemory:
		return exhausted, nil
	case exited:
		return failed, nil
	}
	return untried, fmt.Errorf("running %s: %w", t, err)
}
