package format

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// The tests of this file go through the lists of words and layouts that make a file doubtful.

func assertNoticed(t *testing.T, meaning table.Meaning, texts ...string) {
	t.Helper()
	for _, text := range texts {
		assert.Empty(t, sample{meaning: meaning}.silently(text), "%q", text)
	}
}

// dressed returns a line as it may also stand: padded, with a comment, or among other lines of text.
func dressed(line string) []string {
	return []string{line, " " + line, line + " ", "\t" + line + "\t", line + " # so", "my title\n" + line,
		"\n* a remark\n" + line + "\n"}
}

func words(list string) []string { return strings.Split(list, "|") }

func TestEveryDoubtAboutABlock(t *testing.T) {
	for _, echo := range words("truncate|countonly|maxdepth 1|mindepth 1|maxoutput 1|maxcobases 1|restart V#1 R#0|" +
		"Lower bound on objective|Upper bound on objective|3 estimates") {
		const list = "V-representation\nbegin\n***** 2 rational\n1 8\nend\n"
		assertNoticed(t, table.None, "*"+echo+"\n"+list, list+"*"+echo+"\n")
	}
	for _, line := range words("non-negative|non_negative|Non negative|nonnegative variables|" +
		"all nonnegative|linearty 1 3|" +
		"lineality: 1, 3|equalities 1 3|equations = 1 3|partial_enums 1 3|linearity rows 1 3|with linearity 1 3|" +
		"an equality 1 3|V rep|Vrep.|v_representation|V-representation of it|my V-representation|the hull|a project|" +
		"to eliminate|# nonnegative|% hull|// V-representation|* V-representation|* linearity 1 3|" +
		"# voronoi|linearity 1 3 x") {
		for _, line := range dressed(line) {
			assertNoticed(t, table.None, line+"\n"+triangle)
		}
	}
	for _, line := range words("non-negative|Nonnegative too|linearty 1 3|LINEARTY 2 1 3|" +
		"linear 3 1 2 3|equal 1 3|linearity(1,3)|" +
		"linearity [2 1 3]|Linearity: rows 1 3|see equality 1 3|V-representation|a V-representation|to project") {
		for _, line := range dressed(line) {
			assertNoticed(t, table.None, triangle+line)
			if !strings.Contains(line, "V-") {
				assertNoticed(t, table.None, line+"\n"+triangle)
			}
		}
	}
	for _, pair := range [][2]string{{"1 3", "0"}, {"0", "1 3"}, {"1 3", "2 1 3"}, {"2 1 3", "1 3"}, {"2 1 3", "2 2 3"}} {
		first, second := "linearity "+pair[0]+"\n", "linearity "+pair[1]+"\n"
		assertNoticed(t, table.None, first+second+triangle, first+triangle+second, triangle+first+second)
	}
	for _, option := range words("truncate|countonly|maxdepth 1|mindepth 1|maxoutput 1|maxcobases 1|" +
		"bound 1|restart 1|" +
		"lponly|lponly_d|lponly_r|lponly_rv|testlin|estimates 1|redund 0 0|redund_list 1 1|volume|triangulation") {
		assertNoticed(t, table.None, triangle+option, "title\n"+option+"\n"+triangle)
	}
	for _, option := range words("linearity|linearity_set|equality|partial_enum|project|eliminate") {
		for _, list := range words("|1|1 0|1 4|1 -1|1 1.5|1 1/1|2 1|1 1 2|0 1|-1 1|1 1\n2|1 1\n" + option + " 1 2") {
			assertNoticed(t, table.None, triangle+option+" "+list, "title\n"+option+" "+list+"\n"+triangle)
		}
	}
	for _, tail := range words("maximize|maximize 0 1|minimize 0 1 1 1|maximize 0 1 1/0|maximize 0 1 x|project 1 3|" +
		"maximize 0 1 0\nminimize 0 0 1|minimize 0 1 0\nminimize 0 0 1|maximize 0 1 0 maximize 0 0 1|" +
		"project 1 1\neliminate 1 1|eliminate 2 1 2\nproject 1 1|project 1 1\nextract 1 1") {
		assertNoticed(t, table.None, triangle+tail)
	}
}

