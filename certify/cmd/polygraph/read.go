package main

import (
	"io"

	"github.com/spf13/cobra"
)

func readCommand() *cobra.Command {
	var f flags
	f.wants.Maps = true
	c := &cobra.Command{
		Use:   "read INPUT",
		Short: "Write the rows of an input as they are read",
		Long: `Write the rows or generators that every other command takes INPUT to have, as .ine or .ext.
Nothing is computed, and so nothing is certified.`,
		Example: `  polygraph read model.lp
  polygraph read points.csv --rows points --json`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE: f.onInput(func(t *task, _ []string) error {
			l := listing{form: "ine"}
			if t.json {
				l.form = "json"
			}
			o := outputOf(t.polyhedron)
			o.Maps = t.file.Maps
			return t.deliver(nil, func(w io.Writer) error { return l.spell(t, w, o) })
		}),
	}
	f.addReading(c)
	c.Flags().BoolVar(&f.json, "json", false, "write them as JSON, with any maps")
	return c
}
