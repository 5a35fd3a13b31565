package cases

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// formatRule serves the check of a certificate's shape. A malformed certificate has no conclusion, true or false.
var formatRule = Rule{
	Name: "format",
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"kind", "nothing", "", func() Case { return Case{In: shape.Rows(square...)} }},
			{"kind", "lex for generators", "", asGenerators(misshapen(func(*low.Lex) {}))},
			{"kind", "farkas for generators", "", asGenerators(farkas(triangle, 1, 1, 1))},
			{"order", "a row dropped by the order", "", misshapen(func(c *low.Lex) { c.Order = []int32{0, 1, 2, 2} })},
			{"order", "a short order", "", misshapen(func(c *low.Lex) { c.Order = low.Range(3) })},
			{"bases", "a row twice", "", misshapen(func(c *low.Lex) { c.Bases.Items[1] = 0 })},
			{"bases", "a row past the last", "", misshapen(func(c *low.Lex) { c.Bases.Items[7] = 4 })},
			{"bases", "a negative row", "", misshapen(func(c *low.Lex) { c.Bases.Items[0] = -1 })},
			{"bases", "a basis too many", "", misshapen(func(c *low.Lex) { c.Bases.Append() })},
			{"bases", "no lists", "", misshapen(func(c *low.Lex) { c.Bases = low.Lists{} })},
			{"bases", "a late start", "", misshapen(func(c *low.Lex) { c.Bases.Start[0] = 1 })},
			{"bases", "an item in no list", "", misshapen(func(c *low.Lex) { c.Bases.Items = append(c.Bases.Items, 0) })},
			{"bases", "a list that ends before it starts", "", misshapen(func(c *low.Lex) { c.Bases.Start[2] = 1 })},
			{"sorted", "a basis twice", "", misshapen(func(c *low.Lex) { copy(c.Bases.At(3), c.Bases.At(2)) })},
			{"points", "the denominator 0", "", misshapen(func(c *low.Lex) { c.Points[3] = gen.Ints(0, 0, 0) })},
			{"points", "a negative denominator", "", misshapen(func(c *low.Lex) { c.Points[3] = gen.Ints(-1, -1, -1) })},
			{"points", "a short point", "", misshapen(func(c *low.Lex) { c.Points[3] = gen.Ints(1, 1) })},
			{"points", "words of no width", "", misshapen(func(c *low.Lex) { c.Points[3] = arith.Vec{} })},
			{"points", "half an entry", "", misshapen(func(c *low.Lex) {
				c.Points[3] = arith.Vec{W: 2, Words: []uint64{1, 0, 1, 0, 1, 0, 1}}
			})},
			{"columns", "a column too few", "", misshapen(func(c *low.Lex) { c.Columns = c.Columns[1:] })},
			{"columns", "a column twice", "", misshapen(func(c *low.Lex) { c.Support.Items[1] = 0 })},
			{"lex graph", "one neighbour twice", "", misshapen(func(c *low.Lex) { c.Graph.Items[1] = 1 })},
			{"vertices", "a long vertex", "", misshapen(func(c *low.Lex) { c.Vertices[0] = gen.Ints(1, 0, 0, 0) })},
			{"vertex graph", "a neighbour past the last", "", misshapen(func(c *low.Lex) { c.VertexGraph.Items[1] = 4 })},
			{"morph", "a short morph", "", misshapen(func(c *low.Lex) { c.Morph = c.Morph[1:] })},
			{"morph", "a vertex past the last", "", misshapen(func(c *low.Lex) { c.Morph[3] = 4 })},
			{"morph_inv", "a short morph_inv", "", misshapen(func(c *low.Lex) { c.MorphInv = c.MorphInv[1:] })},
			{"morph_inv", "a negative basis", "", misshapen(func(c *low.Lex) { c.MorphInv[3] = -1 })},
			{"edge_inv", "a short edge_inv", "", misshapen(func(c *low.Lex) { c.EdgeInv = c.EdgeInv[1:] })},
			{"edge_inv", "a basis past the last", "", misshapen(func(c *low.Lex) { c.EdgeInv[7][1] = 4 })},
			{"bounds", "a coordinate without a lower bound", "", misshapen(func(c *low.Lex) {
				c.BoundPos = c.BoundPos[1:]
			})},
			{"bounds", "a short upper bound", "", misshapen(func(c *low.Lex) { c.BoundNeg[1] = gen.Ints(1, 0, 0, 1) })},
			{"dimension", "no such origin", "", misshapen(func(c *low.Lex) { c.Dim.Origin = 4 }, corner[4])},
			{"dimension", "one direction only", "", misshapen(func(c *low.Lex) { c.Dim.Map = c.Dim.Map[:1] })},
			{"dimension", "no such vertex", "", misshapen(func(c *low.Lex) { c.Dim.Map[1] = 4 }, corner[4])},
			{"dimension", "half an inverse", "", misshapen(func(c *low.Lex) { c.Dim.Inverse = c.Dim.Inverse[:1] })},
			{"start", "no such start", "", misshapen(func(c *low.Lex) { c.Start = 4 }, corner[4])},
			{"kind", "lex as a sub-proof", "", narrow(triangle, "", "1234", nil, &low.Lex{})},
			{"kind", "farkas as a sub-proof", "", narrow(triangle, "", "1234", nil, &low.Farkas{})},
			{"depth", "no sub-proof", "", narrow(triangle, "", "1234", nil, nil)},
			{"depth", "a proof within itself", "", func() Case {
				c := narrow(triangle, "", "1234", nil, nil)()
				c.Proof.(*low.Narrow).Sub = c.Proof
				return c
			}},
			{"depth", "one proof too deep", "", func() Case { return Nested(low.MaxDepth + 1) }},
			{"cuts", "a row twice", "", cuts(triangle, "12341")},
			{"cuts", "no such row", "", cuts(triangle, "12345")},
			{"cuts", "a row that narrow has dropped", "", narrow(triangle, "", "123", nil, order("1234"))},
			{"narrow", "no such equation", "", narrow(triangle, "5", "123", []int{1}, order("123"))},
			{"narrow", "a row kept twice", "", narrow(triangle, "", "1223", nil, order("1234"))},
			{"narrow", "a multiplier too few", "", narrow(triangle, "12", "3", []int{1}, order("1"))},
			{"kind", "symmetries of the answer in a sub-proof", "",
				narrow(triangle, "", "1234", nil, &low.Symmetric{Proof: inOrder(4)})},
			{"kind", "symmetries of the answer twice", "", symmetric(&low.Symmetric{Proof: inOrder(4)})},
			{"kind", "symmetries alone", "", symmetric(nil)},
			{"cuts", "a malformed proof beside symmetries", "", symmetric(inOrder(5))},
			{"matrices", "a short row for the answer", "", symmetric(inOrder(4), linearMap("123", xSign, ySign, []int{1, 0}))},
			{"matrices", "a row too few", "", orbits(triangle, vectors("ABC"), 3, linearMap("1234", xSign, ySign))},
			{"generators", "a short representative", "", misrepresented(func(x *low.Orbits) { x.R[2] = gen.Ints(1, 0) })},
			{"tangents", "a sub-proof too many", "",
				misrepresented(func(x *low.Orbits) { x.Subs = append(x.Subs, inOrder(0)) })},
			{"tangents", "a list too many", "", misrepresented(func(x *low.Orbits) { x.Tight.Append() })},
			{"tangents", "no such tight row", "", misrepresented(func(x *low.Orbits) { x.Tight.Items[5] = 4 })},
			{"cuts", "a row that is not tight", "", misrepresented(func(x *low.Orbits) { x.Subs[2] = inOrder(3) })},
			{"kind", "a sieve as a sub-proof", "", narrow(triangle, "", "1234", nil, &low.Sieve{})},
			{"kind", "a sieve with symmetries", "", symmetric(missifted(func(*low.Sieve) {})().Proof)},
			{"kind", "an optimum as a sub-proof", "", narrow(triangle, "", "1234", nil, &low.Optimum{})},
			{"kind", "the answer to another question", "", answering(&low.Comparison{})},
			{"narrow", "the added row as a needed one", "", missifted(func(x *low.Sieve) { x.Needed = digits("124") })},
			{"witnesses", "a witness too few", "", missifted(func(x *low.Sieve) { x.Witnesses = x.Witnesses[1:] })},
			{"witnesses", "a short witness", "", missifted(func(x *low.Sieve) { x.Witnesses[2] = gen.Ints(1, 1) })},
			{"witnesses", "a short inner vector", "", missifted(func(x *low.Sieve) { x.Inner = gen.Ints(1, 1) })},
			{"sums", "a sum too few", "", missifted(func(x *low.Sieve) { x.Sums = x.Sums[:3] })},
			{"sums", "a sum of a row that is not kept", "", missifted(func(x *low.Sieve) { x.Sums[3] = sum("5", 1) })},
			{"sums", "a row twice in a sum", "", missifted(func(x *low.Sieve) { x.Sums[3] = sum("44", 1, 1) })},
			{"sums", "a multiplier too few in a sum", "", missifted(func(x *low.Sieve) { x.Sums[3] = sum("34", 1) })},
			{"question", "no objective", "", answering(&low.Optimum{})},
			{"question", "three best points", "",
				answering(&low.Optimum{Objective: gen.Ints(1, 0, 0, 0), Points: low.Members{Vectors: vectors("ABC")}})},
			{"witnesses", "a short best point", "",
				answering(&low.Optimum{Objective: gen.Ints(1, 0, 0, 0), Points: low.Members{Vectors: vectors("o")}})},
			{"sums", "a bound without multipliers", "",
				answering(&low.Optimum{Objective: gen.Ints(1, 0, 0, 0), Bound: []low.Sum{{}}})},
			{"question", "a point without its inequality", "",
				answering(&low.Comparison{Back: low.Inclusion{Point: low.Members{Vectors: vectors("A")}}})},
			{"question", "an image without a hull", "", answering(&low.Projection{Onto: digits("1")})},
			{"question", "an image on no such coordinate", "",
				answering(&low.Projection{Onto: digits("3"), Hull: inOrder(0)})},
			{"question", "an image on no coordinate", "", answering(&low.Projection{Hull: inOrder(0)})},
			{"question", "two points that separate", "", answering(&low.Comparison{Forth: low.Inclusion{
				Point: low.Members{Vectors: vectors("AB")}, Inequality: low.Members{Vectors: vectors("AB")},
			}})},
			{"kind", "an optimum with symmetries", "", symmetric(&low.Optimum{})},
			{"columns", "a column of no row", "", misshapen(func(c *low.Lex) { c.Support.Items[7] = 4 })},
			{"generators", "a short member of Y", "", polar(triangle, "ABo")},
			{"generators", "a short generator", "", malformed(func(c *low.Cover) { c.Generators[2] = gen.Ints(1, 0) })},
			{"multipliers", "none for the added row", "", malformed(func(c *low.Cover) { c.Multipliers = gen.Ints(0, 0, 0) })},
			{"multipliers", "one too few", "", farkas(triangle, 1, 1)},
			{"owners", "no such owner", "", malformed(func(c *low.Cover) { c.Owners[2] = 3 })},
			{"simplices", "half a simplex", "", malformed(func(c *low.Cover) { c.Simplices = c.Simplices[:5] })},
			{"simplices", "a row twice", "", malformed(func(c *low.Cover) { c.Simplices[5] = 0 })},
			{"simplices", "a negative size", "", malformed(func(c *low.Cover) {
				c.Size, c.Simplices, c.Owners = -1, nil, nil
			})},
			{"simplices", "a size past the rows", "", malformed(func(c *low.Cover) {
				c.Size, c.Simplices, c.Owners = 5, nil, nil
			})},
			{"witnesses", "a long witness", "", malformed(func(c *low.Cover) {
				c.Witnesses = []arith.Vec{gen.Ints(0, 0, 0, 0)}
			})},
			{"kind", "lex in a polar", "", answering(&low.Polar{Y: vectors("ABC"), Sub: &low.Lex{}})},
			{"depth", "a polar without its sub-proof", "", answering(&low.Polar{Y: vectors("ABC")})},
			{"depth", "a tangent cone without its sub-proof", "", misrepresented(func(x *low.Orbits) { x.Subs[1] = nil })},
			{"kind", "a sieve for a tangent cone", "", misrepresented(func(x *low.Orbits) { x.Subs[0] = &low.Sieve{} })},
		},
	}},
}

