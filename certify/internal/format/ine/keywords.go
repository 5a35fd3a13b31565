package ine

import (
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// An effect is what we do about an option.
type effect int

const (
	unknown      effect = iota
	inequalities        // H-representation
	generators          // V-representation
	hull                // the same, to one program or the other
	linearity
	nonnegative
	unsupported // changes the polyhedron in a way that we do not follow
	objective
	searchLimit
	otherJob
	harmless // display and tuning
)

// keywords holds the options of lrs and cdd, as spelt by fold.
var keywords = func() map[string]effect {
	table := map[string]effect{}
	for e, words := range map[effect]string{
		inequalities: "h-representation",
		generators:   "v-representation",
		hull:         "hull",
		linearity:    "linearity linearity_set equality partial_enum",
		nonnegative:  "nonnegative",
		unsupported:  "project eliminate extract voronoi",
		objective:    "maximize minimize",
		searchLimit:  "truncate countonly maxdepth mindepth maxoutput maxcobases bound restart",
		otherJob:     "lponly lponly_d lponly_r lponly_rv testlin estimates redund redund_list volume triangulation",
		harmless: "allbases printcobasis incidence printslack geometric verbose debug dualperturb digits cache seed " +
			"checkpoint subtreesize startingcobasis adjacency input_adjacency input_incidence",
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = e
		}
	}
	return table
}()

func (e effect) changesPolyhedron() bool { return inequalities <= e && e <= unsupported }

func (e effect) takesNumbers() bool { return e == linearity || e >= unsupported }

// An option is a keyword with the numbers that follow it.
type option struct {
	word, spelling string
	effect         effect
	numbers        []string
	remark         bool // other text follows the numbers
	at             int
	inTail         bool
}

func isOptionSeparator(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:=", r) }

// parseOptions reads a line of options, or says that the line is prose. Options are keywords and their numbers with
// nothing else, except that a remark may follow a list such as "linearity 1 3".
func parseOptions(code string) (list []option, ok bool) {
	for word := range strings.FieldsFuncSeq(code, isOptionSeparator) {
		if e := keywords[scan.Fold(word)]; e != unknown {
			list = append(list, option{word: scan.Fold(word), spelling: word, effect: e})
			continue
		}
		if len(list) == 0 {
			return nil, false
		}
		last := &list[len(list)-1]
		if !last.effect.takesNumbers() || !scan.LooksNumeric(word) {
			last.remark = true
			return list, len(last.numbers) >= 2
		}
		last.numbers = append(last.numbers, word)
	}
	return list, true
}
