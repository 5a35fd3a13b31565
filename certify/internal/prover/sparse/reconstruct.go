package sparse

import "math/big"

const leastMargin = 24 // in bits

// reconstruct looks for short fractions that have the given residues. A fraction is short if its numerator and its
// denominator together have some bits fewer than the modulus, which hardly happens by chance. That margin grows with
// the modulus. So once the modulus is large enough, the true fractions are the only ones that it can find.
//
// The fractions of a solution share most of their denominator. So each residue is first multiplied by the denominator
// so far, and most are then short integers.
func reconstruct(residues []big.Int, modulus *big.Int) (x Fractions, found bool) {
	var product, quotient, rest big.Int
	margin, half := leastMargin+modulus.BitLen()/32, new(big.Int).Rsh(modulus, 1)
	x = Fractions{Integers(len(residues), modulus.BitLen()), big.NewInt(1)}
	for i := range residues {
		numerator := &x.Numerators[i]
		quotient.QuoRem(product.Mul(&residues[i], x.Denominator), modulus, &rest)
		if numerator.Set(&rest).Cmp(half) > 0 {
			numerator.Sub(numerator, modulus)
		}
		if numerator.BitLen()+margin <= modulus.BitLen() {
			continue
		}
		denominator := shortFraction(numerator, modulus, margin)
		if denominator == nil || x.Denominator.Mul(x.Denominator, denominator).BitLen()+margin > modulus.BitLen() {
			return x, false
		}
		for k := range i {
			x.Numerators[k].Mul(&x.Numerators[k], denominator)
		}
	}
	return x, true
}

// shortFraction turns a residue z into the numerator of a short fraction, and returns its denominator, or else nil.
// It runs Euclid's algorithm on the modulus and z until a quotient has more bits than the margin.
// Invariant: r ≡ s·z and nextR ≡ nextS·z.
func shortFraction(z, modulus *big.Int, margin int) *big.Int {
	var quotient, term big.Int
	r, nextR, spare := new(big.Int).Set(modulus), new(big.Int).Abs(z), new(big.Int)
	s, nextS := new(big.Int), big.NewInt(int64(z.Sign()))
	for nextR.Sign() != 0 {
		if r.BitLen()-nextR.BitLen() >= margin {
			if z.Set(nextR); nextS.Sign() < 0 {
				z.Neg(z)
			}
			return nextS.Abs(nextS)
		}
		quotient.QuoRem(r, nextR, spare)
		r, nextR, spare = nextR, spare, r
		s, nextS = nextS, s.Sub(s, term.Mul(&quotient, nextS))
	}
	return nil
}