// misshapen changes the paper's certificate of the square, in low's form. More rows may give it more bases.
func misshapen(change func(*low.Lex), more ...[]int) func() Case {
	return func() Case {
		c := lex(with(square, more...), func(*high.Lex) {})()
		change(c.Proof.(*low.Lex))
		return c
	}
}

// malformed changes the cover of the triangle.
func malformed(change func(*low.Cover)) func() Case {
	return cover(triangle, "ABC", aroundTriangle, func(_ *low.Input, c *low.Cover) { change(c) })
}

func misrepresented(change func(*low.Orbits)) func() Case {
	return func() Case {
		c := orbits(triangle, vectors("ABC"), 3)()
		change(c.Proof.(*low.Orbits))
		return c
	}
}

func missifted(change func(*low.Sieve)) func() Case {
	return func() Case {
		c := sieve(triangle, "123", inside, beyondSides, ownSums[:3]...)()
		change(c.Proof.(*low.Sieve))
		return c
	}
}

func symmetric(proof low.Proof, list ...low.Symmetry) func() Case {
	return func() Case {
		return Case{In: shape.Rows(triangle...), Proof: &low.Symmetric{Symmetries: list, Proof: proof}}
	}
}

func answering(proof low.Proof) func() Case {
	return func() Case { return Case{In: shape.Rows(triangle...), Proof: proof} }
}

func asGenerators(forge func() Case) func() Case {
	return func() Case {
		c := forge()
		c.In.Generators = true
		return c
	}
}

// Nested returns a true proof of the triangle that is so many deep.
func Nested(depth int) Case {
	c := cuts(triangle, "1234")()
	for range depth - 1 {
		c.Proof = &low.Narrow{S: low.Range(4), Multipliers: gen.Ints(), Sub: c.Proof}
	}
	return c
}