// However many numbers stand on a line, a block is read in silence only if lines and rows fit into each other, and the
// size could not be the other way round.
func TestEveryShapeOfABlock(t *testing.T) {
	for m := 1; m < 7; m++ {
		for n := 2; n < 7; n++ {
			for lines := 1; lines < 13; lines++ {
				for width := 1; width < 13; width++ {
					text := fmt.Sprintf("begin\n%d %d integer\n%send", m, n, strings.Repeat(strings.Repeat("1 ", width)+"\n", lines))
					want := lines*width == m*n && (n%width == 0 || width%n == 0) && (width != m || m == n || m == 1)
					assert.Equal(t, want, sample{}.silently(text) != "", "%q", text)
				}
			}
		}
	}
}

func TestEveryDoubtAboutATable(t *testing.T) {
	const rows = "\n5 -1 0\n0 -1 1\n"
	for _, meaning := range []table.Meaning{table.BPlusAx, table.ACommaB, table.Points} {
		for _, title := range words("POINTS|VERTICES|RAYS|INPUT_RAYS|LINEALITY_SPACE|INPUT_LINEALITY|" +
			"INEQUALITIES|FACETS|" +
			"EQUATIONS|AFFINE_HULL|amb_space 3|inequalities|equations 2|inhom_inequalities 2|inhom_equations|cone|cone 2|" +
			"polytope 2|vertices 2|OFF|COFF|NOFF|STOFF|4OFF|nOFF|Inequalities|Inequalities:|Equations|Rays:|" +
			"Lines|Conical Hull|" +
			"CONV_SECTION|V-representation|H-representation|hull|nonnegative|linearity 1 1|0 1 2|1O 2O 3O|z y x") {
			for _, title := range dressed(title) {
				assertNoticed(t, meaning, title+rows)
			}
		}
		for _, cell := range words("nan|-NaN|inf|+Infinity|pi|-pi|sqrt(2)|NA|n/a|null|None|#REF!|#N/A|#N/D|#NV|-|?|...") {
			for _, cell := range []string{cell, strings.ToUpper(cell)} {
				assertNoticed(t, meaning, fmt.Sprintf("%s,%[1]s\n1,2\n5,4\n", cell), fmt.Sprintf("A,2\n%s,4\nB,5\n", cell))
			}
		}
		assertNoticed(t, meaning, "0,0\n####,3\n1,0\n", "0;0\n##;3\n1;0\n", "0\t0\n###\t3\n1\t0\n", rows+"end\n")
		for _, between := range words(",|;|\t") {
			for _, text := range words("½,½\n1,0\n0,0|−1O,−2O\n1,0\n0,0|+1l,.5S\n1,0\n0,0|x,y,z\n,5,2\n,3,4|" +
				"x,y,z\n5,,2\n3,,4|" +
				"x,y,z\n5,2,\n3,4,|5,,2\n3,1,4|3,1,4\n5,,2|3,1,4\n,5,2|3,1,4\n5,2,|5,2\n3,1,4|a,5,2\n7,1,4|7,1,4\na,5,2") {
				assertNoticed(t, meaning, strings.ReplaceAll(text, ",", between))
			}
		}
		for _, b := range words("b|B|rhs") {
			for place := range 3 {
				text := strings.Join(slices.Insert(words("x|y"), place, b), " ") + rows
				assert.Equal(t, meaning == table.Points || place == map[table.Meaning]int{table.ACommaB: 2}[meaning],
					sample{meaning: meaning}.silently(text) != "", "%q", text)
			}
		}
		for _, title := range words("Vertices|Convex Hull:") {
			assert.Equal(t, meaning == table.Points, sample{meaning: meaning}.silently(title+rows) != "", title)
		}
	}
}

