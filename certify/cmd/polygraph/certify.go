package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/certfile"
	"github.com/polygraph-go/polygraph/certify/internal/atomicfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/coq"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
)

func certifyCommand() *cobra.Command {
	var (
		f      flags
		folder string
	)
	c := &cobra.Command{
		Use:   "certify INPUT",
		Short: "Prove, check and report",
		Example: `  polygraph certify cube_10
  polygraph certify model.ine --json --diameter exact
  polygraph certify model.ine -o model.cert
  polygraph certify spindle_25 --method lex --coq spindle_25.coq`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		PreRunE: func(c *cobra.Command, args []string) error {
			if c.Flags().Changed("coq") {
				return probeFolder(folder, f.method, args[0])
			}
			return nil
		},
		RunE: f.onInput(func(t *task, _ []string) error {
			t.options.Unlisted = !f.dual && t.options.Diameter != certify.Exact
			report, cert, err := t.certify()
			if err != nil {
				return err
			}
			return t.conclude(report, cert, folder)
		}),
	}
	f.addOutput(c)
	c.Flags().StringVar(&folder, "coq", "", "store it in `FOLDER` as the paper's Coq checker reads it; needs --method lex")
	f.addMethod(c, certify.Best)
	f.addChecking(c)
	f.addReading(c)
	f.addDual(c)
	f.addWork(c)
	f.addJSON(c)
	return c
}

// hand stores the certificate of a result, if that is asked for, and then delivers the result. It spells the result
// first, as the writers of certificates are not trusted. If that could take any memory, they get a copy instead.
func (t *task) hand(r *certify.Report, cert *certify.Certificate, folder string, write func(io.Writer) error) error {
	if t.output == "" && folder == "" {
		return t.deliver(r, write)
	}
	var (
		result bytes.Buffer
		err    error
	)
	if r != nil && r.Unlisted {
		cert, err = watch(t, "storing the certificate", func(j *job.Job) (*certify.Certificate, error) {
			return input.Sealed(j, func() (low.Proof, error) { return cert.Proof, nil })
		})
	} else {
		err = write(&result)
		write = func(w io.Writer) error { _, err := result.WriteTo(w); return err }
	}
	if err != nil {
		return err
	}
	if err := t.store(cert, t.output, folder); err != nil {
		return unfinished{fmt.Errorf("cannot store the certificate: %w", err)}
	}
	return t.deliver(r, write)
}

// store writes a certificate to a file, a Coq folder, both or neither. What was there stays until all is written.
func (t *task) store(cert *certify.Certificate, output, folder string) error {
	var batch atomicfile.Batch
	defer batch.Discard()
	_, err := watch(t, "storing the certificate", func(*job.Job) (none struct{}, err error) {
		if output != "" {
			err = batch.Write(output, func(w io.Writer) error { return certfile.Write(t.ctx, w, t.polyhedron, cert) })
		}
		if err == nil && folder != "" {
			err = coq.Write(t.ctx, &batch, folder, low.Input(t.polyhedron), cert.Proof)
		}
		return none, err
	})
	if err != nil {
		return err
	}
	return batch.Commit()
}

// probeOutput refuses, before any work, a place where the certificate cannot or must not go.
func probeOutput(output string, inputs []string) error {
	switch {
	case output == "" || output == "-":
		return errors.New("-o needs the name of a file")
	case slices.ContainsFunc(inputs, func(name string) bool { return isInput(output, name) }):
		return fmt.Errorf("-o %s would overwrite the input", output)
	}
	return atomicfile.Probe(output)
}

func probeFolder(folder, method, input string) error {
	if method != string(certify.Lex) {
		return errors.New("--coq needs --method lex: the Coq checker takes the paper's certificate")
	}
	if info, err := os.Stat(folder); folder == "" || err == nil && !info.IsDir() {
		return fmt.Errorf("--coq %q: that is not a folder", folder)
	}
	if slices.Contains([]string{".bin", ".v"}, filepath.Ext(input)) &&
		isInput(filepath.Join(folder, filepath.Base(input)), input) {
		return fmt.Errorf("--coq %s could overwrite the input", folder)
	}
	return nil
}

// isInput reports whether path is, under any name, the file that INPUT is read from.
func isInput(path, input string) bool {
	from, err := os.Stat(input)
	if input == "-" {
		from, err = os.Stdin.Stat()
	}
	to, missing := os.Stat(path)
	return err == nil && missing == nil && from.Mode().IsRegular() && os.SameFile(from, to)
}
