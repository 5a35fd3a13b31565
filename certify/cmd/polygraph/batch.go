package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

func batchCommand() *cobra.Command {
	var attached bool
	c := &cobra.Command{
		Use:   "batch",
		Short: "Answer a request on each line of standard input",
		Long: `Answer any number of requests in one process. Each line of standard input is a JSON object whose
"args" are a command line. A polyhedron may stand there in place of a file's name: as vertices and
facets write it with --json, or as {"text": "..."} in any format. Each line of standard output
is an answer, with the "id" of its request, a "status", and a "result" or an "error".`,
		Example: `  echo '{"id": 1, "args": ["volume", {"vertices": [[0, 0], [1, 0], [0, "1/3"]]}]}' | polygraph batch`,
		Args:    cobra.NoArgs,
		RunE:    func(c *cobra.Command, _ []string) error { return serve(c.Context(), os.Stdin, os.Stdout, attached) },
	}
	c.Flags().BoolVar(&attached, "attached", false,
		"stop as soon as standard input ends, even within a request, and so never outlive the caller")
	return c
}

// A line is that of a request, or the reason why it cannot be had.
type line struct {
	text []byte
	err  error
}

var errInputEnded = errors.New("standard input has ended")

// serve answers each request before it takes the next.
func serve(ctx context.Context, in io.Reader, out io.Writer, attached bool) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	lines := make(chan line)
	go func() {
		defer close(lines)
		err := readLines(bufio.NewReaderSize(in, 1<<16), scan.MaxFileSize, func(l line) { lines <- l })
		if err != nil {
			cancel(unfinished{fmt.Errorf("cannot read the requests: %w", err)})
		} else if attached {
			cancel(errInputEnded)
		}
	}()
	menu := newMenu()
	threads, memory := runtime.GOMAXPROCS(0), debug.SetMemoryLimit(-1)
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case l, more := <-lines:
			if !more {
				cancel(errInputEnded)
			} else if reply := menu.answer(ctx, l); ctx.Err() == nil {
				if _, err := out.Write(reply); err != nil {
					return unfinished{fmt.Errorf("cannot write the result: %w", err)}
				}
				runtime.GOMAXPROCS(threads) // The limits of one request are not those of the next.
				debug.SetMemoryLimit(memory)
			}
		}
	}
	switch cause := context.Cause(ctx); {
	case errors.Is(cause, errInputEnded):
		return nil
	case is[unfinished](cause):
		return cause
	}
	return ctx.Err()
}

// readLines yields the lines that are not blank. Of one that is longer than the limit it keeps nothing.
func readLines(in *bufio.Reader, limit int, yield func(line)) error {
	var l line
	for {
		piece, err := in.ReadSlice('\n')
		if len(l.text)+len(piece) > limit {
			l = line{err: scan.TooLarge(0, "more than %d bytes in a request", limit)}
		} else if l.err == nil {
			l.text = append(l.text, piece...)
		}
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil && !errors.Is(err, io.EOF):
			return err
		case l.err != nil || len(bytes.TrimSpace(l.text)) != 0:
			yield(l)
		}
		if l = (line{}); err != nil {
			return nil
		}
	}
}
