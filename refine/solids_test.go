package refine_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A solid is a polyhedron of dimension 3, with more than past of everything, by both its descriptions.
// Its symmetries change the signs of some coordinates.
type solid struct {
	facets, points, rays [][]int
	mirrors              []int
}

func solids() map[string]solid {
	sides, bipyramid, prism, frustum := [][]int{{past * past, 0, -1}}, solid{mirrors: []int{1, 3}},
		solid{mirrors: []int{1, 3}}, solid{mirrors: []int{1}}
	for i := -past; i <= past; i++ {
		if i < past {
			sides = append(sides, []int{i * (i + 1), -2*i - 1, 1})
		}
		bipyramid.points = append(bipyramid.points, []int{1, i, i * i, 0})
		prism.points = append(prism.points, []int{1, i, i * i, -1}, []int{1, i, i * i, 1})
		frustum.rays = append(frustum.rays, []int{0, i, i * i, 1})
	}
	for _, h := range sides {
		sloped := func(z int) []int { return []int{h[0], h[1], h[2], z} }
		bipyramid.facets = append(bipyramid.facets, sloped(h[0]+h[2]), sloped(-h[0]-h[2]))
		prism.facets, frustum.facets = append(prism.facets, sloped(0)), append(frustum.facets, sloped(h[0]))
	}
	frustum.points, frustum.facets = bipyramid.points, append(frustum.facets, []int{0, 0, 0, 1})
	bipyramid.points = with(bipyramid.points, []int{1, 0, 1, -1}, []int{1, 0, 1, 1})
	prism.facets = append(prism.facets, []int{1, 0, 0, 1}, []int{1, 0, 0, -1})
	return map[string]solid{"bipyramid": bipyramid, "prism": prism, "frustum": frustum}
}

// incident returns, for each vector of one list, those of another that are orthogonal to it.
func incident(these, those [][]int) [][]int {
	return refine.SpecArray(these, func(x []int) (list []int) {
		for k, y := range those {
			if x[0]*y[0]+x[1]*y[1]+x[2]*y[2]+x[3]*y[3] == 0 {
				list = append(list, k)
			}
		}
		return list
	})
}

// A listed solid has its lists in the order of a report, for an input in which its rows are shuffled among copies,
// sums of two, and rows that say nothing.
type listed struct {
	solid
	in                low.Input
	rows              [][]int
	needed, redundant []int
}

func (s solid) listed(generators bool) (l listed) {
	own, idle := s.facets, []int{1, 0, 0, 0}
	if generators {
		own, idle = slices.Concat(s.points, s.rays), []int{0, 0, 0, 0}
	}
	random := rand.New(rand.NewPCG(1, 0))
	l.rows = slices.Concat(own, own[:past], slices.Repeat([][]int{idle}, 9))
	for k, x := range own[:past] {
		y := own[k+1+random.IntN(2)]
		l.rows = append(l.rows, []int{x[0] + y[0], x[1] + y[1], x[2] + y[2], x[3] + y[3]})
	}
	random.Shuffle(len(l.rows), func(i, j int) { l.rows[i], l.rows[j] = l.rows[j], l.rows[i] })
	l.in = polyhedron(l.rows...)
	ordered := func(rows [][]int) [][]int { return slices.SortedFunc(slices.Values(rows), slices.Compare) }
	l.solid, l.in.Generators = solid{ordered(s.facets), ordered(s.points), ordered(s.rays), s.mirrors}, generators
	for i, row := range l.rows {
		if place(own, row) != -1 && place(l.rows, row) == i {
			l.needed = append(l.needed, i)
		} else {
			l.redundant = append(l.redundant, i)
		}
	}
	if !generators {
		l.facets = refine.SpecArray(l.needed, func(i int) []int { return l.rows[i] })
	}
	return l
}

func place(rows [][]int, row []int) int {
	return slices.IndexFunc(rows, func(x []int) bool { return slices.Equal(x, row) })
}

// equalAt demands that a function gives each item of a list.
func equalAt[T any](t *testing.T, what string, want [][]int, got func(k int) []T, convert func(T) int) {
	for k, list := range want {
		if found := refine.SpecArray(got(k), convert); !slices.Equal(list, found) {
			require.Equal(t, list, found, "%s %d", what, k)
		}
	}
}

func itself(i int) int { return i }

func integer(x *big.Rat) int {
	if !x.IsInt() || !x.Num().IsInt64() {
		panic(x)
	}
	return int(x.Num().Int64())
}

