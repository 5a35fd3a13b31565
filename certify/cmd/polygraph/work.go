package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/slurm"
	"github.com/polygraph-go/polygraph/certify/internal/work"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
)

// workFlags say where the pieces of a search are kept, and who does them.
type workFlags struct {
	folder         string
	slurm          int
	sbatch         []string
	workers, trust bool
	budget         float64
}

func (w *workFlags) addWork(c *cobra.Command) {
	c.Flags().StringVar(&w.folder, "work", "",
		"keep the finished pieces of a search by symmetry in `DIR`, and go on from them")
	c.Flags().IntVar(&w.slurm, "slurm", 0, "have Slurm run the pieces, as at most `N` tasks at once")
	c.Flags().StringArrayVar(&w.sbatch, "sbatch", nil, "`OPTIONS` for sbatch, as on an #SBATCH line")
	c.Flags().BoolVar(&w.workers, "workers", false, "leave the pieces to polygraph work, which you start yourself")
	c.Flags().BoolVar(&w.trust, "trust-work", false, "check each piece where it is done, and trust the folder for that")
	w.addBudget(c)
	exclude(c, "slurm", "workers")
}

func (w *workFlags) addBudget(c *cobra.Command) {
	c.Flags().Float64Var(&w.budget, "budget", 4, "the work after which a worker has a piece split, in about `SECONDS`")
}

// vet refuses, before any work, flags that make no sense.
func (w *workFlags) vet(c *cobra.Command, o certify.Options) error {
	given := c.Flags().Changed
	switch {
	case given("budget") && !(w.budget >= 0 && w.budget <= 1e9):
		return fmt.Errorf("--budget %v: give a number of seconds", w.budget)
	case c.Flags().Lookup("work") == nil:
	case w.folder == "" && (given("work") || given("slurm") || w.workers || w.trust):
		return errors.New("--work needs the name of a folder, and --slurm, --workers and --trust-work need --work")
	case !given("slurm") && (given("sbatch") || given("budget")):
		return errors.New("--sbatch and --budget need --slurm")
	case w.folder != "" && o.Method != certify.Best && o.Method != certify.Orbits:
		return fmt.Errorf("--work keeps the pieces of the method orbits, and %s has none", o.Method)
	case w.trust && o.Checker != certify.Low:
		return errors.New("--trust-work goes only with the checker low")
	case given("slurm") && w.slurm < 1:
		return fmt.Errorf("--slurm %d: give the number of tasks, from 1 up", w.slurm)
	case given("slurm"):
		return slurm.Available()
	}
	return nil
}

// certify proves and checks the input, in the work folder if there is one.
func (t *task) certify() (*certify.Report, *certify.Certificate, error) {
	if t.work.folder == "" {
		return prove.WithCertificate(t.ctx, t.polyhedron, t.options)
	}
	in, err := input.Normal(low.Input(t.polyhedron))
	if err != nil {
		return nil, nil, err
	}
	folder, err := work.Claim(t.work.folder, in)
	if err != nil {
		return nil, nil, fmt.Errorf("--work: %w", err)
	}
	settings := work.Settings{Trust: t.work.trust}
	if t.work.workers {
		settings.Scheduler = work.Others{}
	} else if t.work.slurm != 0 {
		if settings.Scheduler, err = t.work.cluster(); err != nil {
			return nil, nil, err
		}
	}
	if t.work.trust {
		t.trusted = t.work.folder
		t.noticeReading("the verdict trusts the work folder for the check of its pieces")
	}
	r, cert, err := folder.Run(t.ctx, t.polyhedron, t.options, settings)
	if r != nil && err != nil { // Only the end of the jobs has failed.
		t.notice(err.Error())
		err = nil
	}
	return r, cert, err
}

func (w *workFlags) cluster() (*slurm.Cluster, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	worker := []string{self, "work", ".", "--budget", fmt.Sprint(w.budget), "--check=" + strconv.FormatBool(w.trust)}
	return slurm.New(w.folder, w.slurm, worker, w.sbatch)
}

var unfitInName = regexp.MustCompile(`[^\w-]`)

func workCommand() *cobra.Command {
	var (
		f      flags
		worker work.Worker
	)
	c := &cobra.Command{
		Use:   "work DIR",
		Short: "Do the open pieces of a work folder",
		Long: `Do the open pieces of a work folder, one after another, until none has come for a while. Any number of
these may run at once, on any machines that share the folder. --slurm starts them by itself; for another
batch system, give --workers to the command that has --work.`,
		Example: `  polygraph classes metric_8 --work metric_8.work --workers &
  polygraph work metric_8.work`,
		Args: arguments("DIR"),
		RunE: func(c *cobra.Command, args []string) (err error) {
			if worker.Options, err = f.options(c); err == nil {
				err = f.vet(c, worker.Options)
			}
			if err == nil {
				worker.Folder, err = work.Await(c.Context(), args[0], worker.Linger)
			}
			if err != nil {
				return err
			}
			if host, _ := os.Hostname(); worker.Name == "" { // Without that, the number alone must do.
				worker.Name = fmt.Sprint(host, "-", os.Getpid())
			}
			worker.Name = unfitInName.ReplaceAllString(worker.Name, "-")
			worker.Budget, worker.Log = int(math.Round(1e9*f.budget)), io.Writer(os.Stderr)
			return worker.Run(c.Context())
		},
	}
	f.addLimits(c)
	f.addBudget(c)
	c.Flags().BoolVar(&worker.Check, "check", false, "check each piece too, for a run with --trust-work")
	c.Flags().StringVar(&worker.Name, "name", "", "what to call this worker (default its host and process)")
	c.Flags().DurationVar(&worker.Linger, "linger", 30*time.Second, "how long to wait for another piece")
	return c
}
