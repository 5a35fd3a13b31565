// Package certfile stores a certificate in one compact file. docs/certificates.md specifies the format.
//
// The reader only decodes. What it returns proves nothing until certify.Check accepts it.
package certfile

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
)

// Magic is how every stored certificate begins.
const Magic = "\x89PGCERT\n"

// version is the newest format. Write uses the lowest that can hold a proof.
const version = 5

const headerSize = len(Magic) + 4 + sha256.Size

// Write stores a certificate of p. It refuses one that is not even well formed.
func Write(ctx context.Context, w io.Writer, p certify.Polyhedron, cert *certify.Certificate) error {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return err
	}
	if cert == nil || low.Format(in, cert) != nil {
		return &certify.InputError{Cause: "this is not a well-formed certificate of the polyhedron"}
	}
	sum := sha256.New()
	e := encoder{bufio.NewWriterSize(io.MultiWriter(watched{ctx, w}, sum), 1<<16)}
	e.bytes([]byte(Magic))
	e.bytes(binary.LittleEndian.AppendUint32(nil, lowestVersion(codecs(), cert.Proof)))
	e.bytes(digest(in))
	e.proof(cert.Proof)
	if err := e.w.Flush(); err != nil {
		return err
	}
	_, err = w.Write(sum.Sum(nil))
	return err
}

// A watched writer fails once its context has ended.
type watched struct {
	ctx context.Context
	w   io.Writer
}

func (w watched) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}

// Read decodes a stored certificate of p, within the MaxMemory of the options. A file that is damaged, of a newer
// version, or made for another polyhedron gives a [*certify.Rejection]. It does not touch r once it has returned, so
// it waits for a read that it has begun, even if its context ends.
func Read(ctx context.Context, r io.Reader, p certify.Polyhedron, o certify.Options) (*certify.Certificate, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return nil, err
	}
	lent := &loan{r: r}
	defer lent.end()
	return job.Get(ctx, job.Settings{MaxMemory: o.MaxMemory, Progress: o.Progress},
		func(j *job.Job) (*certify.Certificate, error) {
			j.Phase("reading the certificate")
			return input.Apart(j, in, func(j *job.Job, in low.Input) (low.Proof, error) { return read(j, lent, in) })
		})
}

// A loan lets a job read until it is ended.
type loan struct {
	mu sync.Mutex
	r  io.Reader
}

func (l *loan) Read(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.r == nil {
		return 0, io.ErrClosedPipe
	}
	return l.r.Read(p)
}

func (l *loan) end() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.r = nil
}

func read(j *job.Job, r io.Reader, in low.Input) (low.Proof, error) {
	header := make([]byte, headerSize)
	n, err := io.ReadFull(r, header)
	switch {
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		return nil, err
	case !bytes.HasPrefix(header[:n], []byte(Magic)):
		return nil, malformed("magic", "the file is not a stored certificate")
	case n < len(Magic)+4:
		return nil, malformed("checksum", "the file is cut short")
	}
	v := binary.LittleEndian.Uint32(header[len(Magic):])
	if v > version {
		return nil, malformed("version", fmt.Sprintf(
			"the file has format version %d, which is newer than this release reads (up to %d)", v, version))
	} else if v == 0 {
		return nil, malformed("version", "the file has format version 0, which does not exist")
	}
	if n == headerSize && !bytes.Equal(header[headerSize-sha256.Size:], digest(in)) {
		return nil, &certify.Rejection{Check: "input", Clause: "digest",
			Detail: "the certificate was made for a different input (or its header is damaged)"}
	}
	d := newDecoder(j.Pool, r, header[:n], v, input.MaxWidth(in))
	proof := d.proof()
	if err := d.finish(); err != nil {
		return nil, err
	}
	return proof, nil
}

func malformed(clause, detail string) error {
	return &certify.Rejection{Check: "format", Clause: clause, Detail: detail}
}

// digest hashes the numbers of an input, however its file spelled them. It gives a better message beside the wrong
// input, and no verdict rests on it.
func digest(in low.Input) []byte {
	sum := sha256.New()
	w := bufio.NewWriter(sum)
	kind := "H"
	if in.Generators {
		kind = "V"
	}
	fmt.Fprintf(w, "%s %d %d %d", kind, len(in.Rows), in.Columns, len(in.Linearity))
	for _, i := range in.Linearity {
		fmt.Fprintf(w, " %d", i)
	}
	for _, row := range in.Rows {
		for _, x := range row {
			_, _ = w.WriteString(" " + x.String()) // A hash never fails.
		}
	}
	_ = w.Flush()
	return sum.Sum(nil)
}
