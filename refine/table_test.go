package refine_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The laws can only try what they have data for. So each rule of the driver's table must have its data, and each step
// that can fail needs a meaning, a section of the book, and for each clause a forgery and an edit.
func TestEveryStepIsComplete(t *testing.T) {
	t.Parallel()
	table, book, forged, edited := certify.Table(), readAll(t, "../docs/*.md"), map[string]bool{}, map[string]bool{}
	require.Equal(t, refine.SpecArray(table, func(r refine.Rule) string { return r.Name }),
		refine.SpecArray(cases.Rules, func(r cases.Rule) string { return r.Name }), "the rules of package cases")
	for _, rule := range cases.Rules {
		assert.True(t, rule.Name == "format" || rule.Prove != nil && rule.Move != nil && rule.Every != nil,
			"the data of %s lacks Prove, Move or Every", rule.Name)
		for _, s := range rule.Steps {
			for _, f := range s.Forgeries {
				forged[s.Name+": "+f.Clause] = true
			}
			for _, e := range s.Edits {
				edited[s.Name+": "+e.Clause] = true
			}
		}
	}
	steps := map[string]refine.Step{}
	for _, rule := range table {
		for _, s := range rule.Steps {
			other, isShared := steps[s.Name]
			assert.True(t, !isShared || lemma.Equal(s, other), "two steps are named %s", s.Name)
			steps[s.Name] = s
		}
	}
	for name, s := range steps {
		assert.Contains(t, []refine.Role{refine.Check, refine.Implied, refine.Claim, refine.Finding}, s.Role, name)
		assert.Equal(t, s.Role == refine.Finding, len(s.Clauses) == 0, "%s: every step but a finding has clauses", name)
		isJudged := s.Role != refine.Finding && name != "format"
		assert.True(t, !isJudged || cases.Meaning(name) != nil, "the step %s has no Means in package cases", name)
		for _, clause := range s.Clauses {
			assert.True(t, forged[name+": "+clause], "the clause %q of %s has no forgery in package cases", clause, name)
			assert.True(t, !isJudged || edited[name+": "+clause], "the clause %q of %s has no edit in package cases", clause,
				name)
		}
		_, section, _ := strings.Cut(book, "\n## `"+name+"`\n")
		section, _, _ = strings.Cut(section, "\n## ")
		assert.Contains(t, section, "<!-- code: ", "in docs, the section ## `%s` is missing, or shows no code", name)
	}
	lemma.Ran(t, len(steps))
}

func readAll(t *testing.T, pattern string) string {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	var text strings.Builder
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		text.WriteString(strings.ReplaceAll(string(content), "\r\n", "\n"))
	}
	return text.String()
}
