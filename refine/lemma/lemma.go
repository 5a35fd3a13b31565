// Package lemma runs a property as a lemma: seeded, counted, and never vacuous. Only tests import it.
package lemma

import (
	"flag"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// A Case is one trial of a lemma.
type Case struct {
	*rapid.T
	seen map[string]bool
}

// Fuzz makes a property a fuzz target, whose bytes decide the draws.
func Fuzz(property func(*Case)) func(*testing.T, []byte) {
	return rapid.MakeFuzz(func(t *rapid.T) { property(&Case{t, map[string]bool{}}) })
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

// Ran reports how many cases a lemma has tried, for make argument.
func Ran(t *testing.T, cases int) {
	t.Helper()
	t.Logf("cases: %d", cases)
}

// maxRounds is how often Check goes on to another seed in search of a kind of case that is lacking.
const maxRounds = 50

// Often marks a needed kind as one that a real share of the cases must have: one in rarest.
func Often(kind string) string { return often + kind }

const (
	often  = "often "
	rarest = 25
)

// given holds the seed and the scale that the user asks for, by rapid's flags or its variables. Check goes on to set
// those flags, so they are read just once.
var given = sync.OnceValues(func() (seed, scale uint64) {
	value := func(name string) uint64 {
		n, _ := strconv.ParseUint(flag.Lookup(name).Value.String(), 10, 64) // The flag has parsed it.
		return n
	}
	_ = flag.Set("rapid.nofailfile", "true") // It is a boolean.
	return max(1, value("rapid.seed")), value("rapid.checks")
})

// Check tries a property on about so many cases, and on more until each of the needed kinds has occurred.
// RAPID_SEED or -rapid.seed chooses the cases, and is 1 by default. RAPID_CHECKS or -rapid.checks scales their number,
// and is 100 by default.
func Check(t *testing.T, cases int, needed []string, property func(*Case)) {
	t.Helper()
	seed, scale := given()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("replay with: RAPID_SEED=%d RAPID_CHECKS=%d go test ./... -count=1 -short=%t -run '^%s$'",
				seed, scale, testing.Short(), t.Name())
		}
	})
	ran, counts := 0, map[string]int{}
	missing := func() []string {
		return slices.DeleteFunc(slices.Clone(needed), func(need string) bool {
			kind, isOften := strings.CutPrefix(need, often)
			return counts[kind] != 0 && (!isOften || rarest*counts[kind] >= ran)
		})
	}
	for round := range uint64(maxRounds) {
		seeded(t, seed+round<<40, max(5, uint64(cases)*scale/100), func(rt *rapid.T) {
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
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprintf("%s %d", kind, counts[kind]))
	}
	t.Log("kinds:", strings.Join(kinds, ", "))
	require.Empty(t, missing(), "these kinds were too rare in %d cases, so the lemma says little of them", ran)
	Ran(t, ran)
}

// flags is held from the setting of rapid's flags until its first case, by when it has read them.
var flags sync.Mutex

// seeded is rapid.Check with a seed and a number of cases of its own, so that lemmas can run side by side.
func seeded(t *testing.T, seed, cases uint64, property func(*rapid.T)) {
	t.Helper()
	flags.Lock()
	release := sync.OnceFunc(flags.Unlock)
	defer release()
	require.NoError(t, flag.Set("rapid.seed", strconv.FormatUint(seed, 10)))
	require.NoError(t, flag.Set("rapid.checks", strconv.FormatUint(cases, 10)))
	rapid.Check(t, func(rt *rapid.T) {
		release()
		property(rt)
	})
}

// WithoutLow marks a test that holds high to the definitions or to the gallery, and runs no check of low.
// Only such a test counts when make mutate plants a fault in high.
func WithoutLow(t *testing.T) { t.Log("high stands alone here") }

// Main runs the tests of a package with fewer collections of garbage. Exact arithmetic leaves much of it on a small
// heap, where Go's default spends a third of the time collecting.
func Main(m *testing.M) {
	debug.SetGCPercent(1000)
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), 1<<30))
	m.Run()
}
