package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
)

func genCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "gen [NAME]",
		Short: "Write a polyhedron of the catalogue as .ine or .ext, or list the catalogue",
		Example: `  polygraph gen
  polygraph gen cyclic_12_6 > cyclic.ine`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeInput,
		RunE: func(c *cobra.Command, args []string) error {
			t, err := new(flags).newTask(c)
			if err != nil {
				return err
			}
			if len(args) == 0 {
				return t.deliver(nil, listCatalogue)
			}
			p, err := catalog.Polyhedron(args[0])
			if err != nil {
				return err
			}
			return t.deliver(nil, func(w io.Writer) error { return writeMember(w, args[0], p) })
		},
	}
}

func writeMember(w io.Writer, name string, p certify.Polyhedron) error {
	o := outputOf(p)
	o.Name = name
	return ine.Write(w, o)
}

func listCatalogue(w io.Writer) error {
	for _, entry := range catalog.List() {
		if _, err := fmt.Fprintf(w, "%-25s %s\n", entry.Name, entry.About); err != nil {
			return err
		}
	}
	return nil
}
