// Package lemma runs a property as a lemma: seeded, counted, and never vacuous. Only tests import it.
package lemma

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// A Case is one trial of a lemma.
type Case struct {
	*rapid.T
	seen map[string]bool
}

// Saw records that this case is of some kinds.
func (c *Case) Saw(kinds ...string) {
	for _, kind := range kinds {
		c.seen[kind] = true
	}
}

// SawIf records that this case is of a kind, if it is.
func (c *Case) SawIf(is bool, kind string) {
	if is {
		c.Saw(kind)
	}
}

// maxRounds is how often Check goes on to another seed in search of a kind of case that has not occurred.
const maxRounds = 100

// Check tries a property on about so many cases, and on more until each of the needed kinds has occurred.
// RAPID_SEED chooses the cases, and is 1 by default. RAPID_CHECKS scales their number, and is 100 by default.
func Check(t *testing.T, cases int, needed []string, property func(*Case)) {
	t.Helper()
	seed, scale := setting(t, "RAPID_SEED", 1), setting(t, "RAPID_CHECKS", 100)
	require.NoError(t, flag.Set("rapid.checks", strconv.FormatUint(max(5, uint64(cases)*scale/100), 10)))
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("replay with: RAPID_SEED=%d RAPID_CHECKS=%d go test ./... -count=1 -short=%t -run '^%s$'", seed, scale, testing.Short(), t.Name())
		}
	})
	ran, counts := 0, map[string]int{}
	missing := func() []string {
		return slices.DeleteFunc(slices.Clone(needed), func(kind string) bool { return counts[kind] != 0 })
	}
	for round := range uint64(maxRounds) {
		require.NoError(t, flag.Set("rapid.seed", strconv.FormatUint(seed+round<<40, 10)))
		rapid.Check(t, func(rt *rapid.T) {
			c := &Case{rt, map[string]bool{}}
			property(c)
			ran++
			for kind := range c.seen {
				counts[kind]++
			}
		})
		if len(missing()) == 0 {
			break
		}
	}
	require.Empty(t, missing(), "these kinds of case never occurred, so the lemma says nothing of them")
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprintf("%s %d", kind, counts[kind]))
	}
	t.Log("kinds:", strings.Join(kinds, ", "))
	Ran(t, ran)
}

// Ran reports how many cases a lemma has tried, for make argument.
func Ran(t *testing.T, cases int) {
	t.Helper()
	t.Logf("cases: %d", cases)
}

func setting(t *testing.T, name string, preset uint64) uint64 {
	text := os.Getenv(name)
	if text == "" {
		return preset
	}
	n, err := strconv.ParseUint(text, 0, 64)
	require.NoError(t, err, name)
	return n
}
