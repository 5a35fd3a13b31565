package refine_test

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// graphOf returns the graph of a description, or that of its facets, with what each node meets and how many such there
// are. Two facets of a polytope are joined when their common vertices have dimension two less than it.
func graphOf(D high.Description, dual bool) (G high.Graph, meets []high.Set, others int) {
	if !dual {
		for v := range D.Vertices {
			meets = append(meets, high.Where(len(D.Facets), func(f int) bool { return D.Facets[f][v] }))
		}
		return D.Graph, meets, len(D.Facets)
	}
	return high.GraphOf(len(D.Facets), func(f, g int) bool {
		return high.Map(D.Vertices.Rows(D.Facets[f].Meet(D.Facets[g])), homogeneous).Rank() == D.Dimension-1
	}), D.Facets, len(D.Vertices)
}

// Theorem: the dual graph, the paths, the spindles and the classes of a report are those of the definitions.
func TestQuestions(t *testing.T) {
	t.Parallel()
	t.Run("high", func(t *testing.T) {
		lemma.WithoutLow(t)
		tryQuestions(t, certify.High)
	})
	t.Run("both", func(t *testing.T) { tryQuestions(t, certify.Both) })
}

func tryQuestions(t *testing.T, checker certify.Checker) {
	needed := []string{"dual", "refused", "generators", "rays alike", "spindle", "prismatoid", "no spindle", "long path"}
	lemma.Check(t, 150, append(needed, lemma.Often("alike")), func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		D, dual := describe(refine.SpecInput(in)), gen.OneIn(c.T, 2, "dual")
		e := withSymmetries(in, gen.Pick(c.T, generalMethods, "method"))
		r, err := e.checkWith(certify.Options{Checker: checker, Dual: dual, Classes: true})
		if dual && (len(D.Rays)+D.Lines != 0 || D.Dimension == 0) {
			require.ErrorAs(c, err, new(*certify.InputError))
			c.Saw("refused")
			return
		}
		require.NoError(c, err)
		c.Saw(gen.Traits(in)...)
		c.SawIf(dual, "dual")
		G, meets, others := graphOf(D, dual)
		node := nodesOf(c, D, r, dual)
		requireGraph(c, r, G, node)
		requireSpindle(c, r, len(D.Rays)+D.Lines == 0, G, node, meets, others, dual)
		requireClasses(c, in, r, G, node, meets, dual)
	})
}

// nodesOf returns the place in a description of each node of a report.
func nodesOf(c *lemma.Case, D high.Description, r *certify.Report, dual bool) (node []int) {
	lines, _ := matrix(r.LineBasis()).Echelon()
	for v := range r.Vertices {
		node = append(node, slices.IndexFunc(D.Vertices,
			func(x high.Vector) bool { return lines.Reduce(x).Equal(r.Vertex(v)) }))
	}
	var facets []int
	for f := range r.Facets {
		on := high.Where(len(D.Vertices), func(v int) bool {
			return homogeneous(D.Vertices[v]).Dot(r.Inequality(f)).Sign() == 0
		})
		require.Equal(c, on, high.SetOf(refine.SpecArray(r.VerticesOn(f), func(v int) int { return node[v] })...))
		facets = append(facets, slices.IndexFunc(D.Facets, on.Equal))
	}
	if dual {
		return facets
	}
	return node
}

func requireGraph(c *lemma.Case, r *certify.Report, G high.Graph, node []int) {
	ends := 0
	for v := range node {
		want := high.Where(len(node), func(w int) bool { return G[node[v]][node[w]] })
		same(c, want.Sorted(), r.Neighbours(v), "the neighbours")
		ends += len(want)
	}
	require.Equal(c, ends, 2*r.Edges)
	_, err := r.Path(context.Background(), 0, len(node))
	require.ErrorAs(c, err, new(*certify.InputError))
	if len(node) == 0 {
		return
	}
	diameter, _ := high.Diameter(G)
	d, far := r.Diameter, r.DiameterNodes()
	require.Equal(c, []int{diameter, diameter, diameter},
		[]int{d.Lower, d.Upper, high.Distances(G, node[far[0]])[node[far[1]]]})
	for from := range node { // No path depends on those that were asked for before it.
		distance := high.Distances(G, node[from])
		for to := range node {
			path, err := r.Path(context.Background(), from, to)
			require.NoError(c, err)
			require.Equal(c, []int{from, to, distance[node[to]]}, []int{path[0], path[len(path)-1], len(path) - 1})
			for k, v := range path[1:] {
				require.True(c, G[node[path[k]]][node[v]], "a step of the path")
			}
			c.SawIf(len(path) > 2, "long path")
		}
	}
}

