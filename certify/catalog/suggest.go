package catalog

import (
	"regexp"
	"strings"

	"github.com/agnivade/levenshtein"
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
		if d := levenshtein.ComputeDistance(typed, bare(spelling)); d < least {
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
