// Package slurm has Slurm run the workers of a folder, through its commands sbatch, squeue and scancel.
package slurm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/polygraph-go/polygraph/certify/internal/work"
)

// longestArray is below Slurm's default MaxArraySize of 1,001.
const longestArray = 1000

// A Cluster is a work.Scheduler. It knows its jobs by their name, which comes from the folder's path. So it finds those
// of a run that was killed, and starts only as many more as are missing.
type Cluster struct {
	folder, name, script string
	most                 int
}

// Available says why Slurm cannot be used, if a command of it is missing.
func Available() error {
	for _, command := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(command); err != nil {
			return fmt.Errorf("%s is not on the search path; run this where jobs are submitted to Slurm", command)
		}
	}
	return nil
}

// New returns a cluster that runs at most so many tasks at once. Each runs the worker's command in the folder, with
// flags for its name and its threads. Each of the options is the text of one #SBATCH line.
func New(folder string, most int, worker, options []string) (*Cluster, error) {
	folder, err := filepath.Abs(folder)
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	script := "#!/bin/sh\n"
	for _, option := range options {
		if !strings.HasPrefix(option, "-") || strings.ContainsAny(option, "\r\n") {
			return nil, fmt.Errorf("%q is no option of sbatch: one begins with a dash, and has one line", option)
		}
		script += "#SBATCH " + option + "\n"
	}
	script += `task="${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"` + "\nexec"
	for _, word := range worker {
		script += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	script += ` --name "$task" --threads "${SLURM_CPUS_PER_TASK:-1}" >>"` + string(work.Logs) + `/$task.log" 2>&1` + "\n"
	sum := sha256.Sum256([]byte(folder))
	return &Cluster{folder, fmt.Sprintf("polygraph-%x", sum[:6]), script, most}, err
}

// call runs a command of Slurm. Its environment loses the user's defaults for squeue and scancel, which would hide
// jobs.
func call(ctx context.Context, input, command string, args ...string) (string, error) {
	var complaint bytes.Buffer
	c := exec.CommandContext(ctx, command, args...)
	c.Stdin, c.Stderr, c.WaitDelay = strings.NewReader(input), &complaint, time.Second
	c.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "SQUEUE_") || strings.HasPrefix(entry, "SCANCEL_") ||
			strings.HasPrefix(entry, "SBATCH_WAIT=")
	})
	out, err := c.Output()
	if err != nil {
		return "", errors.Join(fmt.Errorf("%s: %w", command, err), errors.New(strings.TrimSpace(complaint.String())))
	}
	return string(out), nil
}

// Workers implements work.Scheduler. A worker's name is the number of its array, an underscore, and its place in that.
func (c *Cluster) Workers(ctx context.Context) (map[string]bool, error) {
	out, err := call(ctx, "", "squeue", "--me", "--all", "--noheader", "--array", "--name="+c.name, "--format=%i %T")
	workers := map[string]bool{}
	for line := range strings.Lines(out) {
		if words := strings.Fields(line); len(words) == 2 {
			workers[words[0]] = words[1] != "PENDING" && !strings.HasPrefix(words[1], "REQUEUE")
		}
	}
	return workers, err
}

// Start implements work.Scheduler. It asks for twice the workers that are wanted, as pieces come while they queue.
// Our options are on the command line, so they win over the user's.
func (c *Cluster) Start(ctx context.Context, wanted, present int) (string, error) {
	count := min(2*wanted, c.most-present, longestArray)
	if count <= 0 {
		return "", nil
	}
	// An interruption lets sbatch finish, or Cancel could miss its job.
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Minute)
	defer stop()
	out, err := call(ctx, c.script, "sbatch", "--parsable", "--job-name="+c.name, "--chdir="+c.folder,
		fmt.Sprintf("--array=0-%d%%%d", count-1, c.most), "--open-mode=append", "--output="+c.log(), "--error="+c.log())
	if err != nil {
		return "", err
	}
	lines := strings.Split(strings.TrimSpace(out), "\n") // A site may print a notice first.
	number, _, _ := strings.Cut(lines[len(lines)-1], ";")
	if _, err := strconv.Atoi(number); err != nil {
		return "", fmt.Errorf("sbatch gives no number of a job, but %q", out)
	}
	return number + "_0", nil
}

// log returns the pattern of the file that gets Slurm's own messages about a task, beside the worker's. In a pattern a
// per cent sign is doubled, and a backslash cannot be written.
func (c *Cluster) log() string {
	if strings.Contains(c.folder, `\`) {
		return os.DevNull
	}
	return filepath.Join(strings.ReplaceAll(c.folder, "%", "%%"), string(work.Logs), "%A_%a.log")
}

// Drop implements work.Scheduler. Slurm holds a requeued task back for minutes, and a new one starts sooner.
func (c *Cluster) Drop(ctx context.Context, worker string) {
	_, _ = call(ctx, "", "scancel", "--name="+c.name, worker) // If it stays, it is one more worker.
}

// Cancel implements work.Scheduler.
func (c *Cluster) Cancel() error {
	ctx, stop := context.WithTimeout(context.Background(), time.Minute)
	defer stop()
	workers, err := c.Workers(ctx)
	arrays := []string{"--quiet"}
	for worker := range workers {
		if number, _, _ := strings.Cut(worker, "_"); !slices.Contains(arrays, number) {
			arrays = append(arrays, number)
		}
	}
	if len(workers) != 0 {
		_, err = call(ctx, "", "scancel", arrays...)
	}
	if err != nil {
		return fmt.Errorf("the jobs named %s may be left; they end when they find no piece: %w", c.name, err)
	}
	return nil
}