func TestEveryDoubtAboutPorta(t *testing.T) {
	const rows = "INEQUALITIES_SECTION\nx1 + x3 <= 1\n"
	for _, section := range words("LOWER_BOUNDS\n0 0 0|UPPER_BOUNDS\n1 1 1|ELIMINATION_ORDER\n0 1|" +
		"ELIMINATION_ORDER\n0 1 2 3|" +
		"ELIMINATION_ORDER\n0 1 -1|ELIMINATION_ORDER\n0 1 0\nELIMINATION_ORDER\n1 0 0|VALID\n0 0 0\n1 1 1|" +
		"DIM = 4|DIM = x|" +
		"Names: x y|CONV_SECTION\n0 0 0|Maps\nx1 x2|Maps\nx1 x2 x3 x1|Maps\nx1 x2 x4") {
		assertNoticed(t, table.None, "DIM = 3\n"+section+"\n"+rows+"END\n", "DIM = 3\n"+rows+section+"\nEND\n")
	}
	for _, line := range words("x1 + (2)x2 <= 2|x1 <= (2) 3|x1 <= 3 (1)|(1)(2) x1 <= 3|(1/2) x1 <= 3|" +
		"(-1) x1 <= 3|(1 x1 <= 3") {
		assertNoticed(t, table.None, "DIM = 3\n"+rows+line+"\nEND\n", "x1 >= 0\n"+line+"\n")
	}
	for _, line := range words("a <= 1e-3|2e1 >= a|a <= 1E+2 + E|a < 1|a > 1|a <= 1 <= 2|a <=|<= 1|" +
		"a b <= 1|a <= 1,5|A <= 1|" +
		"a + <= 1|a - - b <= 1|a * 2 <= 1|2 3 a <= 1|a / 2 <= 1|a <= 1;|a =! 1|a <== 1|2 * <= 1|a <= 1, b >= 0") {
		assertNoticed(t, table.None, "Names: a b e e1 E\n"+line+"\n", "Names: a b e e1 E\na >= 0\n"+line+"\nb >= 0\n")
	}
}

// Wherever a letter after a number could be an exponent, that is said, with whatever sign it comes.
func TestEveryDoubtAboutAnExponent(t *testing.T) {
	for _, sign := range words("|+|-|\u2212|\u2010|\u2011|\u2012|\u2013|\uff0d") {
		for _, letter := range words("e|E|d|D") {
			word, name := "4.0"+letter+sign+"1", letter+map[bool]string{true: "1"}[sign == ""]
			for _, text := range []string{
				"Names: x " + name + "\nx <= " + word, name + " >= 0\nx <= " + word,
				"Names: x " + name + "\nMaps:\n" + word + " x\nInequalities:\nx >= 0",
			} {
				f, err := Read(strings.NewReader(text), table.None)
				if err == nil {
					assert.Contains(t, fmt.Sprint(f.Notices), "an exponent or a variable", text)
				} else {
					assert.ErrorContains(t, err, "an exponent or a variable", text)
				}
			}
		}
	}
	assert.Len(t, mustRead(t, "Names: x e\nx <= 2e-3\nx >= 1e+1", table.None).Notices, 2, "one for each line")
	assert.Equal(t, "H 1/1000 -1, in 1", sample{}.silently("x1 <= 1e\u22123"))
	for _, gap := range words(" |\t|*| * ") { // Apart from the number, it is a variable.
		assert.Equal(t, "H 5 -2 -1, in 2 [e2 e]", reading(mustRead(t, "2"+gap+"e2 + 1"+gap+"e-3 <= 2", table.None)))
	}
}

// A column that counts is left out under the words for an index, and under no name that only holds one of them.
func TestEveryNameOfAnIndex(t *testing.T) {
	columns := func(name string) int {
		return mustRead(t, name+",y\n0,5\n1,7\n2,4\n", table.Points).Columns - 1
	}
	for _, word := range words("id|index|row|no|nr") {
		assert.Equal(t, []int{1, 1}, []int{columns(word), columns(strings.ToUpper(word))}, word)
		for _, name := range []string{"ac" + word, "x_" + word, word + "e", word + "_x", word + "2", word + word, word[:1]} {
			assert.Equal(t, 2, columns(name), name)
		}
	}
}

// A column that fails to count in any one cell is data.
func TestEveryBreakInAnIndex(t *testing.T) {
	for _, m := range []int{3, 4, 70} {
		for k := range 2 * m {
			text := "row,y\n"
			for i := range m {
				text += fmt.Sprint(k/m+i, map[bool]string{true: ".5"}[i == k%m], ",7\n")
			}
			assert.Equal(t, 3, mustRead(t, text, table.Points).Columns, text)
		}
	}
}

