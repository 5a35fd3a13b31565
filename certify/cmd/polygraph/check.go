package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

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
	f.wants.Projection = true
	var s shown
	c := &cobra.Command{
		Use:   "check INPUT [B] CERT",
		Short: "Check a certificate that someone else found",
		Long: `Check a certificate. The polyhedron comes from INPUT, never from CERT.

CERT is a file from -o, and check answers the question that it was made for; that of compare needs
both polyhedra. CERT may also be a folder of the paper's Coq development, or what lrs
prints for a polytope with the options allbases and printcobasis 1.`,
		Example: `  polygraph check model.ine model.cert
  polygraph check model.ine model.cert --checker both
  polygraph check cut_7 cut_7.cert --list classes --format latex
  polygraph check spindle_25 spindle_25.coq
  polygraph check model.ine lrs-output.ext`,
		Args: func(c *cobra.Command, args []string) error {
			if f.inputs = len(args) - 1; f.inputs == 2 {
				return nil
			}
			return arguments("INPUT", "CERT")(c, args)
		},
		ValidArgsFunction: completeInput,
		PreRunE:           oneStandardInput,
		RunE: f.onInput(func(t *task, args []string) error {
			t.json = t.json || s.form == "json"
			err := t.check(args[1:], s, f.symmetry)
			if rejection, ok := errors.AsType[*certify.Rejection](err); ok && t.json {
				if err := t.deliver(nil, func(w io.Writer) error { return writeRejection(w, rejection) }); err != nil {
					return err
				}
			}
			return err
		}),
	}
	f.addChecking(c)
	f.addReading(c)
	f.addDual(c)
	f.addJSON(c)
	f.addSymmetry(c)
	choose(c, &s.list, "list", "", "write this list, in place of the counts", "vertices", "facets", "classes")
	choose(c, &s.form, "format", "", "the form of a list, as for the command of its name",
		"ext", "ine", "json", "csv", "text", "porta", "panda", "lp", "latex")
	exclude(c, "json", "format")
	return c
}

var errOtherThanProjection = errors.New("the input asks for a projection, and the certificate is not of one")

// check judges a certificate, and delivers the answer to its question. The arguments are those after INPUT.
func (t *task) check(args []string, s shown, symmetry string) error {
	var other certify.Polyhedron
	cert, err := t.readCertificate(args[len(args)-1])
	if err == nil && len(args) == 2 {
		other, err = t.readOther(args[0])
	}
	if err != nil {
		return err
	}
	asked := certify.QuestionOf(t.polyhedron, cert)
	if (asked.Kind == certify.AsksComparison) != (len(args) == 2) {
		return errors.New("check takes two polyhedra just if the certificate is one of compare")
	}
	if t.file.Projects && asked.Kind != certify.AsksProjection {
		return errOtherThanProjection
	}
	if s, err = t.settle(s, asked); err != nil {
		return err
	}
	l := listing{form: s.form}
	switch asked.Kind {
	case certify.AsksComparison:
		r, err := certify.CheckComparison(t.ctx, t.polyhedron, other, cert, t.options)
		if err != nil {
			return err
		}
		return t.deliver(nil, func(w io.Writer) error { return t.writeComparison(w, r) })
	case certify.AsksProjection:
		return t.checkProjection(cert, asked.Onto, l)
	case certify.AsksOptimum:
		return t.checkOptimum(cert, asked.Objective)
	}
	return t.checkDescription(cert, asked, s, symmetry)
}

// shown is the list that check is to write, if any, and its form.
type shown struct{ list, form string }

// settle fills in the list that a certificate proves if it has no counts to give, and the form.
func (t *task) settle(s shown, asked certify.Question) (shown, error) {
	switch {
	case asked.Kind == certify.AsksProjection && (s.list == "" || s.list == "facets"):
		s.list = "facets"
	case asked.Kind != certify.AsksDescription && s.list != "":
		return s, fmt.Errorf("--list %s: the certificate answers another question", s.list)
	case s.list == "":
		s.list = string(asked.Only)
	}
	forms := map[string][]string{"vertices": listForms("ext"), "facets": listForms("ine"), "classes": tableForms}[s.list]
	switch {
	case t.json:
		s.form = "json"
	case s.form != "" && forms == nil:
		return s, errors.New("--format is that of a list; give --list too")
	case s.form != "" && !slices.Contains(forms, s.form):
		return s, fmt.Errorf("--format %s: for the %s it must be %s", s.form, s.list, strings.Join(forms, " or "))
	case s.form == "" && forms != nil:
		s.form = forms[0]
	}
	return s, nil
}

// checkDescription judges a certificate of the polyhedron itself, and delivers its counts or a list.
func (t *task) checkDescription(cert *certify.Certificate, asked certify.Question, s shown, symmetry string) error {
	switch t.options.Unlisted, t.options.Only = !t.options.Dual, certify.Scope(s.list); {
	case s.list == "classes":
		if err := t.askForClasses(symmetry); err != nil {
			return err
		}
	case asked.ByMaps:
		t.options.Maps = t.file.Maps
	}
	r, err := certify.Check(t.ctx, t.polyhedron, cert, t.options)
	switch {
	case err != nil:
		return refusingMaps(err)
	case s.list == "":
		return t.conclude(r, cert, "")
	case s.list == "classes":
		return t.accepted("the classes", t.writeClasses(r, cert, s.form))
	}
	return t.accepted("the "+s.list, listing{form: s.form}.write(t, r, cert, certify.Scope(s.list), t.polyhedron.Columns))
}

// accepted says what a listing is, and gives the receipt, as the listing has no place for either.
func (t *task) accepted(what string, err error) error {
	if err == nil {
		t.notice("certified: " + what + "\n" + strings.TrimSuffix(t.receipt.fields(), "\n"))
	}
	return err
}

func (t *task) checkProjection(cert *certify.Certificate, onto []int, l listing) error {
	if t.file.Onto != nil && !slices.Equal(onto, t.file.Onto) {
		t.noticeReading("the certificate is of another projection than the one that the input names")
	}
	r, err := certify.CheckProjection(t.ctx, t.polyhedron, onto, cert, t.options)
	if err != nil {
		return err
	}
	return t.accepted(fmt.Sprint("the image on the coordinates ", fromOne(onto)), l.writeImage(t, r, cert, onto))
}

func (t *task) checkOptimum(cert *certify.Certificate, goal certify.Objective) error {
	r, err := certify.CheckOptimum(t.ctx, t.polyhedron, goal, cert, t.options)
	if err != nil {
		return err
	}
	return t.deliver(nil, func(w io.Writer) error { return t.writeOptimum(w, goal, r) })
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
		return job.Get(t.ctx, job.Settings{}, func(*job.Job) (*certify.Certificate, error) { // It waits for a pipe, too.
			return certfile.Read(t.ctx, in, t.polyhedron, t.options)
		})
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
