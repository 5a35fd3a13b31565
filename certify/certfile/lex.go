package certfile

import "github.com/polygraph-go/polygraph/low"

func (e encoder) lex(c *low.Lex) {
	e.indices(c.Order)
	e.sets(c.Bases)
	e.vectors(c.Points)
	e.sets(c.Support)
	e.vectors(c.Columns)
	e.sets(c.Graph)
	e.vectors(c.Vertices)
	e.sets(c.VertexGraph)
	e.indices(c.Morph)
	e.indices(c.MorphInv)
	e.number(len(c.EdgeInv))
	for _, edge := range c.EdgeInv {
		e.number(int(edge[0]))
		e.number(int(edge[1]))
	}
	e.vectors(c.BoundPos)
	e.vectors(c.BoundNeg)
	e.number(int(c.Start))
	if c.Dim == nil {
		e.number(0)
		return
	}
	e.number(1)
	e.number(int(c.Dim.Origin))
	e.indices(c.Dim.Map)
	e.vectors(c.Dim.Inverse)
}

func (d *decoder) lex() *low.Lex {
	c := &low.Lex{}
	c.Order = repeat(d, d.number)
	c.Bases = d.sets()
	c.Points = repeat(d, d.vector)
	c.Support = d.sets()
	c.Columns = repeat(d, d.vector)
	c.Graph = d.sets()
	c.Vertices = repeat(d, d.vector)
	c.VertexGraph = d.sets()
	c.Morph = repeat(d, d.number)
	c.MorphInv = repeat(d, d.number)
	c.EdgeInv = repeat(d, func() [2]int32 { return [2]int32{d.number(), d.number()} })
	c.BoundPos = repeat(d, d.vector)
	c.BoundNeg = repeat(d, d.vector)
	c.Start = d.number()
	switch d.number() {
	case 0:
	case 1:
		c.Dim = &low.Dim{Origin: d.number(), Map: repeat(d, d.number), Inverse: repeat(d, d.vector)}
	default:
		d.damaged()
	}
	return c
}
