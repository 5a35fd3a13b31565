package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/theorem"
)

func theoremCommand() *cobra.Command {
	var f flags
	var folder string
	c := &cobra.Command{
		Use:   "theorem INPUT -o DIR",
		Short: "Write a Coq project that proves the other description",
		Long: `Write a Coq project that proves the other description. The folder DIR must be new or empty.
Then make -C DIR checks the theorem in Statement.v, which trusts nothing of this program.
That takes Coq 8.16 with MathComp and Bignums.`,
		Example: `  polygraph theorem cut_6 -o cut && make -C cut
  polygraph theorem points.csv --rows points -o hull`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		PreRunE: func(*cobra.Command, []string) error {
			if err := theorem.Probe(folder); err != nil {
				return fmt.Errorf("-o: %w", err)
			}
			return nil
		},
		RunE: f.onInput(func(t *task, _ []string) error { return t.theorem(folder) }),
	}
	f.addQuestion(c)
	c.Flags().StringVarP(&folder, "folder", "o", "", "write the project to the folder `DIR`")
	return c
}

func (t *task) theorem(folder string) error {
	label := theorem.Label{Title: t.name, Variables: t.file.Variables}
	project, r, err := theorem.Answer(t.ctx, t.polyhedron, label, t.options)
	if err != nil {
		return err
	}
	if err := t.writeProject(project, folder); err != nil {
		return err
	}
	object := struct {
		Certified bool           `json:"certified"`
		Status    certify.Status `json:"status"`
		Rule      string         `json:"rule"`
	}{true, r.Status, project.Rule}
	text := t.heading(string(r.Status)) + field("proof for Coq", "by "+project.Rule) +
		field("to check it", "make -C "+scan.Printable(folder))
	return t.deliver(nil, func(w io.Writer) error { return answerWith(t, w, object, text) })
}

// hirschTheorem is hirsch, and then writes the disproof for Coq.
func (t *task) hirschTheorem(names []string, folder string) error {
	if err := theorem.Probe(folder); err != nil {
		return fmt.Errorf("--theorem: %w", err)
	}
	if err := t.hirsch(names); err != nil {
		return err
	}
	project, err := theorem.Disproof(t.ctx, names, t.options)
	if err != nil {
		return err
	}
	if err := t.writeProject(project, folder); err != nil {
		return err
	}
	t.notice("to have Coq check the disproof, run make -C " + scan.Printable(folder))
	return nil
}

func (t *task) writeProject(project *theorem.Project, folder string) error {
	if err := project.Write(t.ctx, folder); err != nil {
		return unfinished{fmt.Errorf("cannot write the theorem: %w", err)}
	}
	return nil
}
