package ine

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// An effect is what we do about an option. Those from linearity on take numbers.
type effect int

const (
	unknown effect = iota
	representation
	nonnegative
	linearity
	projection
	unsupported // changes the polyhedron in a way that we do not follow
	objective
	ignored  // a limit on the search, or another job
	harmless // display and tuning
)

// keywords holds the options of lrs and cdd, in lower case.
var keywords = func() map[string]effect {
	table := map[string]effect{}
	for e, words := range map[effect]string{
		representation: "h-representation v-representation hull",
		nonnegative:    "nonnegative",
		linearity:      "linearity linearity_set equality partial_enum",
		projection:     "project eliminate",
		unsupported:    "extract voronoi",
		objective:      "maximize minimize",
		ignored: "truncate countonly maxdepth mindepth maxoutput maxcobases maxincidence bound restart lponly lponly_d " +
			"lponly_r lponly_rv testlin estimates redund redund_list volume triangulation",
		harmless: "allbases printcobasis incidence printslack geometric verbose debug dualperturb digits cache seed " +
			"checkpoint subtreesize startingcobasis adjacency input_adjacency input_incidence",
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = e
		}
	}
	return table
}()

// An option is a keyword with the numbers that follow it.
type option struct {
	word    string
	effect  effect
	numbers []string
	at      int
	inTail  bool
}

func optionWords(code string) []string {
	return strings.FieldsFunc(code, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:=", r) })
}

// parseOptions reads a line of options, or says that the line is prose. Options are keywords and their numbers with
// nothing else, except that a remark may follow a list such as "linearity 1 3".
func parseOptions(code string) (list []option, ok bool) {
	for _, word := range optionWords(strings.ToLower(code)) {
		if e := keywords[word]; e != unknown {
			list = append(list, option{word: word, effect: e})
		} else if len(list) == 0 {
			return nil, false
		} else if last := &list[len(list)-1]; last.effect >= linearity && scan.LooksNumeric(word) {
			last.numbers = append(last.numbers, word)
		} else {
			return list, len(last.numbers) >= 2
		}
	}
	return list, true
}

func areOptions(code string) bool { _, ok := parseOptions(code); return ok }

// isName says whether a first line such as "volume" or "project 3" is a name. Neither program acts on it there.
func isName(list []option) bool {
	e, numbers := list[0].effect, len(list[0].numbers)
	return len(list) == 1 && ((e == projection || e == unsupported) && numbers < 2 || e > objective && numbers == 0)
}

var (
	banner = regexp.MustCompile(`^\w+:lrslib_v`)
	// Neither program knows titles, so a keyword acts within one. These match the text that may be meant so.
	saysGenerators  = regexp.MustCompile(`(?i)(^|[\s*#%/])(v[-_ ]?rep(r\w*|s)?\pP?(\s|$)|hull(\s|$))`)
	namesGenerators = regexp.MustCompile(`(?i)\b(vertices|points|generators)\b|\.ext$`)
	saysOption      = regexp.MustCompile(`(?i)^(lin|equ)[\pL_-]*([\s,:=(\[]+\d+){2,}[)\]]?$|^linearity.*\d|` +
		`(^|\s)(linearity|equality|partial_enum|project|eliminate)\b.*\d\W+\d|` +
		`^non[-_ ]negative$|(^|\s)nonnegative(\s|$)`)
)

// readOptions returns the options on the two sides of a block, and the last line of other text that may say that the
// rows are generators. It takes the first line of prose as the title.
func readOptions(f *poly.File, s sections) (list []option, mention scan.Line, err error) {
	plain := !slices.ContainsFunc(f.Rows, func(row []*big.Rat) bool { return row[0].Sign() != 0 && !scan.IsOne(row[0]) })
	for k, side := range []scan.Span{s.head, s.tail} {
		inTail, open := k == 1, false // While open, a line of numbers continues the last option.
		for l := range side.Lines() {
			code := scan.Uncomment(l.Text)
			comment := l.Text[len(code):]
			code = strings.TrimSpace(code)
			found, ok := parseOptions(code)
			isProse := code != "" && (!ok || found == nil || !inTail && f.Name == "" && list == nil && isName(found))
			if !inTail && (isProse && (saysGenerators.MatchString(code) || namesGenerators.MatchString(code) && plain) ||
				saysGenerators.MatchString(comment) && !strings.Contains(comment, "hull")) {
				mention = l
			} else if saysOption.MatchString(strings.TrimLeft(comment, "*#%/ ")) {
				f.Notice(l.Number, "an option within a comment does not act here, though it may in lrs or cdd")
			}
			switch {
			case code == "":
			case !isProse:
				for _, opt := range found {
					opt.at, opt.inTail = l.Number, inTail
					list, open = append(list, opt), opt.effect >= linearity && opt.effect <= objective
				}
			case open && scan.LooksNumeric(code) && (list[len(list)-1].effect != objective ||
				len(list[len(list)-1].numbers) < f.Columns):
				list[len(list)-1].numbers = append(list[len(list)-1].numbers, optionWords(code)...)
			case saysOption.MatchString(code), inTail && strings.Contains(strings.ToLower(code), "v-representation"):
				return nil, mention, scan.Doubt(l.Number, code, "an option, write just its keyword and its numbers",
					"a title or a remark, start it with *")
			case scan.LooksNumeric(code) && (len(strings.Fields(code)) == f.Columns ||
				inTail && (list == nil || list[len(list)-1].effect < ignored)):
				return nil, mention, scan.Doubt(l.Number, code, "a row, move it between `begin` and `end` and count it",
					"a remark, start it with *")
			default:
				if open = false; !inTail && f.Name == "" && !banner.MatchString(code) {
					f.Name = code
				}
			}
		}
	}
	return list, mention, nil
}
