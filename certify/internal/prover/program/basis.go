package program

// A state says whether a variable is in the basis and, if not, where it rests.
type state uint8

const (
	basic state = iota
	atLower
	atUpper
	atZero // It has no bound.
)

// states are a basis: they have the state of each variable of a program.
type states []state

// firstBasis returns the basis of all the forms.
func (p *Program) firstBasis() states {
	b := make(states, len(p.lower))
	for j := range p.n {
		b[j] = p.rest(j)
	}
	return b
}

// rest returns a state that a variable can have outside the basis.
func (p *Program) rest(v int) state {
	switch {
	case p.lower[v] != nil:
		return atLower
	case p.upper[v] != nil:
		return atUpper
	}
	return atZero
}

// boundAt returns the bound at which a variable rests in some state, or nil.
func (p *Program) boundAt(v int, s state) *bound {
	switch s {
	case atLower:
		return p.lower[v]
	case atUpper:
		return p.upper[v]
	}
	return nil
}
