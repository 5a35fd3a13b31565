package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Space is a linear subspace, given by a basis of integer vectors. No method changes the vectors.
// Its work is done a few times for each input, not for each basis, and so is left to math/big.
type Space [][]*big.Int

// WholeSpace returns the space of all vectors of n entries.
func WholeSpace(p *Pool, n int) Space {
	p.Monitor.Reserve(8 * n * n)
	s := make(Space, n)
	zero := new(big.Int)
	for i := range s {
		s[i] = make([]*big.Int, n)
		for j := range s[i] {
			s[i][j] = zero
		}
		s[i][i] = big.NewInt(1)
	}
	return s
}

// Cut returns the subspace of s on which the row h vanishes. It is s, or has one dimension less.
func (s Space) Cut(p *Pool, h []*big.Int) Space {
	p.Monitor.Advance(0)
	var cut Space
	var pivot []*big.Int // The first basis vector on which h does not vanish, and h's value there.
	var value *big.Int
	for _, v := range s {
		switch hv := arith.Dot(h, v); {
		case hv.Sign() == 0:
			cut = append(cut, v)
		case pivot == nil:
			pivot, value = v, hv
		default:
			cut = append(cut, eliminate(value, v, hv, pivot))
		}
	}
	return cut
}

// Kills reports whether the row h vanishes on all of s.
func (s Space) Kills(h []*big.Int) bool {
	return !slices.ContainsFunc(s, func(v []*big.Int) bool { return arith.Dot(h, v).Sign() != 0 })
}

// eliminate returns a·x - b·y, which is not zero, divided by the gcd of its entries.
func eliminate(a *big.Int, x []*big.Int, b *big.Int, y []*big.Int) []*big.Int {
	z := make([]*big.Int, len(x))
	var g, term big.Int
	for j := range z {
		z[j] = new(big.Int).Mul(a, x[j])
		g.GCD(nil, nil, &g, z[j].Sub(z[j], term.Mul(b, y[j])))
	}
	for _, e := range z {
		e.Quo(e, &g)
	}
	return z
}
