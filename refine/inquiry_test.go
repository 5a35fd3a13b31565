package refine_test

import (
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A body is a polyhedron by both its descriptions, as the definitions give them. Each has lines and equations both
// ways.
type body struct{ rows, generators high.Matrix }

func bodyOf(in low.Input) body {
	spec := refine.SpecInput(in)
	D := describe(spec)
	if in.Generators {
		spec = spec.Hull()
	}
	b := body{rows: slices.Concat(spec.Rows, high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg))}
	if D.Dimension != -1 {
		direction := func(x high.Vector) high.Vector { return slices.Concat(high.Zero(1), x) }
		lines := spec.ConeRows().Kernel(in.Columns)
		b.generators = slices.Concat(high.Map(D.Vertices, homogeneous), high.Map(D.Rays, direction), lines,
			high.Map(lines, high.Vector.Neg))
	}
	return b
}

// has reports whether some vectors (t, x) lie in the cone over a body.
func (b body) has(Y ...high.Vector) bool {
	return !slices.ContainsFunc(Y, func(y high.Vector) bool {
		return len(b.generators) == 0 || len(high.Cone{H: b.rows}.Violated(y)) != 0
	})
}

func (b body) satisfies(h high.Vector) bool { return len(high.Cone{H: b.generators}.Violated(h)) == 0 }

// image describes the hull of the images of the generators.
func (b body) image(onto []int) high.Description {
	images := high.Map(b.generators, func(y high.Vector) high.Vector {
		return append(high.Vector{y[0]}, refine.SpecArray(onto, func(j int) *big.Rat { return y[1+j] })...)
	})
	return describe(high.Input{Columns: 1 + len(onto), Rows: images, Generators: true})
}

// spoilProof makes one change to a number, a list or a flag, wherever it is in a proof.
func spoilProof(c *lemma.Case, proof low.Proof) {
	var changes []func()
	var visit func(v reflect.Value)
	visit = func(v reflect.Value) {
		switch x := v.Addr().Interface().(type) {
		case *arith.Vec:
			changes = append(changes, func() { *x = nudge(c, *x, 0) })
		case *bool:
			changes = append(changes, func() { *x = !*x })
		case *low.Proof:
		case *[]int32:
			changes = append(changes, func() { alter(c, *x, func(i int32) int32 { return i + 1 }) })
		default:
			if v.Kind() == reflect.Struct {
				for _, field := range v.Fields() {
					visit(field)
				}
			} else if v.Len() != 0 {
				changes = append(changes, func() { v.SetLen(v.Len() - 1) })
				visit(v.Index(int(index(c, v.Len()))))
			}
		}
	}
	visit(reflect.ValueOf(proof).Elem())
	gen.Pick(c.T, changes, "change")()
}

// sumsOf returns the sums within a part of an answer to a question.
func sumsOf(v reflect.Value) (all []*low.Sum) {
	if list, is := v.Interface().([]low.Sum); is {
		for k := range list {
			all = append(all, &list[k])
		}
	}
	for k := 0; v.Kind() == reflect.Struct && k < v.NumField(); k++ {
		all = append(all, sumsOf(v.Field(k))...)
	}
	return all
}