func requireSpindle(
	c *lemma.Case, r *certify.Report, bounded bool, G high.Graph, node []int, meets []high.Set, others int, dual bool,
) {
	var want *certify.Spindle
	for pair := range tuples(2, span(0, len(node))...) {
		u, v := node[pair[0]], node[pair[1]]
		split := len(high.Where(others, func(k int) bool { return meets[u][k] != meets[v][k] })) == others
		if length := high.Distances(G, u)[v]; bounded && split && u != v && (want == nil || length > want.Length) {
			want = &certify.Spindle{Apexes: [2]int(pair), Length: length}
		}
	}
	got, err := r.Spindle(context.Background())
	require.NoError(c, err)
	require.Equal(c, want, got)
	c.SawIf(want == nil && bounded, "no spindle")
	c.SawIf(want != nil && !dual, "spindle")
	c.SawIf(want != nil && dual && r.Dimension > 1, "prismatoid")
}

// requireClasses demands that the members of a class look alike, and that the table counts each row once.
func requireClasses(
	c *lemma.Case, in low.Input, r *certify.Report, G high.Graph, node []int, meets []high.Set, dual bool,
) {
	look := func(v int) []int {
		distances := slices.Sorted(maps.Values(high.Distances(G, node[v])))
		return append(distances, len(meets[node[v]]))
	}
	size := map[int]int{}
	for v := range node {
		require.LessOrEqual(c, r.ClassOf(v), v)
		require.Equal(c, look(r.ClassOf(v)), look(v))
		size[r.ClassOf(v)]++
		c.SawIf(r.ClassOf(v) != v, "alike")
	}
	total, listed, others := 0, matrix(r.ByGenerators().Rows[:r.Vertices+r.Rays]), matrix(r.Inequalities())
	if in.Generators {
		listed, others = others, listed
	}
	for _, class := range r.Classes {
		total += class.Size
		require.Len(c, high.Cone{H: others}.Tight(listed[class.First]), class.Tight)
		if in.Generators == dual && class.First < len(node) {
			require.Equal(c, certify.Class{First: class.First, Size: size[class.First], Tight: len(meets[node[class.First]])},
				class)
		}
		c.SawIf(!in.Generators && class.First >= r.Vertices && class.Size > 1, "rays alike")
	}
	require.Len(c, listed, total)
}

// The symmetries of an answer are judged like those of the rule orbits, and not under an option alone.
func TestSymmetriesOfAnAnswer(t *testing.T) {
	t.Parallel()
	trapezoid := polyhedron(r1, r2, []int{2, -1, -1}, []int{1, 0, -1})
	for clause, g := range map[string]low.Symmetry{
		"permutation": linearMap("21435", swapped...), "rows": linearMap("2143", swapped...),
	} {
		for k, o := range []certify.Options{{}, {Checker: certify.High}, {Diameter: certify.None}, {Dual: true}} {
			list := replaced(slices.Repeat([]low.Symmetry{identity(4, 3)}, []int{1, 5, past, past}[k]),
				[]int{0, 2, 0, past - 1}[k], g)
			e := exhibit{in: trapezoid, proof: &low.Symmetric{Symmetries: list, Proof: inOrder(5)}}
			var r *certify.Rejection
			_, err := e.checkWith(o)
			require.ErrorAs(t, err, &r)
			require.Equal(t, []string{"symmetries", clause}, []string{r.Check, r.Clause})
		}
	}
	// The symmetries of a proof are those of all the rows, and no word of the rule orbits makes them the answer's.
	in := polyhedron(square...)
	C, swap := refine.SpecInput(in).Cone(), linearMap("21435", swapped...)
	x := represented(C, vectors("ABD"), 3, swap)
	for _, checker := range []certify.Checker{certify.Low, certify.High} {
		_, err := exhibit{in: in, proof: x}.check(checker)
		require.NoError(t, err)
		_, err = exhibit{in: in, proof: &low.Symmetric{Symmetries: x.Symmetries, Proof: x}}.check(checker)
		require.ErrorContains(t, err, "rejected by symmetries")
	}
	lemma.Ran(t, 10)
}

