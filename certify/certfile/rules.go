package certfile

import "github.com/polygraph-go/polygraph/low"

func (e encoder) cuts(c *low.Cuts) { e.indices(c.Order) }

func (d *decoder) cuts() *low.Cuts { return &low.Cuts{Order: repeat(d, d.number)} }

func (e encoder) narrow(c *low.Narrow) {
	e.set(c.Z)
	e.vector(c.Multipliers)
	e.set(c.S)
	e.proof(c.Sub)
}

func (d *decoder) narrow() *low.Narrow {
	return &low.Narrow{Z: d.set(), Multipliers: d.multipliers(), S: d.set(), Sub: d.proof()}
}

func (e encoder) polar(c *low.Polar) {
	e.vectors(c.Y)
	e.proof(c.Sub)
}

func (d *decoder) polar() *low.Polar { return &low.Polar{Y: repeat(d, d.vector), Sub: d.proof()} }

func (e encoder) symmetries(list []low.Symmetry) {
	e.number(len(list))
	for _, g := range list {
		e.indices(g.Rows)
		e.vectors(g.Matrix)
	}
}

func (d *decoder) symmetries() []low.Symmetry {
	return repeat(d, func() low.Symmetry { return low.Symmetry{Rows: repeat(d, d.number), Matrix: repeat(d, d.vector)} })
}

func (e encoder) orbits(c *low.Orbits) {
	e.symmetries(c.Symmetries)
	e.vectors(c.R)
	e.sets(c.Tight)
	e.number(len(c.Subs))
	for _, sub := range c.Subs {
		e.proof(sub)
	}
}

func (d *decoder) orbits() *low.Orbits {
	return &low.Orbits{Symmetries: d.symmetries(), R: repeat(d, d.vector), Tight: d.sets(), Subs: repeat(d, d.proof)}
}

func (e encoder) symmetric(c *low.Symmetric) {
	e.symmetries(c.Symmetries)
	e.proof(c.Proof)
}

func (d *decoder) symmetric() *low.Symmetric {
	return &low.Symmetric{Symmetries: d.symmetries(), Proof: d.proof()}
}
