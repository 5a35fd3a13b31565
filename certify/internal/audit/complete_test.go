package audit

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A completion that mends lrs's list must not get the list certified.
func TestCertificateIsOfTheList(t *testing.T) {
	defer func() { complete = prover.Complete }()
	const list = "V-representation\nbegin\n***** 3 rational\nV#1 R#0 B#1 h=0 facets %s I#1\n1 %s 0\nV#2 R#0 B#2 h=1 " +
		"facets %s I#1\n1 0 0\nend\n"
	in := low.Input{Columns: 3, Rows: [][]*big.Rat{gen.Row(0, 1, 0), gen.Row(3, -1, 0), gen.Row(0, 0, 1)},
		Linearity: []int{2}}
	for _, method := range []string{"cover", "lex"} {
		complete = func(j *job.Job, in low.Input, _ []prover.Listed) low.Proof {
			plans, err := prover.Plans(j, input.SourceOf(in), prover.Request{Method: method})
			require.NoError(t, err)
			proof, err := plans[0].Find(j)
			require.NoError(t, err)
			return proof
		}
		read := func(text string) error {
			return job.Run(t.Context(), job.Settings{}, func(j *job.Job) error {
				_, err := Read(j, strings.NewReader(text), in)
				return err
			})
		}
		if method == "cover" {
			require.NoError(t, read(fmt.Sprintf(list, "2", "3", "1")))
		}
		for _, wrong := range []string{fmt.Sprintf(list, "2", "4", "1"), fmt.Sprintf(list, "1", "3", "2")} {
			require.ErrorContains(t, read(wrong), "other bases or vertices")
		}
	}
}