// inquiries tries a question. The prover's certificate must be accepted by both checkers. Then it is spoiled, or shown
// beside a changed input, and whatever is accepted must be true.
func inquiries[T any](
	t *testing.T, needed []string,
	draw func(*lemma.Case, low.Input) (finder[T], checker[T], func(low.Input, T)),
) {
	lemma.Check(t, 250, append(needed, "generators", "linearity", "wide", lemma.Often("rejected")), func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		c.Logf("input: %v, linearity %v, generators %t", in.Rows, in.Linearity, in.Generators)
		c.Saw(gen.Traits(in)...)
		if slices.Reverse(in.Linearity); len(in.Linearity) != 0 && gen.OneIn(c.T, 2, "named twice") {
			in.Linearity = append(in.Linearity, in.Linearity[0])
		}
		find, check, demand := draw(c, in)
		r, cert, err := find(certify.Options{Checker: certify.Both, Threads: gen.Int(c.T, 1, 3, "threads")})
		require.NoError(c, err)
		demand(in, r)
		for _, s := range sumsOf(reflect.ValueOf(cert.Proof).Elem()) { // None is passed over, however plain it may seem.
			honest := *s
			*s = sum("1", -1)
			_, err := check(certify.Polyhedron(in), cert, certify.Options{Threads: 1})
			require.ErrorAs(c, err, new(*certify.Rejection))
			*s = honest
		}
		if gen.OneIn(c.T, 2, "spoiled") {
			spoilProof(c, cert.Proof)
		} else {
			in.Rows = slices.Clone(in.Rows)
			alter(c, in.Rows, func(row []*big.Rat) []*big.Rat { return refine.SpecIntegers(nudge(c, vec(row), 1)) })
		}
		o := certify.Options{Checker: gen.Pick(c.T, []certify.Checker{certify.Low, certify.High}, "checker")}
		if r, err = check(certify.Polyhedron(in), cert, o); err == nil {
			demand(in, r)
		} else {
			require.ErrorAs(c, err, new(*certify.Rejection))
			c.Saw("rejected")
		}
	})
}

type (
	finder[T any]  = func(certify.Options) (T, *certify.Certificate, error)
	checker[T any] = func(certify.Polyhedron, *certify.Certificate, certify.Options) (T, error)
)

// Theorem: an optimum that is accepted is that of the definitions, and its multipliers add up as they are said to.
func TestOptimum(t *testing.T) {
	t.Parallel()
	type result = *certify.Optimum
	inquiries(t, []string{"optimal", "unbounded", "empty"},
		func(c *lemma.Case, in low.Input) (finder[result], checker[result], func(low.Input, result)) {
			entries := rapid.SliceOfN(rapid.IntRange(-2, 2), in.Columns, in.Columns).Draw(c.T, "objective")
			goal := certify.Objective{Row: high.Vector(gen.Row(entries...)).Times(gen.Factor(c.T)),
				Minimize: gen.OneIn(c.T, 2, "min")}
			if len(in.Rows) != 0 && gen.OneIn(c.T, 3, "along a row") {
				goal.Row = gen.Pick(c.T, in.Rows, "row")
			}
			find := func(o certify.Options) (result, *certify.Certificate, error) {
				return prove.Optimize(t.Context(), certify.Polyhedron(in), goal, o)
			}
			check := func(p certify.Polyhedron, cert *certify.Certificate, o certify.Options) (result, error) {
				return certify.CheckOptimum(t.Context(), p, goal, cert, o)
			}
			return find, check, func(in low.Input, r result) {
				c.Saw(string(r.Status))
				requireOptimum(c, in, goal, r)
			}
		})
}

func requireOptimum(c require.TestingT, in low.Input, goal certify.Objective, r *certify.Optimum) {
	b, bound, sign := bodyOf(in), high.Unit(in.Columns, 0).Neg(), big.NewRat(1, 1)
	if goal.Minimize {
		sign.Neg(sign)
	}
	gain := high.Vector(goal.Row).Times(sign)
	require.Equal(c, len(b.generators) == 0, r.Status == certify.Empty)
	require.True(c, r.Status == certify.Empty || b.has(homogeneous(r.Point)))
	switch r.Status {
	case certify.Unbounded:
		direction := slices.Concat(high.Zero(1), r.Direction)
		require.True(c, b.has(direction) && gain.Dot(direction).Sign() > 0 && direction.Equal(direction.Coprime()))
		return
	case certify.Optimal:
		same(c, homogeneous(r.Point).Dot(goal.Row), r.Value, "the value")
		bound = high.Unit(in.Columns, 0).Times(r.Value).Times(sign).Plus(gain.Neg())
		require.True(c, b.satisfies(bound))
	}
	if !in.Generators {
		require.Len(c, r.Multipliers, len(in.Rows))
		same(c, bound, matrix(in.Rows).Combine(r.Multipliers, in.Columns), "the sum of the rows")
		for i, multiplier := range r.Multipliers {
			require.True(c, multiplier.Sign() >= 0 || slices.Contains(in.Linearity, i))
		}
	}
}

