package main

import (
	"io"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
)

func facesCommand() *cobra.Command {
	var f flags
	c := &cobra.Command{
		Use:   "faces INPUT",
		Short: "Count the faces of each dimension",
		Long: `Count the faces of each dimension, from 0 up to that of the facets: the f-vector. Unbounded faces
count, and faces at infinity do not. To list the facets, see polygraph facets.`,
		Example: `  polygraph faces cyclic_12_6
  polygraph faces points.csv --rows points --json`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE:              f.onInput(asking((*certify.Report).FVector, (*task).writeFaces)),
	}
	f.addQuestion(c)
	return c
}

func (t *task) writeFaces(w io.Writer, r *certify.Report, counts []int64) error {
	j := struct {
		Certified bool           `json:"certified"`
		Status    certify.Status `json:"status"`
		Dimension int            `json:"dimension"`
		FVector   []int64        `json:"f_vector"`
	}{true, r.Status, r.Dimension, counts}
	lines := []string{t.heading(string(r.Status)), field("dimension", strconv.Itoa(r.Dimension))}
	for d, n := range counts {
		lines = append(lines, field(strconv.Itoa(d)+"-faces", humanize.Comma(n)))
	}
	if len(counts) == 0 {
		lines = append(lines, field("proper faces", "none"))
	}
	return answerWith(t, w, j, strings.Join(lines, ""))
}