// Theorem: symmetries change no answer. The products have many classes, few or one, and more than a batch of them.
func TestClassesAtSize(t *testing.T) {
	t.Parallel()
	cube := polyhedron(segment...)
	for range 8 {
		cube = times(cube, polyhedron(segment...))
	}
	long := polyhedron(polygon(2*past + 1)...)
	for _, in := range []low.Input{padded(cube), times(long, polyhedron(triangleRows...)),
		times(polyhedron(polygon(9)...), cube)} {
		for _, dual := range []bool{false, true} {
			o := certify.Options{Dual: dual, Threads: 3}
			plain, err := proved(in, certify.Cover).checkWith(o)
			require.NoError(t, err)
			o.Classes = true
			r, err := withSymmetries(in, certify.Orbits).checkWith(o)
			require.NoError(t, err)
			require.Equal(t, reported(plain), reported(r))
			require.Less(t, 4*len(r.Classes), r.Vertices)
			for v := range map[bool]int{false: r.Vertices, true: r.Facets}[dual] {
				require.Equal(t, plain.Neighbours(v), r.Neighbours(v))
			}
			ends := r.DiameterNodes()
			path, err := r.Path(t.Context(), ends[1], ends[0])
			require.NoError(t, err)
			require.Len(t, path, 1+r.Diameter.Lower)
			want, _ := plain.Spindle(t.Context())
			got, _ := r.Spindle(t.Context())
			require.Equal(t, want, got)
		}
	}
	lemma.Ran(t, 6)
}

// Lemma: low answers each question as high does, though all hashes collide and symmetries stand in for most of the
// graph.
func TestQuestionsEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 100, []string{lemma.Often("spindle"), lemma.Often("volume")}, func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		if gen.OneIn(c.T, 8, "cube") {
			in = times(polyhedron(square...), polyhedron(square...))
		}
		e, pool := withSymmetries(in, gen.Pick(c.T, generalMethods, "method")), drawPool(c)
		pool.Coarse, e.dual = true, judge(c, e, certify.Low).Dimension != 0 && gen.OneIn(c.T, 3, "dual")
		run := refine.Run{Pool: pool, In: in, Proof: e.proof, Dual: e.dual, Low: true, High: true}
		x, y, err := table.Walk(run, func(trial refine.Trial) error { return requireLemma(c, trial) })
		require.NoError(c, err)
		require.Equal(c, low.Apexes(y.FindApexes()), x.FindApexes(pool))
		if pair := y.FindApexes(); pair.Length != 0 && !e.dual {
			require.NoError(c, x.Spindle([2][]*big.Rat{y.Vertex(pair.Nodes[1]), y.Vertex(pair.Nodes[0])}))
			require.Equal(c, pair.Length, x.SpindleLength)
		}
		same(c, y.Volume(), x.Volume(pool), "the volume")
		n := map[bool]int{false: y.Vertices, true: y.Facets}[e.dual]
		v, w := int(index(c, n)), int(index(c, n))
		require.Equal(c, y.Path(v, w), x.Path(pool, v, w))
		c.SawIf(y.FindApexes().Length > 1, "spindle")
		c.SawIf(y.Dimension > 2, "volume")
	})
}

// A report says the same to many goroutines at once. Its polytope is flat and has long numbers, which need scratch
// space.
func TestAReportIsShared(t *testing.T) {
	t.Parallel()
	flat := polyhedron(simplex(3)[:3]...)
	flat.Linearity = span(0, 3)
	in := times(times(polyhedron(polygon(9)...), polyhedron(square...)), flat)
	far := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(5), 70), big.NewInt(3))
	stretch := replaced(slices.Repeat(high.Vector{far}, in.Columns), 0, big.NewRat(1, 1))
	in = motion{stretch, replaced(stretch, 0, new(big.Rat)), low.Range(len(in.Rows))}.input(in)
	all := func(r *certify.Report) string {
		volume, _ := r.Volume(t.Context())
		spindle, _ := r.Spindle(t.Context())
		text := fmt.Sprint(volume, spindle, spell(r), r.ByRows())
		for v := range r.Vertices {
			w, found := r.Find(r.Vertex(v))
			path, _ := r.Path(t.Context(), 0, v)
			text += fmt.Sprint(w, found, path, r.RowsAt(v), r.FacetsAt(v), r.VerticesOn(v%r.Facets))
		}
		return text
	}
	e := withSymmetries(in, certify.Cuts)
	alone, err := e.check(certify.Low)
	require.NoError(t, err)
	shared, err := e.check(certify.Low)
	require.NoError(t, err)
	var callers sync.WaitGroup
	for want := range slices.Values(slices.Repeat([]string{all(alone)}, 40)) {
		callers.Go(func() { assert.True(t, want == all(shared)) })
	}
	callers.Wait()
	lemma.Ran(t, 40)
}