// A label before a name could be its coefficient, whichever row it stands on, and whatever its number.
func TestEveryLabel(t *testing.T) {
	for k := range 3 * 4 {
		above, label := strings.Repeat("x1 >= 0\n", k%3), fmt.Sprint("(", k/3, ")")
		assertNoticed(t, table.None, above+label+"x1 <= 1\n", above+label+"x2 + x1 = 1\n")
		assert.Equal(t, k/3 == 1+k%3, sample{}.silently(above+label+" -x1 <= 1\n") != "", k)
	}
}

// A table of small numbers is easily taken for a size, a header or an index. Each is read as all its rows, or has a
// notice that names what is left out.
func TestEveryTinyTable(t *testing.T) {
	t.Parallel()
	for _, shape := range [][2]int{{1, 3}, {3, 1}, {4, 1}, {2, 2}, {3, 2}, {2, 3}} {
		m, n := shape[0], shape[1]
		for k := range 1 << (2 * m * n) {
			var rows []string
			for i := range m {
				var cells []string
				for j := range n {
					cells = append(cells, fmt.Sprint(k>>(2*(i*n+j))&3))
				}
				rows = append(rows, strings.Join(cells, " "))
			}
			for _, between := range words(" |,|;|\t") {
				text := strings.ReplaceAll(strings.Join(rows, "\n"), " ", between)
				f, err := Read(strings.NewReader(text), table.Points)
				require.NoError(t, err, text)
				if want := "V 1 " + strings.Join(rows, " | 1 "); show(f) != want {
					require.Contains(t, fmt.Sprint(f.Notices), "size", "%q is read as %s", text, show(f))
				}
			}
		}
	}
}

// The counts of OFF and of qhull must be those of the lines under them.
func TestEveryCountOfAFile(t *testing.T) {
	for k := range 4 * 4 * 3 * 3 * 2 {
		said, points, faces, listed, edges := 1+k%4, 1+k/4%4, k/16%3, k/48%3, k/144*3
		rows := strings.Repeat("2 5 7\n", points)
		text := fmt.Sprintln("OFF\n", said, faces, edges) + rows + strings.Repeat("3 0 1 2\n", listed)
		if got := (sample{}).silently(text); said+faces != points+listed || said > points {
			assert.Empty(t, got, "%q", text)
		} else if said == points {
			assert.Equal(t, points, strings.Count(got, "1 2 5 7"), "%q", text)
		}
		assert.Equal(t, said == points, sample{}.silently(fmt.Sprintln("3 rbox\n", said)+rows) != "", "%d of %d", points,
			said)
	}
}

// A line of testdata/readings.txt has a value of --rows, a text, and what that is read as: "refused", or the
// polyhedron and whether there is a notice.
func TestReadings(t *testing.T) {
	list, err := os.ReadFile("testdata/readings.txt")
	require.NoError(t, err)
	for line := range strings.Lines(string(list)) {
		var flag, text string
		_, err := fmt.Sscanf(line, "%q %q", &flag, &text)
		require.NoError(t, err, line)
		meaning, err := table.ParseMeaning(flag)
		require.NoError(t, err)
		got := "refused"
		if f, err := ReadFor(strings.NewReader(text), meaning, poly.Wants{Objective: true, Projection: true}); err == nil {
			got = reading(f) + map[bool]string{true: ", with a notice"}[f.Notices != nil]
		}
		assert.Equal(t, fmt.Sprintf("%q %q %s", flag, text, got), strings.TrimSpace(line))
	}
}

