package refine_test

import (
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func malformation(clause, name string, forge func() exhibit) forgery {
	return forgery{"format", clause, name, "", forge}
}

func asGenerators(forge func() exhibit) func() exhibit {
	return func() exhibit {
		e := forge()
		e.in.Generators = true
		return e
	}
}

// misshapen changes the paper's certificate of the square, in low's form. More rows may give it more bases.
func misshapen(change func(*low.Lex), more ...[]int) func() exhibit {
	return func() exhibit {
		e := lex(with(square, more...), func(*high.Lex) {})()
		change(e.proof.(*low.Lex))
		return e
	}
}

func malformed(change func(*low.Cover)) func() exhibit {
	return cover(triangleRows, "ABC", triangle, func(_ *low.Input, c *low.Cover) { change(c) })
}

// Lemma: the format check reads each list of a large proof to its end. An item is out of range, repeats the one before
// it, is a vector too short, or has a negative denominator. It spoils the large proofs in place, so it runs alone.
func TestFormatAtSize(t *testing.T) {
	distinct := []string{"Items", "Simplices", "Order", "Z", "S"}
	cases := 0
	for _, e := range []exhibit{
		largeLex(&site{shape: long}), largeLex(&site{shape: tall}), largeCover(&site{shape: long}),
		largeCover(&site{shape: tall}), largeFlat(&site{}), largeNarrow(&site{}), largePolar(&site{}), largeOrbits(&site{}),
		largeSieve(&site{}),
	} {
		_, isLex := e.proof.(*low.Lex)
		malformed := func(field string) {
			require.Error(t, low.Format(e.in, &low.Certificate{Proof: e.proof}), field)
			cases++
		}
		var visit func(v reflect.Value, field string)
		visit = func(v reflect.Value, field string) {
			switch list := v.Interface().(type) {
			case []int32:
				spoil(list, field, malformed, func(int32) int32 { return -1 }, func(int32) int32 { return 1 << 20 })
				if slices.Contains(distinct, field) && len(list) > 1 {
					spoil(list[len(list)-1:], field, malformed, func(int32) int32 { return list[len(list)-2] })
					spoil(list[:1], field, malformed, func(int32) int32 { return list[1] })
				}
			case [][2]int32:
				spoil(list, field, malformed, func(pair [2]int32) [2]int32 { return [2]int32{pair[0], -1} })
			case []arith.Vec:
				spoil(list, field, malformed, func(y arith.Vec) arith.Vec { return y.From(1) })
				if isLex {
					spoil(list, field, malformed, func(y arith.Vec) arith.Vec { return vec(refine.SpecIntegers(y).Neg()) })
				}
			case low.Symmetry: // Its rows are for the step symmetries to judge.
				visit(reflect.ValueOf(list.Matrix), field)
			case []uint64:
			default:
				if v.Kind() == reflect.Slice && v.Len() != 0 {
					visit(v.Index(v.Len()-1), field)
				} else if v.Kind() == reflect.Struct {
					for f, value := range v.Fields() {
						visit(value, f.Name)
					}
				} else if (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && !v.IsNil() {
					visit(v.Elem(), field)
				}
			}
		}
		visit(reflect.ValueOf(e.proof), "")
		if x, is := e.proof.(*low.Lex); is {
			for _, k := range []int{1, x.Bases.Len() / 2, x.Bases.Len() - 1} { // A basis is the one before it.
				old := slices.Clone(x.Bases.At(k))
				copy(x.Bases.At(k), x.Bases.At(k-1))
				malformed("Bases")
				copy(x.Bases.At(k), old)
			}
		}
		require.NoError(t, low.Format(e.in, &low.Certificate{Proof: e.proof}))
	}
	lemma.Ran(t, cases)
}

// spoil makes each change to the first, the middle and the last item of a list, for as long as try runs.
func spoil[T any](list []T, field string, try func(field string), changes ...func(T) T) {
	for _, change := range changes {
		for _, k := range []int{len(list) - 1, 0, len(list) / 2}[:min(3, len(list))] {
			old := list[k]
			list[k] = change(old)
			try(field)
			list[k] = old
		}
	}
}

// The format check alone names the clause of each malformation, and accepts a proof of the greatest depth.
func TestMalformations(t *testing.T) {
	t.Parallel()
	for _, f := range malformations {
		e := f.forge()
		if err := low.Format(e.in, &low.Certificate{Proof: e.proof}); f.name != "the answer to another question" {
			require.Equal(t, &low.Fault{Clause: f.clause}, err, f.name)
		}
	}
	e := nested(low.MaxDepth)
	_, err := e.check(certify.Both)
	require.NoError(t, err)
	require.Error(t, low.FormatSums([]low.Sum{sum(""), sum("")}, 1, 0))
	lemma.Ran(t, len(malformations))
}

// The answer to a question meets the format check first too. This point lacks an entry.
func TestMalformedAnswer(t *testing.T) {
	t.Parallel()
	var r *certify.Rejection
	goal, point := certify.Objective{Row: high.Zero(3)}, low.Members{Vectors: []arith.Vec{ints(1, 0)}}
	proof := &low.Optimum{Objective: low.Rational(goal.Row), Points: point, Bound: []low.Sum{sum("")}}
	_, err := certify.CheckOptimum(t.Context(), certify.Polyhedron(polyhedron(triangleRows...)), goal,
		&low.Certificate{Proof: proof}, certify.Options{})
	require.ErrorAs(t, err, &r)
	require.Equal(t, "format", r.Check)
	lemma.Ran(t, 1)
}

// nested returns a true proof of the triangle that is so many deep.
func nested(depth int) exhibit {
	e := cuts(triangleRows, "1234")()
	for range depth - 1 {
		e.proof = &low.Narrow{S: low.Range(4), Multipliers: ints(), Sub: e.proof}
	}
	return e
}

func symmetric(proof low.Proof, list ...low.Symmetry) func() exhibit {
	return func() exhibit {
		return exhibit{in: polyhedron(triangleRows...), proof: &low.Symmetric{Symmetries: list, Proof: proof}}
	}
}

func answering(proof low.Proof) func() exhibit {
	return func() exhibit { return exhibit{in: polyhedron(triangleRows...), proof: proof} }
}

func missifted(change func(*low.Sieve)) func() exhibit {
	return func() exhibit {
		e := sieve(triangleRows, "123", inside, beyondSides, ownSums[:3]...)()
		change(e.proof.(*low.Sieve))
		return e
	}
}

func misrepresented(change func(*low.Orbits)) func() exhibit {
	return func() exhibit {
		e := orbits(triangleRows, vectors("ABC"), 3)()
		change(e.proof.(*low.Orbits))
		return e
	}
}

// malformations is the part of the gallery for the format check.
var malformations = []forgery{
	malformation("kind", "nothing", func() exhibit { return exhibit{in: polyhedron(square...)} }),
	malformation("kind", "lex for generators", asGenerators(misshapen(func(*low.Lex) {}))),
	malformation("kind", "farkas for generators", asGenerators(farkas(triangleRows, 1, 1, 1))),

	malformation("order", "a row dropped by the order", misshapen(func(c *low.Lex) { c.Order = []int32{0, 1, 2, 2} })),
	malformation("order", "a short order", misshapen(func(c *low.Lex) { c.Order = low.Range(3) })),
	malformation("bases", "a row twice", misshapen(func(c *low.Lex) { c.Bases.Items[1] = 0 })),
	malformation("bases", "a row past the last", misshapen(func(c *low.Lex) { c.Bases.Items[7] = 4 })),
	malformation("bases", "a negative row", misshapen(func(c *low.Lex) { c.Bases.Items[0] = -1 })),
	malformation("bases", "a basis too many", misshapen(func(c *low.Lex) { c.Bases.Append() })),
	malformation("bases", "no lists", misshapen(func(c *low.Lex) { c.Bases = low.Lists{} })),
	malformation("bases", "a late start", misshapen(func(c *low.Lex) { c.Bases.Start[0] = 1 })),
	malformation("bases", "an item in no list", misshapen(func(c *low.Lex) { c.Bases.Items = append(c.Bases.Items, 0) })),
	malformation("bases", "a list that ends before it starts", misshapen(func(c *low.Lex) { c.Bases.Start[2] = 1 })),
	malformation("sorted", "a basis twice", misshapen(func(c *low.Lex) { copy(c.Bases.At(3), c.Bases.At(2)) })),
	malformation("points", "the denominator 0", misshapen(func(c *low.Lex) { c.Points[3] = ints(0, 0, 0) })),
	malformation("points", "a negative denominator", misshapen(func(c *low.Lex) { c.Points[3] = ints(-1, -1, -1) })),
	malformation("points", "a short point", misshapen(func(c *low.Lex) { c.Points[3] = ints(1, 1) })),
	malformation("points", "words of no width", misshapen(func(c *low.Lex) { c.Points[3] = arith.Vec{} })),
	malformation("points", "half an entry", misshapen(func(c *low.Lex) {
		c.Points[3] = arith.Vec{W: 2, Words: []uint64{1, 0, 1, 0, 1, 0, 1}}
	})),
	malformation("columns", "a column too few", misshapen(func(c *low.Lex) { c.Columns = c.Columns[1:] })),
	malformation("columns", "a column twice", misshapen(func(c *low.Lex) { c.Support.Items[1] = 0 })),
	malformation("lex graph", "one neighbour twice", misshapen(func(c *low.Lex) { c.Graph.Items[1] = 1 })),
	malformation("vertices", "a long vertex", misshapen(func(c *low.Lex) { c.Vertices[0] = ints(1, 0, 0, 0) })),
	malformation("vertex graph", "a neighbour past the last", misshapen(func(c *low.Lex) { c.VertexGraph.Items[1] = 4 })),
	malformation("morph", "a short morph", misshapen(func(c *low.Lex) { c.Morph = c.Morph[1:] })),
	malformation("morph", "a vertex past the last", misshapen(func(c *low.Lex) { c.Morph[3] = 4 })),
	malformation("morph_inv", "a short morph_inv", misshapen(func(c *low.Lex) { c.MorphInv = c.MorphInv[1:] })),
	malformation("morph_inv", "a negative basis", misshapen(func(c *low.Lex) { c.MorphInv[3] = -1 })),
	malformation("edge_inv", "a short edge_inv", misshapen(func(c *low.Lex) { c.EdgeInv = c.EdgeInv[1:] })),
	malformation("edge_inv", "a basis past the last", misshapen(func(c *low.Lex) { c.EdgeInv[7][1] = 4 })),
	malformation("bounds", "a coordinate without a lower bound", misshapen(func(c *low.Lex) {
		c.BoundPos = c.BoundPos[1:]
	})),
	malformation("bounds", "a short upper bound", misshapen(func(c *low.Lex) { c.BoundNeg[1] = ints(1, 0, 0, 1) })),
	malformation("dimension", "no such origin", misshapen(func(c *low.Lex) { c.Dim.Origin = 4 }, corner[4])),
	malformation("dimension", "one direction only", misshapen(func(c *low.Lex) { c.Dim.Map = c.Dim.Map[:1] })),
	malformation("dimension", "no such vertex", misshapen(func(c *low.Lex) { c.Dim.Map[1] = 4 }, corner[4])),
	malformation("dimension", "half an inverse", misshapen(func(c *low.Lex) { c.Dim.Inverse = c.Dim.Inverse[:1] })),
	malformation("start", "no such start", misshapen(func(c *low.Lex) { c.Start = 4 }, corner[4])),

	malformation("kind", "lex as a sub-proof", narrow(triangleRows, "", "1234", nil, &low.Lex{})),
	malformation("kind", "farkas as a sub-proof", narrow(triangleRows, "", "1234", nil, &low.Farkas{})),
	malformation("depth", "no sub-proof", narrow(triangleRows, "", "1234", nil, nil)),
	malformation("depth", "a proof within itself", func() exhibit {
		e := narrow(triangleRows, "", "1234", nil, nil)()
		e.proof.(*low.Narrow).Sub = e.proof
		return e
	}),
	malformation("depth", "one proof too deep", func() exhibit { return nested(low.MaxDepth + 1) }),
	malformation("cuts", "a row twice", cuts(triangleRows, "12341")),
	malformation("cuts", "no such row", cuts(triangleRows, "12345")),
	malformation("cuts", "a row that narrow has dropped", narrow(triangleRows, "", "123", nil, order("1234"))),
	malformation("narrow", "no such equation", narrow(triangleRows, "5", "123", []int{1}, order("123"))),
	malformation("narrow", "a row kept twice", narrow(triangleRows, "", "1223", nil, order("1234"))),
	malformation("narrow", "a multiplier too few", narrow(triangleRows, "12", "3", []int{1}, order("1"))),
	malformation("kind", "symmetries of the answer in a sub-proof",
		narrow(triangleRows, "", "1234", nil, &low.Symmetric{Proof: inOrder(4)})),
	malformation("kind", "symmetries of the answer twice", symmetric(&low.Symmetric{Proof: inOrder(4)})),
	malformation("kind", "symmetries alone", symmetric(nil)),
	malformation("cuts", "a malformed proof beside symmetries", symmetric(inOrder(5))),
	malformation("matrices", "a short row for the answer", symmetric(inOrder(4), linearMap("123", r1, r2, []int{1, 0}))),
	malformation("matrices", "a row too few", orbits(triangleRows, vectors("ABC"), 3, linearMap("1234", r1, r2))),
	malformation("generators", "a short representative", misrepresented(func(x *low.Orbits) { x.R[2] = ints(1, 0) })),
	malformation("tangents", "a sub-proof too many",
		misrepresented(func(x *low.Orbits) { x.Subs = append(x.Subs, inOrder(0)) })),
	malformation("tangents", "a list too many", misrepresented(func(x *low.Orbits) { x.Tight.Append() })),
	malformation("tangents", "no such tight row", misrepresented(func(x *low.Orbits) { x.Tight.Items[5] = 4 })),
	malformation("cuts", "a row that is not tight", misrepresented(func(x *low.Orbits) { x.Subs[2] = inOrder(3) })),
	malformation("kind", "a sieve as a sub-proof", narrow(triangleRows, "", "1234", nil, &low.Sieve{})),
	malformation("kind", "a sieve with symmetries", symmetric(missifted(func(*low.Sieve) {})().proof)),
	malformation("kind", "an optimum as a sub-proof", narrow(triangleRows, "", "1234", nil, &low.Optimum{})),
	malformation("kind", "the answer to another question", answering(&low.Comparison{})),
	malformation("narrow", "the added row as a needed one", missifted(func(x *low.Sieve) { x.Needed = digits("124") })),
	malformation("witnesses", "a witness too few", missifted(func(x *low.Sieve) { x.Witnesses = x.Witnesses[1:] })),
	malformation("witnesses", "a short witness", missifted(func(x *low.Sieve) { x.Witnesses[2] = ints(1, 1) })),
	malformation("witnesses", "a short inner vector", missifted(func(x *low.Sieve) { x.Inner = ints(1, 1) })),
	malformation("sums", "a sum too few", missifted(func(x *low.Sieve) { x.Sums = x.Sums[:3] })),
	malformation("sums", "a sum of a row that is not kept", missifted(func(x *low.Sieve) { x.Sums[3] = sum("5", 1) })),
	malformation("sums", "a row twice in a sum", missifted(func(x *low.Sieve) { x.Sums[3] = sum("44", 1, 1) })),
	malformation("sums", "a multiplier too few in a sum", missifted(func(x *low.Sieve) { x.Sums[3] = sum("34", 1) })),
	malformation("question", "no objective", answering(&low.Optimum{})),
	malformation("question", "three best points",
		answering(&low.Optimum{Objective: ints(1, 0, 0, 0), Points: low.Members{Vectors: vectors("ABC")}})),
	malformation("witnesses", "a short best point",
		answering(&low.Optimum{Objective: ints(1, 0, 0, 0), Points: low.Members{Vectors: vectors("o")}})),
	malformation("sums", "a bound without multipliers",
		answering(&low.Optimum{Objective: ints(1, 0, 0, 0), Bound: []low.Sum{{}}})),
	malformation("question", "a point without its inequality",
		answering(&low.Comparison{Back: low.Inclusion{Point: low.Members{Vectors: vectors("A")}}})),
	malformation("question", "an image without a hull", answering(&low.Projection{Onto: digits("1")})),
	malformation("question", "an image on no such coordinate",
		answering(&low.Projection{Onto: digits("3"), Hull: inOrder(0)})),
	malformation("question", "an image on no coordinate", answering(&low.Projection{Hull: inOrder(0)})),
	malformation("question", "two points that separate", answering(&low.Comparison{Forth: low.Inclusion{
		Point: low.Members{Vectors: vectors("AB")}, Inequality: low.Members{Vectors: vectors("AB")},
	}})),
	malformation("kind", "an optimum with symmetries", symmetric(&low.Optimum{})),
	malformation("columns", "a column of no row", misshapen(func(c *low.Lex) { c.Support.Items[7] = 4 })),
	malformation("generators", "a short member of Y", polar(triangleRows, "ABo")),
	malformation("generators", "a short generator", malformed(func(c *low.Cover) { c.Generators[2] = ints(1, 0) })),
	malformation("multipliers", "none for the added row", malformed(func(c *low.Cover) { c.Multipliers = ints(0, 0, 0) })),
	malformation("multipliers", "one too few", farkas(triangleRows, 1, 1)),
	malformation("owners", "no such owner", malformed(func(c *low.Cover) { c.Owners[2] = 3 })),
	malformation("simplices", "half a simplex", malformed(func(c *low.Cover) { c.Simplices = c.Simplices[:5] })),
	malformation("simplices", "a row twice", malformed(func(c *low.Cover) { c.Simplices[5] = 0 })),
	malformation("simplices", "a negative size", malformed(func(c *low.Cover) {
		c.Size, c.Simplices, c.Owners = -1, nil, nil
	})),
	malformation("simplices", "a size past the rows", malformed(func(c *low.Cover) {
		c.Size, c.Simplices, c.Owners = 5, nil, nil
	})),
	malformation("witnesses", "a long witness", malformed(func(c *low.Cover) {
		c.Witnesses = []arith.Vec{ints(0, 0, 0, 0)}
	})),
}

// Where a proof has a place for another, it takes no proof of a whole input or of a question, and checks the format
// of any other. Each of these is well formed in its own right.
func TestEverySlot(t *testing.T) {
	t.Parallel()
	in, ctx, o := polyhedron(triangleRows...), t.Context(), certify.Options{}
	p, points := certify.Polyhedron(in), certify.Polyhedron{Columns: 3, Generators: true}
	_, best, _ := prove.Optimize(ctx, p, certify.Objective{Row: high.Zero(3)}, o)
	_, image, _ := prove.Project(ctx, p, []int{0, 1}, o)
	points.Rows = refine.SpecArray(vectors("ABC"), func(y arith.Vec) []*big.Rat { return refine.SpecIntegers(y) })
	_, equal, _ := prove.Compare(ctx, p, points, o)
	never := []low.Proof{nil, best.Proof, image.Proof, equal.Proof, sifted(in).proof, sifted(low.Input(points)).proof,
		inOrder(5)}
	whole := []low.Proof{find(in, certify.Lex), &low.Farkas{Multipliers: ints(1, 1, 1)}, &low.Symmetric{Proof: inOrder(3)}}
	for _, sub := range slices.Concat(never, whole) {
		slots := []low.Proof{&low.Narrow{S: low.Range(4), Multipliers: ints(), Sub: sub},
			&low.Polar{Y: vectors("ABC"), Sub: sub}}
		for k := range 3 {
			slots = append(slots, misrepresented(func(x *low.Orbits) { x.Subs[k] = sub })().proof)
		}
		for _, proof := range slots {
			require.Error(t, low.Format(in, &low.Certificate{Proof: proof}), "%T in %T", sub, proof)
		}
	}
	for _, sub := range never {
		x, y := *image.Proof.(*low.Projection), *equal.Proof.(*low.Comparison)
		x.Hull, y.Forth.Vertices = sub, sub
		for n := range len(x.Sums) + 1 { // A sieve lists nothing of the other side, and so would need fewer sums.
			x.Sums, y.Forth.Sums = image.Proof.(*low.Projection).Sums[:n], equal.Proof.(*low.Comparison).Forth.Sums[:min(n, 3)]
			_, projected := certify.CheckProjection(ctx, p, []int{0, 1}, &low.Certificate{Proof: &x}, o)
			_, compared := certify.CheckComparison(ctx, p, points, &low.Certificate{Proof: &y}, o)
			_, symmetric := symmetric(sub)().check(certify.Low)
			for _, err := range []error{projected, compared, symmetric} {
				require.ErrorContains(t, err, "rejected by format", "%T", sub)
			}
		}
	}
	lemma.Ran(t, 5*len(whole)+8*len(never))
}