// signRows bound a spindle whose pairs of apexes differ in length.
var signRows = refine.SpecArray(strings.Fields("--++ +--- ++-- ++++ -+-+ ---- -+++ -+-- +-+- +--+"),
	func(word string) []int {
		return refine.SpecArray([]rune("+"+word), func(sign rune) int { return map[rune]int{'+': 1, '-': -1}[sign] })
	})

// Theorem: the length of a spindle is that between its apexes, and the longest pair is found. Small draws cannot tell
// that from the greatest distance of an apex, or from the first pair. These two can.
func TestLopsidedSpindles(t *testing.T) {
	t.Parallel()
	lopsided := [][]int{{1, 1, 2, -1}, {1, 3, 0, -1}, {1, -2, -2, -1}, {1, -1, 1, 1}, {1, 3, -2, 1}, {1, 1, 2, 1},
		{1, -1, -3, 1}, {1, 0, 3, 1}}
	lemma.Check(t, 1, []string{"4", "5"}, func(c *lemma.Case) {
		in := polyhedron(gen.Pick(c.T, [][][]int{signRows, lopsided}, "rows")...)
		D, e := describe(refine.SpecInput(in)), proved(in, certify.Cover)
		r := judge(c, e, certify.Both)
		G, meets, others := graphOf(D, false)
		requireSpindle(c, r, true, G, span(0, len(G)), meets, others, false)
		for pair := range tuples(2, span(0, len(G))...) {
			if e.claims.Apexes = (&[2][]*big.Rat{D.Vertices[pair[0]], D.Vertices[pair[1]]}); isSpindle(D, *e.claims.Apexes) {
				claimed := judge(c, e, certify.Low)
				require.Equal(c, high.Distances(G, pair[0])[pair[1]], claimed.SpindleLength)
				requireSpindle(c, claimed, true, G, span(0, len(G)), meets, others, false)
			}
		}
		// No dimension bounds a length, so the search may not stop at one.
		run := refine.Run{Pool: drawPool(c), In: in, Proof: e.proof, Low: true, High: true}
		x, y, err := table.Walk(run, func(trial refine.Trial) error { return requireLemma(c, trial) })
		require.NoError(c, err)
		longest := y.FindApexes()
		x.Dimension, y.Dimension = 1, 1
		require.Equal(c, []high.Apexes{longest, longest}, []high.Apexes{y.FindApexes(), high.Apexes(x.FindApexes(run.Pool))})
		c.Saw(fmt.Sprint(in.Columns))
	})
}

// Lemma: high's classes are whole orbits, on each side and in each representation. In these polytopes, two nodes are
// in one orbit just if they have equally many neighbours.
func TestClassesAreWhole(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	cases := 0
	for _, in := range []low.Input{polyhedron(pyramid...), times(polyhedron(triangleRows...), polyhedron(segment...))} {
		r, err := proved(in, certify.Cuts).check(certify.High)
		require.NoError(t, err)
		for _, p := range []certify.Polyhedron{r.ByRows(), r.ByGenerators()} {
			p.Rows = slices.Concat(p.Rows[2:3], p.Rows[2:3], p.Rows) // So no row has the number of its node.
			for _, dual := range []bool{false, true} {
				o := certify.Options{Checker: certify.High, Dual: dual, Classes: true}
				r, err := withSymmetries(low.Input(p), certify.Cuts).checkWith(o)
				require.NoError(t, err)
				nodes := span(0, map[bool]int{false: r.Vertices, true: r.Facets}[dual])
				for _, v := range nodes {
					isAlike := func(u int) bool { return len(r.Neighbours(u)) == len(r.Neighbours(v)) }
					require.Equal(t, slices.IndexFunc(nodes, isAlike), r.ClassOf(v))
				}
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}
