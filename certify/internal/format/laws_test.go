package format

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The readers keep two laws. Each dialect below is a way to spell a drawn polyhedron, and inherits both.

// A spelling is a text in three parts, and what its format can tell.
type spelling struct {
	head    string
	rows    []string
	tail    string
	layout  table.Layout
	dense   bool // Each row has all its numbers, so that one more or less shows.
	counted bool // The file says how many rows it has.
	closed  bool // The file says where it ends.
}

// A dialect spells a file. It first makes the file one that it can spell, and gives it the names that it will have.
type dialect func(s speller, f *poly.File) spelling

var dialects = map[string]dialect{
	"block": blockDialect, "table": tableDialect, "sized": sizedDialect, "OFF": offDialect, "kinds": kindsDialect,
	"JSON": jsonDialect, "PORTA": portaDialect, "PANDA": pandaDialect, "relations": relationsDialect,
	"LP": lpDialect, "MPS": mpsDialect, "Normaliz": normalizDialect,
}

var unmarked = strings.NewReplacer("«", "", "»", "")

// read returns what a spelling is read as, with other rows and another tail, in any encoding.
func (s speller) read(want *poly.File, p spelling, rows []string, tail string) (got, text string, err error) {
	o := Options{Layout: p.layout, Wants: poly.Wants{Objective: want.Objective != nil, Projection: want.Onto != nil}}
	if s.snap {
		o.Snap = big.NewRat(1, 1e6)
	}
	text = unmarked.Replace(p.head + strings.Join(rows, "") + tail)
	f, err := Read(strings.NewReader(s.encode(text)), o)
	if err != nil {
		return "", text, err
	}
	return reading(f), text, nil
}

// eachDialect tries a law on drawn files, in each dialect.
func eachDialect(t *testing.T, cases int, law func(s speller, f *poly.File, p spelling)) {
	for name, spell := range dialects {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			lemma.Check(t, cases, []string{lemma.Often("tried")}, func(c *lemma.Case) {
				s := newSpeller(c)
				f := s.drawFile()
				law(s, f, spell(s, f))
			})
		})
	}
}

// Law 1: every spelling of a polyhedron reads back, with its names and its question.
func TestEverySpellingReadsBack(t *testing.T) {
	eachDialect(t, 400, func(s speller, f *poly.File, p spelling) {
		got, text, err := s.read(f, p, p.rows, p.tail)
		require.NoError(s, err, text)
		require.Equal(s, reading(f), got, text)
		s.Saw("tried")
	})
}

// junk is what stands in the place of a number in a damaged file.
var junk = []string{"?", "$5", "2^2", "1..2", "1//2", "1/0 ", "1#2", "½", "10²", "٣", "1\x002", "\ufffd1", "1-", "1e",
	"1O", "nan", "NaN", "n/a", "#N/A", "#DIV/0!", "#WERT!", "2 * 3", "2 * pi", "sqrt(2)", "50 %", "(5)"}

var marked = regexp.MustCompile(`«[^»]*»`)

// Law 2: a file that has lost a row, or has a damaged one, is refused wherever its format can tell. In particular, the
// damaged row never passes for a title, a header or a comment.
func TestDamageIsNeverSilent(t *testing.T) {
	eachDialect(t, 400, func(s speller, f *poly.File, p spelling) {
		if len(p.rows) < 3 { // Fewer rows do not show what a whole one is like.
			return
		}
		i := gen.Pick(s.T, []int{0, 0, 1, len(p.rows) - 1}, "row")
		rows, tail, row := slices.Clone(p.rows), p.tail, p.rows[i]
		at := gen.Pick(s.T, marked.FindAllStringIndex(row, -1), "number")
		before, after := row[:at[0]], row[at[1]:]
		between := separatorOf.FindStringSubmatch(strings.Join(p.rows, ""))
		switch damage := s.one("junk", "junk", "lost number", "extra number", "lost row", "cut short"); {
		case damage == "junk" && p.dense:
			rows[i] = before + gen.Pick(s.T, junk, "junk") + after
		case damage == "junk": // In a sum, the later ones could be a term or a label.
			rows[i] = before + gen.Pick(s.T, junk[:slices.Index(junk, "1-")], "junk") + after
		case damage == "lost number" && p.dense:
			rows[i] = before + after
		case damage == "extra number" && p.dense && between != nil:
			rows[i] = row[:at[1]] + between[1] + "7" + after
		case damage == "lost row" && p.counted:
			rows[i] = ""
		case damage == "cut short" && (p.counted || p.closed):
			rows, tail = rows[:max(1, i)], ""
		default:
			return
		}
		got, text, err := s.read(f, p, rows, tail)
		require.Error(s, err, "%s\nis read as %s", text, got)
		_ = requireClear(s, err)
		s.Saw("tried")
	})
}

// separatorOf finds what stands between two numbers of a row.
var separatorOf = regexp.MustCompile(`»([^«\n]+)«`)