func (l listed) requireLists(t *testing.T, r *certify.Report, only certify.Scope) {
	tails := func(rows [][]int) [][]int { return refine.SpecArray(rows, func(y []int) []int { return y[1:] }) }
	require.True(t, r.Dimension == 3 && r.Lines == 0 && r.Hidden == nil)
	if only != certify.Facets || l.in.Generators {
		require.Equal(t, l.rays == nil, r.Status == certify.Polytope)
	}
	if only != certify.Facets {
		rays := r.ExtremeRays()
		require.Equal(t, []int{len(l.points), len(l.rays), len(l.rays)}, []int{r.Vertices, r.Rays, len(rays)})
		equalAt(t, "vertex", tails(l.points), r.Vertex, integer)
		equalAt(t, "ray", tails(l.rays), func(k int) []*big.Rat { return rays[k] }, integer)
	}
	if only != certify.Vertices {
		require.Equal(t, len(l.facets), r.Facets)
		equalAt(t, "facet", l.facets, r.Inequality, integer)
	}
	if only == certify.Facets || only == certify.Vertices {
		return
	}
	rowsAt := incident(l.points, l.rows)
	if l.in.Generators {
		rowsAt = make([][]int, len(l.points))
		for i, row := range l.rows {
			if v := place(l.points, row); v != -1 {
				rowsAt[v] = append(rowsAt[v], i)
			}
		}
	} else {
		require.Equal(t, l.needed, r.FacetRows())
	}
	require.Equal(t, l.redundant, r.Redundant)
	equalAt(t, "the rows at", rowsAt, r.RowsAt, itself)
	equalAt(t, "the facets at", incident(l.points, l.facets), r.FacetsAt, itself)
	equalAt(t, "the vertices on", incident(l.facets, l.points), r.VerticesOn, itself)
}

// graph joins two nodes that have two others in common, as they do in dimension 3.
func (l listed) graph(dual bool) (nodes, around [][]int) {
	nodes, others := l.points, l.facets
	if dual {
		nodes, others = others, nodes
	}
	on := incident(others, nodes)
	for v, own := range incident(nodes, others) {
		shared := make([]int, len(nodes))
		around = append(around, nil)
		for _, other := range own {
			for _, w := range on[other] {
				if shared[w]++; shared[w] == 2 && w != v {
					around[v] = append(around[v], w)
				}
			}
		}
		slices.Sort(around[v])
	}
	return nodes, around
}

func stepsFrom(around [][]int, v int) []int {
	steps, queue := slices.Repeat([]int{-1}, len(around)), []int{v}
	for steps[v] = 0; len(queue) != 0; queue = queue[1:] {
		for _, w := range around[queue[0]] {
			if steps[w] == -1 {
				steps[w], queue = steps[queue[0]]+1, append(queue, w)
			}
		}
	}
	return steps
}

func (l listed) requireGraph(t *testing.T, r *certify.Report, dual bool) {
	nodes, around := l.graph(dual)
	equalAt(t, "the neighbours of", around, r.Neighbours, itself)
	diameter := 0
	for v := range nodes {
		diameter = max(diameter, slices.Max(stepsFrom(around, v)))
	}
	ends := refine.SpecArray(r.Diameter.Ends[:], func(x []*big.Rat) int {
		return place(nodes, append([]int{1}, refine.SpecArray(x, integer)...)[len(x)-3:])
	})
	require.Equal(t, []int{len(slices.Concat(around...)), diameter, diameter, diameter},
		[]int{2 * r.Edges, r.Diameter.Lower, r.Diameter.Upper, stepsFrom(around, ends[0])[ends[1]]})
	for _, v := range []int{0, len(nodes) - 1} {
		to := len(nodes)/2 + 1
		steps, want := stepsFrom(around, to), []int{v}
		for u := v; u != to; want = append(want, u) {
			u = around[u][slices.IndexFunc(around[u], func(w int) bool { return steps[w] < steps[u] })]
		}
		path, err := r.Path(t.Context(), v, to)
		require.NoError(t, err)
		require.Equal(t, want, path)
	}
	var want *certify.Spindle
	if u := slices.IndexFunc(around, func(list []int) bool { return len(list) > past }); u != -1 {
		mirrored := replaced(nodes[u], 3, -nodes[u][3])
		want = &certify.Spindle{Apexes: [2]int{u, place(nodes, mirrored)}, Length: 2}
	}
	spindle, err := r.Spindle(t.Context())
	require.NoError(t, err)
	require.Equal(t, want, spindle)
}

// orbit returns the places in a list of the mirror images of one of its vectors.
func (l listed) orbit(list [][]int, k int) []int {
	images := [][]int{list[k]}
	for _, j := range l.mirrors {
		images = append(images, refine.SpecArray(images, func(y []int) []int { return replaced(y, j, -y[j]) })...)
	}
	return high.SetOf(refine.SpecArray(images, func(y []int) int { return place(list, y) })...).Sorted()
}

