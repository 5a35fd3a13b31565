package main

import (
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
)

func volumeCommand() *cobra.Command {
	var f flags
	c := &cobra.Command{
		Use:   "volume INPUT",
		Short: "Find the exact volume",
		Long: `Find the exact volume. A flat polytope has none, and also gets that of its projection on the
coordinates that its equations leave free.`,
		Example: `  polygraph volume birkhoff_5
  polygraph volume points.csv --rows points --json`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
		RunE:              f.onInput(asking((*certify.Report).Volume, (*task).writeVolume)),
	}
	f.addQuestion(c)
	return c
}

func (t *task) writeVolume(w io.Writer, r *certify.Report, v certify.Volume) error {
	j := struct {
		Certified bool           `json:"certified"`
		Status    certify.Status `json:"status"`
		Dimension int            `json:"dimension"`
		Volume    *string        `json:"volume"`
		Decimal   string         `json:"decimal,omitempty"`
		Projected string         `json:"projected_volume,omitempty"`
		Free      []int          `json:"free_coordinates,omitempty"`
	}{Certified: true, Status: r.Status, Dimension: r.Dimension}
	value := "infinite"
	if v.Value != nil {
		j.Volume, j.Decimal, value = new(v.Value.RatString()), decimal(v.Value), withDecimal(v.Value)
	}
	text := t.heading(string(r.Status)) + field("dimension", strconv.Itoa(r.Dimension)) + field("volume", value)
	if r.Dimension > 0 && v.Projected != nil && v.Value.Sign() == 0 {
		var free []string
		for _, k := range v.Free {
			free = append(free, t.names()[k])
		}
		j.Projected, j.Free = v.Projected.RatString(), fromOne(v.Free)
		text += field("free coordinates", strings.Join(free, ", ")) + field("volume on those", withDecimal(v.Projected))
	}
	return answerWith(t, w, j, text)
}
