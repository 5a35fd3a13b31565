package theorem

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/refine/coq"
)

// needCoq skips a test unless Coq is there with the libraries that ours uses.
func needCoq(t *testing.T) {
	where, err := exec.Command(corpus.Program(t, "coqc"), "-where").Output()
	require.NoError(t, err)
	for _, library := range []string{"mathcomp/algebra", "Bignums"} {
		if _, err := os.Stat(filepath.Join(strings.TrimSpace(string(where)), "user-contrib", library)); err != nil {
			t.Skipf("Coq is installed without %s", library)
		}
	}
}

var (
	ourImport = regexp.MustCompile(`From Polygraph Require (Import|Export) ([\w ]+)\.`)
	lemmaText = regexp.MustCompile(`(?ms)^(Lemma|Theorem|Corollary) .*?Qed\.$`)
)

// A batch is one Coq file that runs the checker of the library on many certificates. It has each file of the library
// as a module, without the lemmas. Coq so starts once and checks no proof, which is ten times faster than make.
type batch struct {
	text     strings.Builder
	included map[string]bool
	trials   []trial
}

type trial struct {
	about              string
	accepted           bool   // the verdict that it must get
	data, lists, check string // in Coq
}

func newBatch(t *testing.T) *batch {
	b := &batch{included: map[string]bool{}}
	b.include(t, "Unpack")
	return b
}

func (b *batch) include(t *testing.T, name string) {
	if b.included[name] {
		return
	}
	b.included[name] = true
	source, err := fs.ReadFile(coq.Library(), name+".v")
	require.NoError(t, err)
	for _, line := range ourImport.FindAllStringSubmatch(string(source), -1) {
		for needed := range strings.FieldsSeq(line[2]) {
			b.include(t, needed)
		}
	}
	fmt.Fprintf(&b.text, "Module %s.\n%s\nEnd %[1]s.\n", name, asModule(lemmaText.ReplaceAllString(string(source), "")))
}

func asModule(source string) string { return ourImport.ReplaceAllString(source, "$1 $2.") }

func (b *batch) addClaim(about string, accepted bool, c *claim, why *proof) {
	s := statementOf(c, Label{})
	b.trials = append(b.trials,
		trial{about, accepted, dataBody(why, c.storedTables()), render("lists", s), render("check", s)})
}

// run has Coq judge all trials. The data come first, as the notations of a statement do not go with those of arrays.
func (b *batch) run(t *testing.T) {
	var data, statements strings.Builder
	for k, trial := range b.trials {
		name := fmt.Sprintf("Data%d", k)
		fmt.Fprintf(&data, "Module %s.\n%sEnd %[1]s.\n", name, trial.data)
		statement := fmt.Sprintf("Module S%d.\n%s\nEval vm_compute in %s.\nEnd S%[1]d.\n", k, trial.lists, trial.check)
		statements.WriteString(strings.ReplaceAll(statement, "Data.", "All."+name+"."))
	}
	fmt.Fprintf(&b.text, "Module All.\n%s%sEnd All.\nImport Hirsch Definitions.\n%s",
		asModule(dataHeader), &data, &statements)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "Batch.v"), []byte(b.text.String()), 0o666))
	command := exec.Command("coqc", "-q", "-noglob", "-w", "-all", "Batch.v")
	command.Dir = dir
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out[max(0, len(out)-2000):])
	verdicts := regexp.MustCompile(`= (true|false)\s+: bool`).FindAllStringSubmatch(string(out), -1)
	require.Len(t, verdicts, len(b.trials))
	for k, trial := range b.trials {
		assert.Equal(t, trial.accepted, verdicts[k][1] == "true", "%s:\n%s", trial.about, trial.lists)
	}
}
