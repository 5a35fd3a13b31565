package high

// A Sieve names the facets of a cone without listing its rays. Its equations and its rows S are those of a Narrow.
// If Flat and the three checks below hold, the first Needed rows of S are facets, each once, and any other is the rest
// of S.
type Sieve struct {
	Narrow
	Needed    int
	Inner     Vector
	Witnesses Matrix // one for each needed row
	Sums      []Sum  // one for each row of C
}

// Spans demands a vector that is positive on all of S. So the wider cone spans the solutions of its equations.
func (c Sieve) Spans() Witnesses { return Witnesses{c.Wider(), Matrix{c.Inner}, Strictly} }

// Implied demands that S implies every row. So the wider cone is C.
func (c Sieve) Implied() Sums { return Sums{c.Wider(), c.C.H, c.Sums} }

// Independent demands that without any one needed row, the cone would be wider still. So that row is a facet.
func (c Sieve) Independent() Witnesses { return Witnesses{c.Wider(), c.Witnesses, Singly} }

// Rays returns what the checks prove. The inner vector stands in for the rays.
func (c Sieve) Rays() Rays {
	R := c.C.RaysOf(Matrix{c.Inner})
	R.D, R.Facets = c.C.N-c.Wider().E.Rank()-1, SetOf(c.S.Sorted()[:c.Needed]...)
	return R
}
