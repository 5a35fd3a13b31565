package catalog

import (
	"regexp"
	"strings"
)

var (
	digits      = regexp.MustCompile(`\d+`)
	punctuation = regexp.MustCompile(`[-_ ]|\.ine$`)
)

// nearest returns the catalogue name that a mistyped name most resembles, if there is a close one.
func nearest(name string) (string, bool) {
	const longest = 64 // No longer string is a slip for a name, and comparing takes quadratic time.
	if len(name) > longest {
		return "", false
	}
	bare := func(s string) string { return punctuation.ReplaceAllString(strings.ToLower(s), "") }
	typed := bare(name)
	best, least := "", min(2, len(typed)/4)+1
	consider := func(suggestion, spelling string) {
		if d := editDistance(typed, bare(spelling)); d < least {
			best, least = suggestion, d
		}
	}
	numerals := digits.FindAllString(name, -1)
	for _, f := range families {
		member := strings.Join(append([]string{f.stem()}, numerals...), "_")
		if len(numerals) == f.arity() {
			consider(member, member)
		} else {
			consider(f.Name, member)
		}
	}
	for _, s := range singles {
		consider(s.Name, s.Name)
	}
	return best, best != ""
}

// editDistance counts the fewest insertions, deletions and replacements of a byte that turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1) // Invariant: row[j] is the distance from a[:i] to b[:j].
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		next := []int{i + 1}
		for j := range len(b) {
			replace := row[j]
			if a[i] != b[j] {
				replace++
			}
			next = append(next, min(replace, row[j+1]+1, next[j]+1))
		}
		row = next
	}
	return row[len(b)]
}
