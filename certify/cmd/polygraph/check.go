package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/internal/audit"
	"github.com/polygraph-go/polygraph/certify/internal/format/coq"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
)

func checkCommand() *cobra.Command {
	f := flags{receipt: newReceipt()}
	c := &cobra.Command{
		Use:   "check INPUT CERT",
		Short: "Check a certificate that someone else found",
		Long: `Check a certificate. The polyhedron comes from INPUT, never from CERT.

CERT is a file from certify -o, a folder of the paper's Coq development, or what lrs prints
for a polytope with the options allbases and printcobasis 1.`,
		Example: `  polygraph check model.ine model.cert
  polygraph check model.ine model.cert --checker both
  polygraph check spindle_25 spindle_25.coq
  polygraph check model.ine lrs-output.ext`,
		Args:              arguments("INPUT", "CERT"),
		ValidArgsFunction: completeInput,
		PreRunE: func(_ *cobra.Command, args []string) error {
			if args[0] == "-" && args[1] == "-" {
				return errors.New("INPUT and CERT cannot both be standard input")
			}
			return nil
		},
		RunE: f.onInput(func(t *task, args []string) error {
			var report *certify.Report
			cert, err := t.readCertificate(args[1])
			if err == nil {
				report, err = certify.Check(t.ctx, t.polyhedron, cert, t.options)
			}
			if rejection, ok := errors.AsType[*certify.Rejection](err); ok && t.json {
				if err := t.deliver(nil, func(w io.Writer) error { return writeRejection(w, rejection) }); err != nil {
					return err
				}
			}
			if err != nil {
				return err
			}
			return t.conclude(report)
		}),
	}
	f.addChecking(c)
	f.addRows(c)
	f.addDual(c)
	f.addJSON(c)
	return c
}

// readCertificate tells the three kinds of CERT apart by what they are, not by their names.
func (t *task) readCertificate(path string) (*certify.Certificate, error) {
	const phase = "reading the certificate"
	in := bufio.NewReader(hashedFile{os.Stdin, t.receipt.certificate})
	if path != "-" {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return watch(t, phase, func(j *job.Job) (*certify.Certificate, error) {
				if err := t.receipt.addFolder(path); err != nil {
					return nil, err
				}
				read := func(j *job.Job, in low.Input) (low.Proof, error) { return coq.Read(j, path, in) }
				return input.Apart(j, low.Input(t.polyhedron), read)
			})
		}
		f, err := os.Open(path)
		if err != nil {
			return nil, fmt.Errorf("cannot read the certificate: %w", err)
		}
		defer f.Close()
		in.Reset(hashedFile{f, t.receipt.certificate})
	}
	// A pipe may keep it waiting.
	stored, err := watch(t, phase, func(*job.Job) (bool, error) { return isStored(in), nil })
	switch {
	case err != nil:
		return nil, err
	case stored:
		return certfile.Read(t.ctx, in, t.polyhedron, t.options)
	}
	return watch(t, phase, func(j *job.Job) (*certify.Certificate, error) {
		return audit.Read(j, in, low.Input(t.polyhedron))
	})
}

// isStored looks at the start of a file. What lrs prints is text. Anything else is a stored certificate, or the wreck
// of one.
func isStored(in *bufio.Reader) bool {
	start, _ := in.Peek(64) // A reader meets any error again.
	isUTF16 := bytes.HasPrefix(start, []byte("\xff\xfe")) || bytes.HasPrefix(start, []byte("\xfe\xff"))
	return len(start) == 0 || start[0] == certfile.Magic[0] || !isUTF16 && bytes.IndexByte(start, 0) != -1
}
