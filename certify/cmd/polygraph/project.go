package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
)

func projectCommand() *cobra.Command {
	var (
		f               flags
		l               listing
		onto, eliminate string
	)
	f.wants.Projection = true
	c := &cobra.Command{
		Use:   "project INPUT",
		Short: "Write the certified facets of a projection",
		Long: `Write the facets and equations of the image on some coordinates, which count from 1 or go by their
names. Without a flag, the file's own project or eliminate line says which.`,
		Example: `  polygraph project model.ine --onto 1,3,4
  polygraph project cross_5 --eliminate 5 --format json`,
	}
	c.RunE = f.onInput(func(t *task, _ []string) (err error) {
		kept := t.file.Onto
		if c.Flags().Changed("onto") || c.Flags().Changed("eliminate") {
			if kept != nil {
				t.noticeReading("the flag takes the place of the file's own projection")
			}
			if kept, err = t.coordinates(onto+eliminate, c.Flags().Changed("eliminate")); err != nil {
				return err
			}
		} else if kept == nil {
			return errors.New("the input names no projection; give one with --onto or --eliminate")
		}
		r, cert, err := prove.Project(t.ctx, t.polyhedron, kept, t.options)
		if err != nil {
			return err
		}
		return l.writeImage(t, r, cert, kept)
	})
	c.Flags().StringVar(&onto, "onto", "", "the coordinates `j1,..,jk` to keep, in this order")
	c.Flags().StringVar(&eliminate, "eliminate", "", "the coordinates `j1,..,jk` to lose")
	exclude(c, "onto", "eliminate")
	l.add(c, &f, "ine")
	return c
}

// coordinates reads a list of coordinates, and returns those or all the others.
func (t *task) coordinates(list string, others bool) (named []int, err error) {
	names := t.names()
	for _, word := range splitList(list) {
		j, err := strconv.Atoi(word)
		switch place := 1 + slices.Index(names, word); {
		case err != nil && place == 0:
			return nil, fmt.Errorf("%q is neither the number of a coordinate nor its name", word)
		case err == nil && place != 0 && place != j && j >= 1 && j <= len(names):
			return nil, fmt.Errorf("%q is the name of coordinate %d; write +%[2]d for that, or +%d for the other", word, place,
				j)
		case place != 0:
			j = place
		}
		named = append(named, j-1)
	}
	if err := input.Coordinates(low.Input(t.polyhedron), named); err != nil || !others {
		return named, err
	}
	var kept []int
	for j := range t.polyhedron.Columns - 1 {
		if !slices.Contains(named, j) {
			kept = append(kept, j)
		}
	}
	return kept, nil
}

// writeImage writes the facets of an image, under the names that its coordinates had.
func (l listing) writeImage(t *task, r *certify.Report, cert *certify.Certificate, kept []int) error {
	all := t.names()
	t.file.Variables, t.file.Objective = nil, nil
	for _, j := range kept {
		t.file.Variables = append(t.file.Variables, all[j])
	}
	return l.write(t, r, cert, certify.Facets, 1+len(kept))
}
