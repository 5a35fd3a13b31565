// Bench times the polygraph command beside lrs, cddlib, Normaliz and GLPK, and prints the figures as Markdown.
// Run it from the root of the module, on a quiet machine:
//
//	go run ./certify/internal/dev/bench [-runs N] [-only REGEXP] [-limit TIME] [-lrs PATH]
//
// Every figure is that of a whole process that reads its input from a file. The programs take turns on each input, so
// that a change in the machine's speed meets them all. A missed target is a result. A run of ours that fails, or two
// programs that count different numbers of vertices, is an error.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"syscall"
	"time"
)

// A bench holds the settings of one run.
type bench struct {
	dir      string // for inputs, outputs and certificates
	runs     int
	limit    time.Duration
	paths    map[program]string // of the programs that are installed
	progress io.Writer
}

func main() {
	b := bench{dir: filepath.Join(".build", "bench"), progress: os.Stderr}
	only := regexp.MustCompile("")
	flag.IntVar(&b.runs, "runs", 3, "report the median of `N` runs; cddlib and Normaliz run once")
	flag.DurationVar(&b.limit, "limit", 20*time.Second,
		"stop cddlib and Normaliz after this `TIME`")
	lrsPath := flag.String("lrs", os.Getenv("LRS"), "the `PATH` of lrs, by default $LRS or the one on the search path")
	flag.Func("only", "use only the inputs whose names match `REGEXP`", func(s string) (err error) {
		only, err = regexp.Compile(s)
		return err
	})
	flag.Parse()
	if flag.NArg() > 0 || b.runs < 1 || b.limit <= 0 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := b.run(ctx, *lrsPath, only, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run measures the chosen inputs and prints the report. After an error it still prints what it has measured.
func (b *bench) run(ctx context.Context, lrsPath string, only *regexp.Regexp, w io.Writer) error {
	chosen := slices.DeleteFunc(slices.Clone(inputs), func(in input) bool { return !only.MatchString(in.name()) })
	sent := slices.DeleteFunc(slices.Clone(errands), func(e errand) bool { return !only.MatchString(e.file) })
	if _, err := os.Stat(corpusFolder); err != nil {
		fmt.Fprintln(b.progress, "leaving out the files of the corpus:", err)
		chosen = slices.DeleteFunc(chosen, func(in input) bool { return filepath.Ext(in.member) != "" })
		sent = nil
	}
	fights := slices.DeleteFunc(slices.Clone(duels), func(d duel) bool { return !only.MatchString(d.name) })
	counted := slices.DeleteFunc(slices.Clone(censuses), func(c census) bool { return !only.MatchString(c.name()) })
	if len(chosen)+len(fights)+len(sent)+len(counted) == 0 {
		return fmt.Errorf("no input matches %q", only)
	}
	if err := b.findPeers(lrsPath); err != nil {
		return err
	}
	if err := b.build(ctx); err != nil {
		return err
	}
	r := report{settings: b.describe(ctx)}
	defer func() { r.print(w) }()
	for _, in := range chosen {
		measured, err := b.measure(ctx, in)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name(), err)
		}
		r.rows = append(r.rows, measured)
	}
	for _, d := range fights {
		cells, err := b.fight(ctx, d)
		if err != nil {
			return fmt.Errorf("%s: %w", d.name, err)
		}
		r.duels = append(r.duels, cells)
	}
	for _, e := range sent {
		matches, err := b.runErrand(ctx, e)
		if err != nil {
			return fmt.Errorf("%s: %w", e.file, err)
		}
		r.matches = append(r.matches, matches...)
	}
	for _, c := range counted {
		cells, err := b.takeCensus(ctx, c)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name(), err)
		}
		r.censuses = append(r.censuses, cells)
	}
	return nil
}

// findPeers looks for the other programs. Only an lrs that was asked for by its path has to exist.
func (b *bench) findPeers(lrsPath string) error {
	b.paths = map[program]string{}
	for p, name := range map[program]string{
		lrs: cmp.Or(lrsPath, "lrs"), cddlib: "cddexec_gmp", normaliz: "normaliz", redund: "redund", scdd: "scdd_gmp",
		qconvex: "qconvex", glpsol: "glpsol",
	} {
		path, err := exec.LookPath(name)
		if err == nil {
			b.paths[p] = path
		} else if p == lrs && lrsPath != "" {
			return err
		}
	}
	return nil
}

// build compiles the command.
func (b *bench) build(ctx context.Context) error {
	if err := os.MkdirAll(b.dir, 0o750); err != nil {
		return err
	}
	folder := filepath.Dir(b.dir) + string(filepath.Separator)
	cmd := exec.CommandContext(ctx, "go", "build", "-o", folder, "./certify/cmd/polygraph")
	cmd.Stderr = b.progress
	if cmd.Run() != nil {
		return errors.New("the command does not build; is this the root of the module?")
	}
	var err error
	b.paths[polygraph], err = exec.LookPath(folder + "polygraph")
	return err
}
