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
