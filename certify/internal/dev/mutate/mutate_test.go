package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// toy copies the toy module to a fresh folder, with the given list of equivalent faults.
func toy(t *testing.T, equivalents string) config {
	t.Helper()
	c := config{
		root: t.TempDir(), targets: []string{"./calc"}, tests: []string{"./..."},
		equivalents: "equivalent.txt", remembered: ".build/survivors.txt",
		only: regexp.MustCompile(""), grace: time.Minute, memoryMiB: 64, progress: io.Discard, listed: true,
	}
	require.NoError(t, os.CopyFS(c.root, os.DirFS("testdata/toy")))
	write(t, c, "go.mod", "module toy\n\ngo 1.26\n")
	write(t, c, c.equivalents, equivalents)
	return c
}

func write(t *testing.T, c config, name, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(c.root, name), []byte(text), 0o600))
}

func keys(faults []*fault) []string {
	var keys []string
	for _, f := range faults {
		keys = append(keys, strings.TrimPrefix(f.key, "calc/calc.go: "))
	}
	return keys
}

func TestEveryKindOfFaultIsFound(t *testing.T) {
	c := toy(t, "")
	write(t, c, "calc/twice.go", "package calc\n\nfunc twice(a bool) (bool, bool) { return !a, !a }\n")
	packages, err := load(t.Context(), c)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"Max: a < b -> a >= b",
		"Max: a < b -> a <= b",
		"Untested: !ok -> ok",
		`Greet: "hello " + name -> "hello " - name`,
		"High: bits.Add64(a[1], b[1], carry) -> bits.Add64(a[1], b[1], 0)",
		"List.Heads: for _, row := range rows -> one turn",
		"List.Heads: row != nil -> row == nil",
		"List.Heads: sum += row[0] -> sum -= row[0]",
		"Clamp: x <= 9 -> x > 9",
		"Clamp: x <= 9 -> x < 9",
		"Guard: recover() != nil -> recover() == nil",
		"Guard: *count+1 -> *count-1",
		"Guard: *count+1 -> *count",
		"Fill: for !done -> one turn",
		"Fill: !done -> done",
		"Sign: body -> return nil",
		"Sign: case negative { return } -> {}",
		`Checks["all"].Run: func(a, b, c bool) error {...} -> return nil`,
		`Checks["all"].Run: a && b && c -> a && b || c`,
		`Checks["all"].Run: a && b && c -> c`,
		`Checks["all"].Run: a && b && c -> a && b`,
		`Checks["all"].Run: a && b -> a || b`,
		`Checks["all"].Run: a && b -> b`,
		`Checks["all"].Run: a && b -> a`,
		`Checks["all"].Run: if a && b && c { return } -> {}`,
		"calc/twice.go: twice: !a -> a #1",
		"calc/twice.go: twice: !a -> a #2",
	}, keys(findFaults(packages[0], c)))
}

// A slip takes the nearest name of the same type that is in scope, and leaves the wording of an error alone.
func TestSlips(t *testing.T) {
	c := toy(t, "")
	write(t, c, "calc/slip.go", `package calc

import "fmt"

type box struct {
	low, high int
	name      string
}

func (b *box) take(all []bool, far, near int) error {
	for _, skip := range all {
		if skip {
			continue
		}
		b.low = near
	}
	later := 0
	return fmt.Errorf("%w", &fault{far, later})
}

type fault struct{ at, with int }

func (*fault) Error() string { return "" }
`)
	packages, err := load(t.Context(), c)
	require.NoError(t, err)
	others := keys(findFaults(packages[0], c))
	c.slips = true
	assert.Equal(t, []string{
		"calc/slip.go: box.take: continue -> break",
		"calc/slip.go: box.take: b.low = near -> {}",
		"calc/slip.go: box.take: b.low -> b.high",
		"calc/slip.go: box.take: near -> far",
	}, slices.DeleteFunc(keys(findFaults(packages[0], c)), func(key string) bool {
		return slices.Contains(others, key) || !strings.HasPrefix(key, "calc/slip.go")
	}))
}