// drawBeside draws a polyhedron to compare with: the same by its other description, or that with a row more or less.
func drawBeside(c *lemma.Case, in low.Input) low.Input {
	r := judge(c, proved(in, certify.Cover), certify.Low)
	other := low.Input(gen.Pick(c.T, []certify.Polyhedron{r.ByRows(), r.ByGenerators()}, "side"))
	for range gen.Int(c.T, 0, 2, "changes") {
		if n := len(other.Rows) - len(other.Linearity); n != 0 && gen.OneIn(c.T, 2, "fewer") {
			other.Rows = slices.Delete(other.Rows, 0, 1)
			other.Linearity = refine.SpecArray(other.Linearity, func(i int) int { return i - 1 })
			continue
		}
		row := rapid.SliceOfN(rapid.IntRange(-2, 2), in.Columns-1, in.Columns-1).Draw(c.T, "row")
		other.Rows = slices.Insert(other.Rows, 0, gen.Row(append([]int{gen.Int(c.T, 0, 1, "first")}, row...)...))
		other.Linearity = refine.SpecArray(other.Linearity, func(i int) int { return i + 1 })
	}
	return other
}

// separates reports whether a separation, if there is one, is a point of A and a row of B that fails there.
func separates(A, B body, s *certify.Separation) bool {
	return s == nil || len(s.Point)+1 == len(s.Inequality) && A.has(homogeneous(s.Point)) && B.satisfies(s.Inequality) &&
		homogeneous(s.Point).Dot(s.Inequality).Sign() < 0 && high.Vector(s.Inequality).Coprime().Equal(s.Inequality)
}

// Theorem: a relation that is accepted is that of the definitions, and its witnesses are true.
func TestComparison(t *testing.T) {
	t.Parallel()
	type result = *certify.Comparison
	inquiries(t, []string{"equal", "subset", "superset", "neither", "rows in generators"},
		func(c *lemma.Case, in low.Input) (finder[result], checker[result], func(low.Input, result)) {
			other := drawBeside(c, in)
			find := func(o certify.Options) (result, *certify.Certificate, error) {
				return prove.Compare(t.Context(), certify.Polyhedron(in), certify.Polyhedron(other), o)
			}
			check := func(p certify.Polyhedron, cert *certify.Certificate, o certify.Options) (result, error) {
				return certify.CheckComparison(t.Context(), p, certify.Polyhedron(other), cert, o)
			}
			return find, check, func(in low.Input, r result) {
				A, B := bodyOf(in), bodyOf(other)
				lies := func(A, B body, s *certify.Separation) bool {
					require.Equal(c, B.has(A.generators...), s == nil)
					require.True(c, separates(A, B, s))
					return s == nil
				}
				forth, back := lies(A, B, r.OnlyInA), lies(B, A, r.OnlyInB)
				require.Equal(c, []bool{forth && back, forth && !back, !forth && back},
					[]bool{r.Relation == certify.Equal, r.Relation == certify.Subset, r.Relation == certify.Superset})
				c.Saw(string(r.Relation))
				c.SawIf(forth && len(A.generators) > 1 && !in.Generators && other.Generators, "rows in generators")
			}
		})
}

// Theorem: an image that is accepted is the hull of the images of the generators, and has no row to spare.
func TestProjection(t *testing.T) {
	t.Parallel()
	type result = *certify.Report
	inquiries(t, []string{"polytope", "unbounded", "empty", "flat", "lines"},
		func(c *lemma.Case, in low.Input) (finder[result], checker[result], func(low.Input, result)) {
			onto := rapid.Permutation(span(0, in.Columns-1)).Draw(c.T, "order")[:gen.Int(c.T, 1, in.Columns-1, "kept")]
			find := func(o certify.Options) (result, *certify.Certificate, error) {
				return prove.Project(t.Context(), certify.Polyhedron(in), onto, o)
			}
			check := func(p certify.Polyhedron, cert *certify.Certificate, o certify.Options) (result, error) {
				return certify.CheckProjection(t.Context(), p, onto, cert, o)
			}
			return find, check, func(in low.Input, r result) {
				D := bodyOf(in).image(onto)
				same(c, D, describe(refine.SpecInput(low.Input(r.ByRows()))), "the image")
				require.Equal(c, []int{len(D.Facets), D.Dimension, D.Lines}, []int{r.Facets, r.Dimension, r.Lines})
				require.Equal(c, []bool{D.Dimension == -1, len(D.Rays)+D.Lines != 0},
					[]bool{r.Status == certify.Empty, r.Status == certify.Unbounded})
				c.Saw(string(r.Status))
				c.SawIf(0 <= r.Dimension && r.Dimension < len(onto), "flat")
				c.SawIf(r.Lines != 0, "lines")
			}
		})
}

