package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"time"
)

// A sample is one run of a job, or the median of several.
type sample struct {
	answer
	cpu, wall time.Duration // CPU time is user plus system
	memory    int64         // the peak resident set in bytes; 0 if the system does not tell
	ending    ending
}

// An ending says how a run ended. The zero value is for a job that did not run.
type ending int

const (
	absent ending = iota
	finished
	outOfTime
	outOfMemory
	crashed // a peer; a crash of ours is an error
)

// A row is all that was measured on one input.
type row struct {
	input
	samples     map[job]sample
	certificate int64 // its size in bytes, if one was stored
}

// measure runs the input's jobs in turn, several times over. A job that does not finish is not tried again.
func (b *bench) measure(ctx context.Context, in input) (row, error) {
	stem, points, err := b.prepare(in)
	if err != nil {
		return row{}, err
	}
	taken := map[job][]sample{}
	r := row{input: in, samples: map[job]sample{}}
	for round := range b.runs {
		for _, j := range in.jobs {
			call := j.invocation(stem, points)
			if b.paths[call.program] == "" || round > 0 && (call.once || r.samples[j].ending != finished) {
				continue
			}
			s, err := b.sample(ctx, call, stem+".stdout")
			if err != nil {
				return row{}, fmt.Errorf("%s: %w", j, err)
			}
			fmt.Fprintf(b.progress, "%s, %s: %s\n", in.name(), j, s)
			taken[j] = append(taken[j], s)
			r.samples[j] = summary(taken[j])
		}
	}
	if r.samples[store].ending == finished {
		info, err := os.Stat(stem + ".cert")
		if err != nil {
			return row{}, err
		}
		r.certificate = info.Size()
	}
	return r, agree(in.jobs, taken)
}

// agree confirms that all runs that finished found the same number of vertices.
func agree(jobs []job, taken map[job][]sample) error {
	var first job
	var vertices int
	for _, j := range jobs {
		for _, s := range taken[j] {
			switch {
			case s.ending != finished:
			case first == "":
				first, vertices = j, s.Vertices
			case s.Vertices != vertices:
				return fmt.Errorf("%s finds %d vertices, but %s finds %d", first, vertices, j, s.Vertices)
			}
		}
	}
	return nil
}

// summary returns the median of each quantity, or the last sample if that run did not finish.
func summary(samples []sample) sample {
	s := samples[len(samples)-1]
	if s.ending == finished {
		s.cpu = median(samples, func(s sample) time.Duration { return s.cpu })
		s.wall = median(samples, func(s sample) time.Duration { return s.wall })
		s.memory = median(samples, func(s sample) int64 { return s.memory })
	}
	return s
}

func median[T ~int64](samples []sample, quantity func(sample) T) T {
	var values []T
	for _, s := range samples {
		values = append(values, quantity(s))
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// sample runs one process, with its standard output going to the file at stdoutPath, and reads its answer.
func (b *bench) sample(ctx context.Context, call invocation, stdoutPath string) (sample, error) {
	answerPath := call.answer
	if answerPath == "" {
		answerPath = stdoutPath
	}
	if err := os.Remove(answerPath); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return sample{}, err
	}
	s, err := b.execute(ctx, call, stdoutPath)
	if err != nil || s.ending != finished {
		return s, err
	}
	f, err := os.Open(answerPath)
	if err != nil {
		return s, err
	}
	defer f.Close()
	s.answer, err = call.program.readAnswer(f, call.count)
	return s, err
}

// execute runs and times one process.
func (b *bench) execute(ctx context.Context, call invocation, stdoutPath string) (sample, error) {
	limited := ctx
	if call.limited {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, b.limit)
		defer cancel()
	}
	cmd := exec.CommandContext(limited, b.paths[call.program], call.args...)
	stdout, err := os.Create(stdoutPath)
	if err != nil {
		return sample{}, err
	}
	defer stdout.Close()
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	if call.stdin != "" {
		stdin, err := os.Open(call.stdin)
		if err != nil {
			return sample{}, err
		}
		defer stdin.Close()
		cmd.Stdin = stdin
	}

	start := time.Now()
	err = cmd.Run()
	state := cmd.ProcessState
	if ctx.Err() != nil || state == nil {
		return sample{}, errors.Join(ctx.Err(), err)
	}
	s := sample{wall: time.Since(start), cpu: state.UserTime() + state.SystemTime(), memory: peakMemory(state)}
	const statusLimit = 3 // Ours also ends so if it rejects its own certificate, which the message tells apart.
	switch {
	case err == nil:
		s.ending = finished
	case limited.Err() != nil:
		s.ending = outOfTime
	case call.program != polygraph:
		s.ending = crashed
	case state.ExitCode() == statusLimit && bytes.Contains(stderr.Bytes(), []byte("memory")):
		s.ending = outOfMemory
	default:
		return s, fmt.Errorf("%w\n%s", err, &stderr)
	}
	return s, nil
}