func (l listed) requireClasses(t *testing.T, r *certify.Report, dual bool) {
	members, others := slices.Concat(l.points, l.rays), l.facets
	if l.in.Generators {
		members, others = others, members
	}
	var want []certify.Class
	for k, tight := range incident(members, others) {
		if orbit := l.orbit(members, k); orbit[0] == k {
			want = append(want, certify.Class{First: k, Size: len(orbit), Tight: len(tight)})
		}
	}
	require.Equal(t, want, r.Classes)
	nodes, _ := l.graph(dual)
	for v := range nodes {
		require.Equal(t, l.orbit(nodes, v)[0], r.ClassOf(v))
	}
}

// Theorem: every item of every list of a large report is right, whatever the options. The truth comes from closed
// forms and machine integers, and owes nothing to either checker.
func TestEveryItemAtSize(t *testing.T) {
	t.Parallel()
	for name, s := range solids() {
		for _, generators := range []bool{false, true} {
			t.Run(fmt.Sprint(name, "-", generators), func(t *testing.T) {
				l := s.listed(generators)
				try := func(e exhibit, o certify.Options) {
					if o.Dual && l.rays != nil {
						return
					}
					o.Threads, o.Diameter = 3, certify.Exact
					r, err := e.checkWith(o)
					require.NoError(t, err)
					if l.requireLists(t, r, o.Only); o.Only == "" {
						l.requireGraph(t, r, o.Dual)
					}
					if o.Classes {
						l.requireClasses(t, r, o.Dual)
					}
				}
				cover, symmetric := proved(l.in, certify.Cover), withSymmetries(l.in, certify.Cuts)
				if x, is := symmetric.proof.(*low.Symmetric); is {
					idle := identity(len(x.Symmetries[0].Rows), 4)
					x.Symmetries = append(slices.Repeat([]low.Symmetry{idle}, past), x.Symmetries...)
				}
				for _, o := range []certify.Options{{}, {Dual: true}, {Only: certify.Vertices}, {Only: certify.Facets}} {
					try(cover, o)
				}
				try(symmetric, certify.Options{Classes: true})
				try(symmetric, certify.Options{Classes: true, Dual: true})
				try(sifted(l.in), certify.Options{Only: ownScope(l.in)})
			})
		}
	}
	lemma.Ran(t, 38)
}

// Lemma: the lists of neighbours that symmetries stand in for are the true ones, at any degree and depth.
func TestDescribedGraph(t *testing.T) {
	t.Parallel()
	l := solids()["bipyramid"].listed(false)
	pool := low.Unwatched(2)
	pool.Coarse = true
	a, err := withSymmetries(l.in, certify.Cuts).onLow(pool)
	require.NoError(t, err)
	_, around := l.graph(false)
	equalAt(t, "the neighbours of", around, a.Neighbours, itself)
	require.Equal(t, []int{3 * (2*past + 1), 2}, []int{a.Edges, a.Lower})
	lemma.Ran(t, len(around))
}

// Theorem: hundreds of lines or equations that lie askew are all taken out of the listing.
func TestAskew(t *testing.T) {
	t.Parallel()
	ones := high.Vector(slices.Repeat(gen.Row(1), past+2))
	last, origin := high.Unit(past+2, past+1), high.Unit(past+2, 0)
	report := func(in low.Input) *certify.Report {
		in.Columns = past + 2
		r, err := exhibit{in: in, proof: inOrder(coneRows(in))}.check(certify.Low)
		require.NoError(t, err)
		return r
	}
	r := report(padded(low.Input{Columns: past + 2, Rows: [][]*big.Rat{ones}}))
	require.Equal(t, []int{past, 1, 1}, []int{r.Lines, r.Vertices, r.Rays})
	require.True(t, last[1:].Neg().Equal(r.Vertex(0)) && last[1:].Equal(r.ExtremeRays()[0]))
	for k, line := range r.LineBasis() {
		require.True(t, high.Unit(past+1, k).Plus(last[1:].Neg()).Equal(line), k)
	}
	r = report(low.Input{Generators: true, Rows: [][]*big.Rat{origin, ones}})
	require.True(t, last.Equal(r.Inequality(0)) && origin.Plus(last.Neg()).Equal(r.Inequality(1)))
	v, err := r.Volume(t.Context())
	require.NoError(t, err)
	same(t, certify.Volume{Value: new(big.Rat), Free: []int{past}, Projected: big.NewRat(1, 1)}, v, "the volume")
	lemma.Ran(t, 2)
}