// Each demand that the driver makes for a question has a forgery with a false conclusion, which meets all the others.
func TestForgedAnswers(t *testing.T) {
	t.Parallel()
	triangle, quadrant := certify.Polyhedron(polyhedron(triangleRows...)), certify.Polyhedron(polyhedron(r1, r2))
	spanned := func(names string) certify.Polyhedron {
		rows := refine.SpecArray(vectors(names), func(y arith.Vec) []*big.Rat { return refine.SpecIntegers(y) })
		return certify.Polyhedron{Rows: rows, Generators: true}
	}
	members := func(sums []low.Sum, Y ...[]int) low.Members {
		return low.Members{Vectors: refine.SpecArray(Y, func(y []int) arith.Vec { return ints(y...) }), Sums: sums}
	}
	one := func(s low.Sum) []low.Sum { return []low.Sum{s} }
	type check = func(certify.Options) error
	most := func(p certify.Polyhedron, x, y int, points low.Members, bound ...low.Sum) check {
		return func(o certify.Options) error {
			cert := &low.Certificate{Proof: &low.Optimum{Objective: ints(1, 0, x, y), Points: points, Bound: bound}}
			_, err := certify.CheckOptimum(t.Context(), p, certify.Objective{Row: gen.Row(0, x, y)}, cert, o)
			return err
		}
	}
	within := func(a, b certify.Polyhedron, forth low.Inclusion) check {
		return func(o certify.Options) error {
			_, cert, err := prove.Compare(t.Context(), a, b, o)
			require.NoError(t, err)
			honest := cert.Proof.(*low.Comparison).Back
			_, err = certify.CheckComparison(t.Context(), a, b,
				&low.Certificate{Proof: &low.Comparison{Forth: forth, Back: honest}}, o)
			_, other := certify.CheckComparison(t.Context(), b, a,
				&low.Certificate{Proof: &low.Comparison{Forth: honest, Back: forth}}, o)
			require.Equal(t, err, other)
			return err
		}
	}
	image := func(p certify.Polyhedron, points low.Members, hull low.Proof, sums ...low.Sum) check {
		return func(o certify.Options) error {
			cert := &low.Certificate{Proof: &low.Projection{Onto: digits("1"), Points: points, Hull: hull, Sums: sums}}
			_, err := certify.CheckProjection(t.Context(), p, []int{0}, cert, o)
			return err
		}
	}
	A, B, X, right := points['A'], points['B'], points['X'], []int{0, 1, 0}
	empty, far := certify.Polyhedron(polyhedron(r2, []int{-1, 0, -1})), certify.Polyhedron(polyhedron([]int{-1, 1, 0}))
	segmentByPoints := certify.Polyhedron{Columns: 2, Rows: [][]*big.Rat{gen.Row(1, 0), gen.Row(1, 1)}, Generators: true}
	forgeries := []struct {
		name, detail string
		check        check
	}{
		{"a best point outside", "point 1 violates row 3", most(triangle, 1, 0, members(nil, X), sum("234", 1, 1, 1))},
		{"a best point outside some points", "do not add up to point 1",
			most(spanned("ABC"), 1, 0, members(one(sum("2", 1)), X))},
		{"a point that is not the best", "do not add up to bound 1", most(triangle, 1, 0, members(nil, A), sum("23", 1, 1))},
		{"nor among some points", "bound 1 violates row 2", most(spanned("ABC"), 1, 0, members(one(sum("1", 1)), A))},
		{"a direction as the point of an empty set", "the point is not positive",
			most(empty, 1, 0, members(nil, right, right))},
		{"a point as a direction", "the direction violates t = 0", most(triangle, 1, 0, members(nil, A, B))},
		{"a direction that leaves", "point 2 violates row 3", most(triangle, 1, 0, members(nil, A, right))},
		{"a direction that gains nothing", "is not positive on the gain", most(quadrant, 0, -1, members(nil, A, right))},
		{"no point", "do not add up to bound 1", most(triangle, 1, 0, members(nil), sum("4", 1))},
		{"no bound", "one increasing list", most(triangle, 1, 0, members(nil, A))},

		{"not empty", "do not add up to contradiction",
			within(quadrant, triangle, low.Inclusion{Empty: true, Sums: one(sum("3", 1))})},
		{"a row that fails", "add up to the other's row 3",
			within(quadrant, triangle, low.Inclusion{Sums: []low.Sum{sum("1", 1), sum("2", 1), sum("3", 1), sum("3", 1)}})},
		{"an equation that holds one way", "the other's row 3 violates row 3",
			within(spanned("ABC"), certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(r2...)}, Linearity: []int{0}},
				low.Inclusion{})},
		{"a point outside", "add up to the other's generator 2",
			within(spanned("AD"), spanned("ABC"), low.Inclusion{Sums: []low.Sum{sum("1", 1), sum("23", 1, 1)}})},
		{"a vertex left out", "rejected by matched",
			within(certify.Polyhedron(polyhedron(square...)), spanned("ABC"), low.Inclusion{
				Vertices: polar(square, "ABC")().proof, Sums: []low.Sum{sum("1", 1), sum("3", 1), sum("2", 1)}})},
		{"no vertices at all", "rejected by format", within(triangle, spanned("AB"), low.Inclusion{})},
		{"a sieve for the vertices", "another question",
			within(triangle, spanned("AB"), low.Inclusion{Vertices: sifted(low.Input(triangle)).proof})},
		{"a point of neither", "point 1 violates row 1", within(triangle, quadrant, low.Inclusion{
			Point: members(nil, []int{1, -1, 0}), Inequality: members(one(sum("1", 1)), r1)})},
		{"a direction of an empty set", "the point is not positive", within(empty, far, low.Inclusion{
			Point: members(nil, []int{0, -1, 0}), Inequality: members(one(sum("1", 1)), []int{-1, 1, 0})})},
		{"an inequality of neither", "do not add up to inequality 1", within(triangle, quadrant, low.Inclusion{
			Point: members(nil, A), Inequality: members(one(sum("1", 1)), []int{-1, 1, 0})})},
		{"an inequality that is only tight", "the point is not positive on the negative",
			within(triangle, quadrant, low.Inclusion{
				Point: members(nil, A), Inequality: members(one(sum("1", 1)), r1)})},

		{"an image that is too large", "point 2 violates row 3",
			image(triangle, members(nil, A, X), inOrder(2), sum("1", 1), sum("234", 1, 1, 1), sum("4", 1))},
		{"an image that is too small", "add up to the image's row 2",
			image(triangle, members(nil, A, points['M']), inOrder(2), sum("1", 1), sum("23", 1, 1), sum("4", 1))},
		{"a point as the image", "add up to the image's row 3",
			image(triangle, members(nil, A), inOrder(1), sum("1", 1), sum("4", 1), sum("1", 1))},
		{"directions alone", "the point is not positive",
			image(far, members(nil, right), inOrder(2), sum("12", 1, 1), sum("2", 1))},
		{"an empty image", "add up to the image's row 1",
			image(triangle, members(nil), inOrder(0), sum("4", 1), sum("4", 1))},
		{"a sieve for the hull", "another question",
			image(triangle, members(nil, A, B), sifted(low.Input(segmentByPoints)).proof, sum("4", 1))},
		{"a false hull", "rejected by order", image(triangle, members(nil, A, B), order("1"), sum("1", 1), sum("4", 1))},
	}
	for _, f := range forgeries {
		for _, checker := range []certify.Checker{certify.Low, certify.High} {
			err := f.check(certify.Options{Checker: checker})
			require.ErrorAs(t, err, new(*certify.Rejection), f.name)
			require.ErrorContains(t, err, f.detail, f.name)
		}
	}
	lemma.Ran(t, len(forgeries))
}
