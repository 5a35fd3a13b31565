package lp

import (
	"cmp"
	"iter"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// The grammar of LP, in which a line may end between any two tokens, and must end after a constraint:
//
//	file       = ("maximize" | "minimize") [name ":"] [sum] {section} "end"
//	section    = "subject to" {constraint} | "bounds" {bound} | ("general" | "binary") {name}
//	constraint = [name ":"] [number sign] sum sign number
//	bound      = name "free" | [number sign] name [sign number]
//	sum        = ["+" | "-"] term {("+" | "-") term}
//	term       = number | [number ["*"]] name
const nameStart = "\\pL!\"#$%&(),;?@_`'{}|~\\x{fffd}"

var (
	keyword = regexp.MustCompile(`(?i)^(\s*)(?:(max(?:imi[sz]e|imum)?)|(min(?:imi[sz]e|imum)?)|` +
		`(subject\s+to|such\s+that|s\.t\.|st\.?|lazy\s+constraints(?:\s+-?\d\s*$)?)|(bounds?)|` +
		`(gen(?:erals?)?|int(?:egers?)?)|(bin(?:ary|aries)?)|(end)|` +
		`(semi-continuous|semis?|sos|user\s+cuts|general\s+constraints))(?:\s*:?\s*$|(\s+[^\s:<=>]))`)
	token = regexp.MustCompile(`^(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(<=?|=<|≤)|(>=?|=>|≥)|` +
		`([` + nameStart + `](?:[` + nameStart + `\pM\d./]|\[[^\s\]]+\])*)|==|.)`)
	operand      = regexp.MustCompile(`[^,;/()\d.][^,;/()]*`)                  // a part of a name that could be one itself
	glpkConstant = regexp.MustCompile(`(?m)^\\\* constant term = (\S+) \*\\$`) // GLPK's comment on its objective
)

// A kind of token is one of these, or else its only character.
const (
	maximize = iota + 1
	minimize
	subjectTo
	bounds
	general
	binary
	end
	unsupported
	number
	name
)

type lexeme struct {
	kind byte
	text string
	at   int
}

// A parser reads the tokens of a text, a line at a time, and keeps its first error.
type parser struct {
	*model
	nextLine func() (scan.Line, bool)
	ahead    []lexeme
	last     lexeme
	section  byte
	err      error
}

// cutKeyword returns the keyword that a line begins with, if any. One that is indented must stand alone, unless it is
// the first, as a variable may have its name.
func cutKeyword(code string, isFirst bool) (kind byte, word, rest string) {
	m := keyword.FindStringSubmatchIndex(code)
	if m == nil {
		return 0, "", code
	}
	if hasMore := m[20] != -1; hasMore && m[3] != 0 && !isFirst {
		return 0, "", code
	} else if hasMore {
		rest = code[m[20]:]
	}
	for kind = maximize; m[2*kind+2] == -1; kind++ {
	}
	return kind, code[m[2*kind+2]:m[2*kind+3]], rest
}

func codeOf(l scan.Line) string {
	if code, _, _ := strings.Cut(l.Text, `\`); !strings.HasPrefix(code, "```") {
		return code
	}
	return ""
}

// Is reports whether a text has the sense of an objective, and then another keyword of LP. Below a title of up to 20
// lines, it needs both its constraints and its end.
func Is(text scan.Span) bool {
	titles, opened, constrained := 0, false, false
	for l := range text.Lines() {
		kind, _, rest := cutKeyword(codeOf(l), !opened)
		opened, constrained = opened || kind == maximize || kind == minimize, constrained || opened && kind == subjectTo
		if opened && kind > minimize && titles == 0 || constrained && kind == end || titles > 20 {
			return titles <= 20
		} else if !opened && (kind != 0 || strings.TrimSpace(rest) != "") {
			titles++
		}
	}
	return false
}

// peek returns the token k places ahead. After the last, and after an error, that is of no kind.
func (p *parser) peek(k int) lexeme {
	for len(p.ahead) <= k && p.err == nil {
		l, ok := p.nextLine()
		if !ok {
			break
		}
		kind, word, rest := cutKeyword(codeOf(l), p.last.kind == 0 && p.ahead == nil)
		if kind != 0 {
			p.ahead = append(p.ahead, lexeme{kind, word, l.Number})
		}
		for rest = strings.TrimSpace(rest); rest != ""; {
			m := token.FindStringSubmatch(rest)
			kind := max(rest[0], ' ')
			for group, named := range []byte{number, '<', '>', name} {
				if m[1+group] != "" {
					kind = named
				}
			}
			p.ahead, rest = append(p.ahead, lexeme{kind, m[0], l.Number}), strings.TrimSpace(rest[len(m[0]):])
		}
	}
	if len(p.ahead) <= k || p.err != nil {
		return lexeme{at: p.last.at}
	}
	return p.ahead[k]
}

func (p *parser) note(err error) {
	if p.err == nil {
		p.err = err
	}
}

// take takes the next token if it is of one of some kinds.
func (p *parser) take(kinds ...byte) bool {
	next := p.peek(0)
	if !slices.Contains(kinds, next.kind) {
		return false
	}
	p.last, p.ahead = next, p.ahead[1:]
	return true
}

func (p *parser) expect(what string, kinds ...byte) lexeme {
	switch next := p.peek(0); {
	case p.take(kinds...):
	case next.kind == 0:
		p.note(scan.Refuse(next.at, "the LP file is cut short: expected "+what))
	case next.kind == '[' || next.kind == '^':
		p.note(scan.Refuse(next.at, "a quadratic term, so this is no linear program"))
	default:
		p.note(scan.Refuse(next.at, "expected "+what+" in this LP file, but found "+scan.Quote(next.text)))
	}
	return p.last
}

// Read reads a text for which Is holds.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	next, stop := iter.Pull(text.Lines())
	defer stop()
	p := &parser{model: newModel(wants), nextLine: next}
	p.file.Minimize = p.expect("`Maximize` or `Minimize` (give --skip for a title)", maximize, minimize).kind == minimize
	if p.label(); p.peek(0).kind > unsupported {
		p.sum(p.objective)
	}
	for p.err == nil && !p.take(end) {
		section := p.expect("`End` or another keyword", subjectTo, bounds, general, binary, unsupported)
		for p.section = section.kind; p.peek(0).kind > unsupported; {
			switch section.kind {
			case subjectTo:
				p.constraint()
			case bounds:
				p.bounds()
			case general, binary:
				v := p.named()
				v.whole, v.binary = p.last.at, v.binary || section.kind == binary
			default:
				p.note(scan.Refuse(section.at, "a section "+scan.Quote(section.text)+" is not read"))
			}
		}
	}
	if more := p.peek(0); more.kind != 0 {
		p.note(scan.Doubt(more.at, more.text, "part of the program, move it above `End`", `a remark, start its line with \`))
	}
	if m := glpkConstant.FindStringSubmatch(text.Text); m != nil && p.err == nil && p.objective[0] == nil {
		p.objective[0], p.err = p.numbers.Entry(m[1], 0)
	}
	if p.note(p.checkNames()); p.err != nil {
		return nil, p.err
	}
	return p.polyhedron()
}

func (p *parser) label() string {
	if kind := p.peek(0).kind; kind != name && kind != number || p.peek(1).kind != ':' {
		return ""
	}
	p.take(name, number)
	text := p.last.text
	p.take(':')
	return text
}

// named reads a variable.
func (p *parser) named() *variable {
	word := p.expect("a variable", name)
	v, err := p.variable(word.text, word.at)
	p.note(err)
	v.uses, v.constrained = v.uses+1, v.constrained || p.section == subjectTo
	return v
}

func (p *parser) sum(f form) {
	for first := true; p.take('+', '-') || first; first = false {
		x, column, negative := poly.One, 0, p.last.kind == '-'
		if p.take('+', '-') { // Some programs write "+ -2 x".
			negative = negative != (p.last.kind == '-')
		}
		counted := p.take(number)
		if counted {
			var err error
			x, err = p.numbers.Entry(p.last.text, p.last.at)
			p.note(err)
		}
		if !counted || p.take('*') || p.peek(0).kind == name {
			column = p.named().column
		}
		if negative {
			x = new(big.Rat).Neg(x)
		}
		f.add(column, x)
	}
}

// valueLength returns how many of the next tokens make a number or an infinity with its sign, or 0.
func (p *parser) valueLength() int {
	k := 0
	if kind := p.peek(0).kind; kind == '+' || kind == '-' {
		k++
	}
	if next := p.peek(k); next.kind == number || isInfinity(next.text) {
		return k + 1
	}
	return 0
}

func isInfinity(word string) bool {
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity")
}

func (p *parser) value() (word string) {
	if p.valueLength() == 0 {
		p.expect("a number")
	}
	if p.take('+', '-') {
		word = p.last.text
	}
	p.take(number, name)
	return word + p.last.text
}

// leftEnd reads "number sign" if that comes next, and returns the sign as it would stand on the right.
func (p *parser) leftEnd() (sign byte, word string) {
	k := p.valueLength()
	if sign = map[byte]byte{'<': '>', '>': '<', '=': '='}[p.peek(k).kind]; k == 0 || sign == 0 {
		return 0, ""
	}
	word = p.value()
	p.take('<', '>', '=')
	return sign, word
}

// ends reads the ends around what middle reads, of which there must be one, and gives each to limit.
func (p *parser) ends(middle func(), limit func(sign byte, word string, at int) error) {
	left, word := p.leftEnd()
	if middle(); left != 0 {
		p.note(limit(left, word, p.last.at))
	}
	if next := p.peek(0).kind; left == 0 || next == '<' || next == '>' || next == '=' {
		right := p.expect("+, -, <=, >= or =", '<', '>', '=')
		if left != 0 && (left == '=' || right.kind == '=' || left == right.kind) {
			p.note(scan.Refuse(right.at, "the two signs must both be <=, or both be >="))
		}
		p.note(limit(right.kind, p.value(), right.at))
	}
}

func (p *parser) constraint() {
	c := &constraint{at: p.peek(0).at, name: p.label(), form: form{}}
	p.ends(func() { p.sum(c.form) }, func(sign byte, word string, at int) error {
		return p.limit(&c.interval, sign, word, at)
	})
	if next := p.peek(0); next.kind != 0 && next.at == p.last.at {
		p.note(scan.Refuse(next.at, scan.Quote(next.text)+" follows a whole constraint; in an LP file the right side is "+
			"one number, which ends its line"))
	}
	p.constraints = append(p.constraints, c)
	p.note(poly.CheckSize(c.at, len(p.constraints), 1+len(p.variables)))
}

func (p *parser) bounds() {
	var v *variable
	if p.peek(0).kind == name && strings.EqualFold(p.peek(1).text, "free") {
		v = p.named()
		p.note(cmp.Or(p.bound(v, '>', "-inf", p.last.at), p.bound(v, '<', "inf", p.last.at)))
		p.take(name)
		return
	}
	p.ends(func() { v = p.named() }, func(sign byte, word string, at int) error { return p.bound(v, sign, word, at) })
}
