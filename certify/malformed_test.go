package certify_test

import (
	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// kinds mixes the three kinds of certificate of the triangle, as inequalities or as generators.
func kinds(lex, cover, farkas, generators bool) func() exhibit {
	return func() exhibit {
		e := exhibit{p: polyhedron(r1, r2, r3), cert: &certify.Certificate{}}
		if lex {
			e.cert.Lex = honest(e.p, certify.Lex).cert.Lex
		}
		if cover {
			e.cert.Cover = honest(e.p, certify.Cover).cert.Cover
		}
		if farkas {
			e.cert.Farkas = &low.Farkas{Multipliers: vec(1, 1, 1)}
		}
		e.p.Generators = generators
		return e
	}
}

func shape(clause, name string, forge func() exhibit) forgery {
	return forgery{"format", clause, name, "", forge}
}

// malformations is the part of the gallery for the format check.
var malformations = []forgery{
	shape("kind", "nothing", kinds(false, false, false, false)),
	shape("kind", "lex and cover", kinds(true, true, false, false)),
	shape("kind", "lex and farkas", kinds(true, false, true, false)),
	shape("kind", "cover and farkas", kinds(false, true, true, false)),
	shape("kind", "lex for generators", kinds(true, false, false, true)),
	shape("kind", "farkas for generators", kinds(false, false, true, true)),

	shape("order", "a row dropped by the order", lex(func(c *low.Lex) { c.Order = []int32{0, 1, 2, 2} })),
	shape("bases", "a row twice", lex(func(c *low.Lex) { c.Bases.Items[1] = 0 })),
	shape("bases", "a row past the last", lex(func(c *low.Lex) { c.Bases.Items[7] = 4 })),
	shape("bases", "a negative row", lex(func(c *low.Lex) { c.Bases.Items[0] = -1 })),
	shape("bases", "a basis too many", lex(func(c *low.Lex) { c.Bases.Append() })),
	shape("bases", "no lists", lex(func(c *low.Lex) { c.Bases = low.Lists{} })),
	shape("bases", "a late start", lex(func(c *low.Lex) { c.Bases.Start[0] = 1 })),
	shape("bases", "an item in no list", lex(func(c *low.Lex) { c.Bases.Items = append(c.Bases.Items, 0) })),
	shape("bases", "a list that ends before it starts", lex(func(c *low.Lex) { c.Bases.Start[2] = 1 })),
	shape("sorted", "a basis twice", lex(func(c *low.Lex) { copy(c.Bases.At(3), c.Bases.At(2)) })),
	shape("points", "the denominator 0", lex(func(c *low.Lex) { c.Points[3] = vec(0, 0, 0) })),
	shape("points", "a negative denominator", lex(func(c *low.Lex) { c.Points[3] = vec(-1, -1, -1) })),
	shape("points", "a short point", lex(func(c *low.Lex) { c.Points[3] = vec(1, 1) })),
	shape("points", "words of no width", lex(func(c *low.Lex) { c.Points[3] = arith.Vec{} })),
	shape("points", "half an entry", lex(func(c *low.Lex) { c.Points[3] = arith.Vec{W: 2, Words: []uint64{1, 0, 1, 0, 1, 0, 1}} })),
	shape("columns", "a column too few", lex(func(c *low.Lex) { c.Columns = c.Columns[1:] })),
	shape("columns", "a column twice", lex(func(c *low.Lex) { c.Support.Items[1] = 0 })),
	shape("lex graph", "one neighbour twice", lex(func(c *low.Lex) { c.Graph.Items[1] = 1 })),
	shape("vertices", "a long vertex", lex(func(c *low.Lex) { c.Vertices[0] = vec(1, 0, 0, 0) })),
	shape("vertex graph", "a neighbour past the last", lex(func(c *low.Lex) { c.VertexGraph.Items[1] = 4 })),
	shape("morph", "a short morph", lex(func(c *low.Lex) { c.Morph = c.Morph[1:] })),
	shape("morph", "a vertex past the last", lex(func(c *low.Lex) { c.Morph[3] = 4 })),
	shape("morph_inv", "a short morph_inv", lex(func(c *low.Lex) { c.MorphInv = c.MorphInv[1:] })),
	shape("morph_inv", "a negative basis", lex(func(c *low.Lex) { c.MorphInv[3] = -1 })),
	shape("edge_inv", "a short edge_inv", lex(func(c *low.Lex) { c.EdgeInv = c.EdgeInv[1:] })),
	shape("edge_inv", "a basis past the last", lex(func(c *low.Lex) { c.EdgeInv[7][1] = 4 })),
	shape("bounds", "a coordinate without a lower bound", lex(func(c *low.Lex) { c.BoundPos = c.BoundPos[1:] })),
	shape("bounds", "a short upper bound", lex(func(c *low.Lex) { c.BoundNeg[1] = vec(1, 0, 0, 1) })),
	shape("dimension", "no such origin", lex(func(c *low.Lex) { c.Dim.Origin = 4 })),
	shape("dimension", "one direction only", lex(func(c *low.Lex) { c.Dim.Map = c.Dim.Map[:1] })),
	shape("dimension", "no such vertex", lex(func(c *low.Lex) { c.Dim.Map[1] = 4 })),
	shape("dimension", "half an inverse", lex(func(c *low.Lex) { c.Dim.Inverse = c.Dim.Inverse[:1] })),
	shape("start", "no such start", lex(func(c *low.Lex) { c.Start = 4 })),

	shape("generators", "a short generator", malformed(func(c *low.Cover) { c.Generators[2] = vec(1, 0) })),
	shape("multipliers", "none for the added row", malformed(func(c *low.Cover) { c.Multipliers = vec(0, 0, 0) })),
	shape("multipliers", "one too few", farkas(1, 1)),
	shape("owners", "no such owner", malformed(func(c *low.Cover) { c.Owners[2] = 3 })),
	shape("simplices", "half a simplex", malformed(func(c *low.Cover) { c.Simplices = c.Simplices[:5] })),
	shape("simplices", "a row twice", malformed(func(c *low.Cover) { c.Simplices[5] = 0 })),
	shape("simplices", "a negative size", malformed(func(c *low.Cover) { c.Size, c.Simplices, c.Owners = -1, nil, nil })),
	shape("simplices", "a size past the rows", malformed(func(c *low.Cover) { c.Size, c.Simplices, c.Owners = 5, nil, nil })),
	{"owned", "size", "a simplex of all the rows", "simplex 1 does not have", cover(nil, "ABC", "1234:A")},
	shape("witnesses", "a long witness", malformed(func(c *low.Cover) { c.Witnesses = []arith.Vec{vec(0, 0, 0, 0)} })),
}
