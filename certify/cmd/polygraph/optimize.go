package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/prove"
)

func optimizeCommand() *cobra.Command {
	var (
		f                  flags
		maximize, minimize string
	)
	c := &cobra.Command{
		Use:   "optimize INPUT",
		Short: "Solve a linear program exactly",
		Long: `Find the best value of an objective, with its point and multipliers; or a direction that improves
it for ever; or the rows that conflict. Without a flag, the objective is the file's own.`,
		Example: `  polygraph optimize cube_3 --maximize 1,2,-1/3
  polygraph optimize model.lp --minimize '3 x - y'
  polygraph optimize model.ine --json -o model.cert`,
		Args:              arguments("INPUT"),
		ValidArgsFunction: completeInput,
	}
	given := func() bool { return c.Flags().Changed("maximize") || c.Flags().Changed("minimize") }
	c.PreRun = func(*cobra.Command, []string) { f.wants.Objective = !given() }
	c.RunE = f.onInput(func(t *task, _ []string) error {
		goal := certify.Objective{Row: t.file.Objective, Minimize: t.file.Minimize}
		if given() {
			row, err := t.objective(scan.Plain(maximize + minimize))
			if err != nil {
				return err
			}
			goal = certify.Objective{Row: row, Minimize: c.Flags().Changed("minimize")}
		} else if goal.Row == nil {
			return errors.New("the input has no objective; give one with --maximize or --minimize")
		}
		r, cert, err := prove.Optimize(t.ctx, t.polyhedron, goal, t.options)
		if err != nil {
			return err
		}
		return t.hand(nil, cert, "", func(w io.Writer) error { return t.writeOptimum(w, goal, r) })
	})
	c.Flags().StringVar(&maximize, "maximize", "", "the `OBJECTIVE` to maximise: c1,..,cd, or a sum such as '3 x - y'")
	c.Flags().StringVar(&minimize, "minimize", "", "the `OBJECTIVE` to minimise")
	exclude(c, "maximize", "minimize")
	f.addQuestion(c)
	f.addOutput(c)
	c.Flags().Lookup("method").Hidden = true
	return c
}

// objective reads a list of coefficients, or a sum in the names of the variables.
func (t *task) objective(text string) ([]*big.Rat, error) {
	if scan.LooksNumeric(text) && !slices.ContainsFunc(t.names(), func(name string) bool {
		return strings.Contains(text, name) && !scan.LooksNumeric(name) && !strings.Contains(text, ",")
	}) {
		row, err := numbers(text, t.polyhedron.Columns-1, "the objective")
		return slices.Insert(row, 0, new(big.Rat)), err
	}
	row, err := relation.Listed(t.names(), new(scan.NumberReader)).Sum(text, 0)
	if err != nil {
		return nil, fmt.Errorf("the objective %q: %w; the variables are %s", text, err,
			scan.Printable(strings.Join(t.names(), ", ")))
	}
	return row, nil
}

func (t *task) writeOptimum(w io.Writer, goal certify.Objective, r *certify.Optimum) error {
	j := struct {
		Certified   bool           `json:"certified"`
		Status      certify.Status `json:"status"`
		Sense       string         `json:"sense"`
		Objective   []string       `json:"objective"`
		Value       string         `json:"value,omitempty"`
		Point       []string       `json:"point,omitempty"`
		Direction   []string       `json:"direction,omitempty"`
		Multipliers []string       `json:"multipliers,omitempty"`
		Conflict    []int          `json:"conflicting_rows,omitempty"`
		Variables   []string       `json:"variables,omitempty"`
		RowNames    []string       `json:"row_names,omitempty"`
		*jsonReceipt
	}{
		Certified: true, Status: r.Status, Sense: "maximize", Objective: spell(goal.Row), Point: spell(r.Point),
		Direction: spell(r.Direction), Multipliers: spell(r.Multipliers), jsonReceipt: t.receipt.spell(),
		Variables: t.file.Variables, RowNames: t.file.RowNames,
	}
	if goal.Minimize {
		j.Sense = "minimize"
	}
	var (
		used  []int
		terms []string
	)
	for i, multiplier := range r.Multipliers {
		if multiplier.Sign() != 0 {
			row := fmt.Sprint("row ", i+1)
			if names := t.file.RowNames; names != nil && names[i] != "" {
				row += " (" + names[i] + ")"
			}
			used, terms = append(used, i), append(terms, row+": "+multiplier.RatString())
		}
	}
	text := t.heading(string(r.Status)) + field(j.Sense, t.names().Sum(goal.Row))
	if t.file.Variables != nil {
		text += field("variables", strings.Join(t.file.Variables, ", "))
	}
	switch r.Status {
	case certify.Optimal:
		j.Value = r.Value.RatString()
		text += field("value", withDecimal(r.Value)) + field("point", point(r.Point))
	case certify.Unbounded:
		text += field("point", point(r.Point)) + field("direction", point(r.Direction))
	default:
		if j.Conflict = fromOne(used); used != nil {
			text += field("conflicting rows", ranges(used))
		}
	}
	if terms != nil {
		text += field("multipliers", strings.Join(terms, ", "))
	}
	return answerWith(t, w, j, text)
}

// answerWith writes a result as JSON, or else for people.
func answerWith[T any](t *task, w io.Writer, object T, text string) error {
	if t.json {
		return encode(t, w, object)
	}
	_, err := io.WriteString(w, text+t.receipt.fields())
	return err
}

// decimal returns a number to ten digits, however large or small it is.
func decimal(x *big.Rat) string { return new(big.Float).SetPrec(64).SetRat(x).Text('g', 10) }

func withDecimal(x *big.Rat) string {
	if x.IsInt() {
		return x.RatString()
	}
	return fmt.Sprintf("%s (about %s)", x.RatString(), decimal(x))
}