func TestRunThenRerunTheSurvivors(t *testing.T) {
	c := toy(t, `
calc/calc.go: Max: a < b -> a <= b
calc/calc.go: Clamp: x <= 9 -> x < 9
	At the bound both branches agree.
calc/calc.go: Max: a < b -> a >= b
calc/calc.go: Gone: a -> b
calc/elsewhere.go: Elsewhere: !ok -> ok
	Wrong, out of date, and for another machine.
`)
	r, err := run(t.Context(), c)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"Untested: !ok -> ok",
		"Guard: *count+1 -> *count-1",
		"Guard: *count+1 -> *count",
		"Fill: for !done -> one turn",
		`Checks["all"].Run: a && b && c -> a && b`,
		`Checks["all"].Run: a && b -> a || b`,
		`Checks["all"].Run: a && b -> b`,
		`Checks["all"].Run: a && b -> a`,
	}, keys(r.survivors))
	assert.Equal(t, []staleEntry{
		{"calc/calc.go: Max: a < b -> a >= b", "is killed by calc.Example"},
		{"calc/calc.go: Gone: a -> b", "matches no fault"},
	}, r.stale)
	assert.Equal(t, score{killed: 13, exhausted: 1, equivalent: 2, survived: 8, illTyped: 2}, r.total)
	assert.False(t, r.clean())

	var printed strings.Builder
	r.print(&printed)
	assert.Contains(t, printed.String(),
		"# calc/calc.go:17 survives, as no test gets there\ncalc/calc.go: Untested: !ok -> ok\n")
	assert.Regexp(t, `calc +23 +13 +1 +2 +8 +61.9% +2\n`, printed.String())

	write(t, c, c.equivalents, "")
	write(t, c, "calc/more_test.go",
		"package calc\n\nfunc ExampleUntested() {\n\tif Untested(true) {\n\t\tpanic(0)\n\t}\n\t// Output:\n}\n")
	c.survivors, c.only = true, regexp.MustCompile(`calc.go:(Untested|Max)$`)
	r, err = run(t.Context(), c)
	require.NoError(t, err)
	assert.Equal(t, score{killed: 1}, r.total)
	assert.True(t, r.clean())
	remembered, err := readSurvivors(c)
	require.NoError(t, err)
	assert.Len(t, remembered, 7, "the survivors that were not tried again")
}

// A fault of size survives small tests, and a fault in the specification survives all but its own judges.
func TestSizeAndConditions(t *testing.T) {
	c := toy(t, "")
	write(t, c, "calc/check.go", `package calc

import "errors"

func Check(list []int32) error {
	for _, x := range list {
		if int(x) != 0 {
			return errors.New("not zero")
		}
	}
	return nil
}
`)
	write(t, c, "calc/calc_test.go", `package calc

import "testing"

func TestForgery(t *testing.T) {
	if Check(append(make([]int32, 10), 1)) == nil {
		t.Fail()
	}
}

func TestTwin(t *testing.T) {
	if Check([]int32{-1}) == nil || Check([]int32{0}) != nil {
		t.Fail()
	}
}
`)
	c.only, c.spec, c.tuned, c.gallery = regexp.MustCompile("check.go"), "calc", "calc", "TestForgery"
	r, err := run(t.Context(), c)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"calc/check.go: Check: for _, x := range list -> cut at 64",
		"calc/check.go: Check: for _, x := range list -> cut at 256",
		"calc/check.go: Check: int(x) != 0 -> int(x) > 0, alone",
		"calc/check.go: Check: int(x) -> uint8(x)",
	}, keys(r.survivors))
}

func TestAnEndlessLoopIsKilled(t *testing.T) {
	c := toy(t, "")
	write(t, c, "calc/spin.go", "package calc\n\nfunc spin(done bool) {\n\tfor !done {\n\t}\n}\n")
	write(t, c, "calc/calc_test.go", "package calc\n\nfunc Example() {\n\tspin(true)\n\t// Output:\n}\n")
	c.only, c.grace = regexp.MustCompile("spin"), 100*time.Millisecond
	r, err := run(t.Context(), c)
	require.NoError(t, err)
	assert.Equal(t, score{killed: 1, exhausted: 1, survived: 1}, r.total)
}

func TestRunsThatWouldProveNothingAreRefused(t *testing.T) {
	c := toy(t, "")
	write(t, c, "calc/calc_test.go", "package calc\n\nfunc Example() {\n\t// Output: something\n}\n")
	_, err := run(t.Context(), c)
	require.ErrorContains(t, err, "calc.Example fails without a fault")

	c.only = regexp.MustCompile("Missing")
	_, err = run(t.Context(), c)
	require.ErrorContains(t, err, "no function with faults matches")

	c.survivors = true
	_, err = run(t.Context(), c)
	require.ErrorContains(t, err, "needs an earlier run")
}

func TestEveryEquivalentNeedsOneReason(t *testing.T) {
	for text, want := range map[string]string{
		"a":                "line 2: an indented reason must follow a",
		"a\n\nb\n\treason": "line 2: an indented reason must follow a",
		"a\n why\na\n why": "line 3: listed twice",
	} {
		_, err := parseEquivalents(text)
		assert.ErrorContains(t, err, want)
	}
	_, err := readEquivalents(config{root: ".", equivalents: "equivalent.txt"})
	assert.NoError(t, err, "the project's own list")
}
