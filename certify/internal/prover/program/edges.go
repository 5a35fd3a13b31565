package program

// edges holds the squared length of the edge of each variable outside the basis, for a step of 1 in that variable.
// Only the variables that were outside the first basis count in a length, so all lengths begin as 1. This is the
// projected steepest edge of Forrest and Goldfarb.
type edges struct {
	lengths []float64
	counts  []bool

	row     []float64 // scratch space, with an entry for each variable
	overlap []float64 // and with one for each place
}

func newEdges(basis states, m int) edges {
	count := len(basis)
	e := edges{make([]float64, count), make([]bool, count), make([]float64, count), make([]float64, m)}
	for v, s := range basis {
		e.lengths[v], e.counts[v] = 1, s != basic
	}
	return e
}

// steepest returns the variable whose edge leads down most steeply, or none.
func (g *guide) steepest() int {
	best, steepness := none, 0.0
	for v, slope := range g.reduced {
		if slope*slope > steepness*g.lengths[v] && g.leadsDown(v) {
			best, steepness = v, slope*slope/g.lengths[v]
		}
	}
	return best
}

// updateEdges brings the slopes and the lengths up to date, just before a variable enters some place of the basis.
// The edge of every other variable loses such a multiple of the entering edge that the leaving variable stays at rest.
func (g *guide) updateEdges(entering int, place int32) {
	length, pivot := 0.0, 0.0
	if g.counts[entering] {
		length = 1
	}
	clear(g.overlap)
	for _, e := range g.column {
		if g.counts[g.head[e.At]] {
			g.overlap[e.At], length = e.Value, length+float64(e.Value*e.Value)
		}
		if e.At == place {
			pivot = e.Value
		}
	}
	g.inverse.SolveTransposed(g.overlap)
	clear(g.dense)
	g.dense[place] = -1 / pivot
	g.inverse.SolveTransposed(g.dense)
	clear(g.row)
	g.subtractRows(g.row, g.dense)

	slope := g.reduced[entering]
	for v, multiple := range g.row {
		if multiple == 0 || g.basis[v] == basic || g.scaled.fixed[v] {
			continue
		}
		var product float64 // of this edge and the entering one
		if v < g.n {
			product = -floats.Remainder(0, g.scaled.columns[v], g.overlap)
		} else {
			product = g.overlap[v-g.n]
		}
		g.reduced[v] -= float64(multiple * slope)
		g.lengths[v] += float64(multiple * (float64(multiple*length) - float64(2*product)))
		least := shortest // Rounding errors must not take a length below what two of its entries give.
		if g.counts[v] {
			least = 1
		}
		if g.counts[entering] {
			least += float64(multiple * multiple)
		}
		g.lengths[v] = max(g.lengths[v], least)
	}
	leaving := g.head[place]
	g.reduced[leaving], g.lengths[leaving] = -slope/pivot, max(length/(pivot*pivot), shortest)
	if g.reduced[entering] = 0; !g.feasible { // Outside the basis it violates no bound.
		g.reduced[leaving] -= g.pursued[leaving]
	}
}

const shortest = 1e-6
