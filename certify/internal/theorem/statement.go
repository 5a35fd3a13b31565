package theorem

import (
	"embed"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"text/template"
	"unicode"
)

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*"))

// render fills in a template. Those are ours and write to memory, so a failure is a bug.
func render[T *statement | []counterexample](name string, values T) string {
	var b strings.Builder
	if err := templates.ExecuteTemplate(&b, name, values); err != nil {
		panic(err)
	}
	return b.String()
}

// A statement is a claim as the template answer.v takes it.
type statement struct {
	Title, Variables                           comment
	Dimension, Count                           int
	Inequalities, Equations, Generators, Lines list
	FromGenerators, Empty, AddedOrigin         bool
}

// A comment is text that can neither end a Coq comment nor begin one: it has no star and no quote.
type comment string

const maxComment = 2000

// commentOf is the only way by which a user's text gets into a project.
func commentOf(text string) comment {
	runes := []rune(text)
	if len(runes) > maxComment {
		runes = append(runes[:maxComment], '.', '.', '.')
	}
	for k, r := range runes {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(" _-+=<>.,:;/'!&^()[]", r) {
			runes[k] = '?'
		}
	}
	return comment(runes)
}

// A list is one of the four in a statement.
type list struct {
	Name   string
	Stored bool
	rows   [][]*big.Rat
}

// piece is the most rows in one list literal. Coq's parser recurses on them.
const piece = 500

// Numerals spells the rows as a Coq list.
func (l list) Numerals() string {
	if len(l.rows) == 0 {
		return "[::]"
	}
	var pieces []string
	for rows := range slices.Chunk(l.rows, piece) {
		lines := make([]string, len(rows))
		for i, row := range rows {
			entries := make([]string, len(row))
			for k, x := range row {
				entries[k] = x.RatString()
			}
			lines[i] = "  [:: " + strings.Join(entries, "; ") + "]"
		}
		pieces = append(pieces, "[::\n"+strings.Join(lines, ";\n")+"\n]%Q")
	}
	return strings.Join(pieces, " ++ ")
}

// Vectors is the list as a check takes it.
func (l list) Vectors() string {
	if l.Stored {
		return "(stored_vectors Data.answer)"
	}
	return fmt.Sprintf("(map cleared %s)", l.Name)
}

// Reason is the lemma by which Vectors stands for the list.
func (l list) Reason() string {
	if l.Stored {
		return "(stored Data.answer)"
	}
	return fmt.Sprintf("(plain %s)", l.Name)
}

func statementOf(c *claim, label Label) *statement {
	return &statement{
		Title: commentOf(label.Title), Variables: commentOf(strings.Join(label.Variables, ", ")),
		Dimension: c.columns - 1, Count: len(c.answer().rows),
		Inequalities:   list{"inequalities", c.stored && c.fromGenerators, c.byRows.rows},
		Equations:      list{"equations", false, c.byRows.linearity},
		Generators:     list{"generators", c.stored && !c.fromGenerators, c.byGenerators.rows},
		Lines:          list{"lines", false, c.byGenerators.linearity},
		FromGenerators: c.fromGenerators, Empty: c.empty, AddedOrigin: c.addedOrigin,
	}
}

func statementText(c *claim, label Label) string { return render("answer.v", statementOf(c, label)) }