// Each of these could stand for another polyhedron. It is read as its format says, or with a notice, or refused.
func TestNoSilentMisreading(t *testing.T) {
	const triangle = "0 0\n4 0\n0 3\n"
	for _, c := range []struct {
		text    string
		meaning table.Meaning
		rows    int // or -1 if it is refused
		says    string
	}{
		{"3 2\n" + triangle, table.Points, 4, "if it is the size, as in the files of LattE or 4ti2"},
		{"2 3\n" + triangle, table.Points, 4, "if it is the size, as in the files of qhull"},
		{"2 3\n" + triangle, table.None, 3, "for a bare table, give --rows"},
		{"3 2\n" + triangle, table.None, -1, "LattE or 4ti2"},
		{"2\n3\n" + triangle, table.None, 3, "as points of qhull"},
		{"2 rbox 3 D2\n3\n" + triangle, table.Points, 3, ""},
		{"1\n2\n5\n7\n", table.Points, 4, "qhull"},
		{"2 3\n1 -1 0\n0 1 0\n", table.BPlusAx, 2, "as the size"},
		{"OFF\n4 0 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n", table.Points, 4, ""},
		{"OFF 3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", table.None, 3, ""},
		{"OFF\n5 0 0\n0 0 0\n1 0 0\n", table.Points, 3, "a file of OFF"},
		{"COFF\n1 0 0\n0 0 0\n", table.None, -1, "a file of OFF"},
		{"0,1\n5,5\n9,5\n5,8\n", table.Points, 4, "as pandas does"},
		{"0\n5\n9\n", table.Points, 3, "as pandas does"},
		{"1O,2O\n5,5\n9,5\n", table.Points, 2, "if it is a row, `1O`"},
		{"l0 O.5\n5 5\n9 5\n", table.Points, 2, "if it is a row, `l0`"},
		{"Rays:\n1 0\n0 1\n", table.Points, -1, "PANDA"},
		{"Reduced Vertices:\n1 0\n0 1\n", table.Points, -1, "PANDA"},
		{"Reduced Vertices:\n1 0\n0 1\n", table.None, -1, "has no `Maps`"},
		{"Vertices\nx,y\n1,0\n0,2\n", table.Points, 2, ""},
		{"Vertices:\n1 0\n0 2\n", table.BPlusAx, 2, "PANDA"},
		{"Inequalities:\n-1 0 1\n0 -1 1\n", table.ACommaB, 2, "a.x + c <= 0, leave out --rows"},
		{"Equations:\n-1 0 1\n", table.ACommaB, -1, "PANDA"},
		{"DIM = 2\nCONE_SECTION\n1 0\nEND\n", table.Points, -1, "PORTA"},
		{"POINTS\n1 0 0\n1 1 0\n", table.Points, 2, "polymake"},
		{"INEQUALITIES\n1 0 0\n1 1 0\n", table.None, -1, "polymake"},
		{"amb_space 2\ncone 2\n1 0\n0 1\n", table.Points, -1, "Normaliz"},
		{"n = 3\n1 2 3 4 5\n3 3 4 5 6\n", table.Points, 2, ""},

		{"name,x,y\nA,0,0\nNew York,4.0D+00,0\nP3,0,3\n", table.Points, 3, "column 1 holds labels"},
		{"1 2 top\n3 4 low\n", table.Points, 2, "column 3 holds labels"},
		{"A,0,0\n1O,1,1\nB,2,0\n", table.Points, -1, "with a label in column 1"},
		{"vertex,0,0\nray,1,0\n", table.Points, -1, "has text in it"},
		{"1,2,<=,4\n1,3,>=,4\n", table.ACommaB, -1, ""},
		{"kind,x1\nvertex,1\n", table.Points, -1, "has a column of kinds"},
		{"kind,x1\n**vertex**,1\nvertex,2\n", table.None, -1, "Markdown or a comment"},
		{"kind,x1\ninequality,1,1\n", table.None, -1, "not one that the header is for"},
		{"kind,x1,x3,x2\nvertex,1,2,3\n", table.None, 1, "`x3` is read as x2"},
		{"kind,b,a1,weight\nequation,1,2,3\n", table.None, 1, "`weight` is read as a2"},
		{"kind;x1;x2\nvertex;1.234;2\n", table.None, -1, "a decimal or a number of thousands"},
		{"kind;x1;x2\nvertex;1.5;2,5\n", table.None, -1, "different decimal marks"},
		{`{"vertices": [[1]], "vertices": [[2]]}`, table.None, -1, "comes twice"},
		{`{"vertices": [[1]], "Rays": [[2]]}`, table.None, -1, "has the key `Rays`"},
		{`{"vertices": [[1]], "equations": [[2, 1]]}`, table.None, -1, "both generators and inequalities"},
		{`{"vertices": [[1.5], ["1/2"]]}`, table.None, 2, ""},

		{"x <= 2 * y\ny < 1\n", table.None, -1, "`<` is none of"},
		{"0 <= x <= 1\nx >= 0\n", table.None, -1, "one sign"},
		{"e1+2e2<=6\ne1>=0\n", table.None, -1, "an exponent or a variable"},
		{"Names: x y\n(2)x + y <= 1\n", table.None, 1, "as a label"},
		{"(1) x1 + x2 <= 1\n(2) -x1 <= 0\n", table.None, 2, ""},
		{"x^2 + y^2 <= 1\n", table.None, -1, "expected + or -"},
		{"0 <= x <= 1\n", table.None, -1, "one sign"},
		{"x,y\n?,?\n1,0\n", table.Points, -1, "`?` is not a number"},
		{"x >= 0\n2x 3y <= 1\n", table.None, -1, "expected + or -"},
		{"y + x >= 0\n", table.None, 1, "in this order, y x"},
		{"DIM = 2\nINEQUALITIES_SECTION\nx3 <= 1\nEND\n", table.None, -1, "`x3` is none of the 2 variables"},
		{"DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1\n", table.None, 1, "may be cut short"},
		{"DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1\nEND\nx1 >= 0\n", table.None, 1, "after `END` are ignored"},
		{"DIM = 2\nCONV_SECTION\n1 0\nEND\n( 2) 0 1\n", table.None, 1, "numbers after `END` are ignored"},
		{"DIM = 2\nCOMMENT\nCONE_SECTON\n0 1\nCONV_SECTION\n1 0\nEND\n", table.None, 1, "after `COMMENT` are ignored"},
		{"DIM = 2\nCOMMENT\n1997\nCONV_SECTION\n1 0\nEND\n", table.None, 1, ""},
		{"DIM = 1\nCONV_SECTION\n1\nEND\nCONE_SECTION\n1\nEND\n", table.None, 2, "PORTA stops there"},
		{"DIM = 1\nUPPER_BOUNDS\n1\nINEQUALITIES_SECTION\nx1 >= 0\nEND\n", table.None, 1, "no constraint"},
		{"DIM = 2\nCONV_SECTION\n1 2 3\nEND\n", table.None, -1, "3 coordinates, where 2"},
		{"DIM = 2\nCONV_SECTION\nEND\n", table.None, 1, ""},
		{"Names:\nx y\nMaps:\nx+1 y\nReduced Rays:\n0 1\nReduced Vertices:\n1 1 1\n", table.None, -1, "3 coordinates"},
		{"Names:\nx y\nMaps:\n2x y\nReduced Vertices:\n1 1\n", table.None, -1, "no symmetry"},
		{"Names:\nx y\nMaps:\nx x\nReduced Vertices:\n1 2\n", table.None, -1, "no symmetry"},

		{"v-representation\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "lrs and cdd skip it in that spelling"},
		{"LINEARITY 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "lrs and cdd skip it in that spelling"},
		{"linearity_set 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "as in cdd; lrs skips it"},
		{"equality_rows 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, -1, "close to an option"},
		{"begin\n1 2 rational\n1 1\nend\ntestlin\n", table.None, 1, "`testlin` is ignored"},
		{"begin\n1 2 rational\n1 1\nend\nlponly_d\n", table.None, 1, "`lponly_d` is ignored"},
	} {
		f, err := Read(strings.NewReader(c.text), c.meaning)
		if c.rows == -1 {
			assert.ErrorContains(t, err, c.says, c.text)
		} else if assert.NoError(t, err, c.text) {
			assert.Len(t, f.Rows, c.rows, c.text)
			assert.Contains(t, strings.Join(f.Notices, "\n"), c.says, c.text)
			assert.Equal(t, c.says == "", f.Notices == nil, c.text, f.Notices)
		}
	}
	banner := "lrs:lrslib_v.7.3_2024.5.30(64bit,lrslong.h,hybrid_arithmetic)\nmine\nbegin\n0 2 rational\nend\n"
	assert.Equal(t, "mine", mustRead(t, banner, table.None).Name)
}
