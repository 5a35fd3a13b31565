package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"text/tabwriter"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/work"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// writeFound writes the classes that the search in a work folder has found so far. It changes nothing there.
func (t *task) writeFound() error {
	if t.work.folder == "" {
		return errors.New("--so-far needs --work")
	}
	in, err := input.Normal(low.Input(t.polyhedron))
	if err != nil {
		return err
	}
	folder, err := work.Find(t.work.folder, in)
	if err != nil {
		return fmt.Errorf("--work: %w", err)
	}
	type class struct {
		Size     *big.Int `json:"size"`
		Tight    int      `json:"tight"`
		Row      []string `json:"row"`
		Explored bool     `json:"explored"`
	}
	list, explored := []class{}, 0
	var lines strings.Builder
	for _, c := range folder.Found(in.Columns) {
		row, mark := refine.SpecIntegers(c.Row), "no"
		text := t.names().Relation(row, false)
		if !in.Generators && row[0].Sign() != 0 {
			row = row.Direction()
		}
		if !in.Generators {
			text = strings.Join(spell(row), " ")
		}
		if c.Explored {
			explored, mark = explored+1, "yes"
		}
		size, _ := new(big.Int).SetString(fmt.Sprintf("%.0f", c.Size), 10)
		list = append(list, class{size, c.Tight, spell(row), c.Explored})
		fmt.Fprintf(&lines, "%d\t%d\t%s\t  %s\n", size, c.Tight, mark, text)
	}
	return t.deliver(nil, func(w io.Writer) error {
		if t.json {
			return encode(t, w, struct {
				Certified bool    `json:"certified"`
				Classes   []class `json:"classes_so_far"`
			}{false, list})
		}
		out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
		fmt.Fprintf(out, "%s: NOT CERTIFIED, %s so far, of which %d explored\nThere may be more. They are those of the "+
			"search's own group.\nsize\ttight\texplored\t  row\n%s", scan.Printable(t.name),
			counted(len(list), "class", "classes"), explored, lines.String())
		return out.Flush()
	})
}
