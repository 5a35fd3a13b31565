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
	var (
		quotient, term big.Int
		steps          euclidSteps
	)
	r, nextR, spare := new(big.Int).Set(modulus), new(big.Int).Abs(z), new(big.Int)
	s, nextS := new(big.Int), big.NewInt(int64(z.Sign()))
	for nextR.Sign() != 0 {
		if r.BitLen()-nextR.BitLen() >= margin {
			if z.Set(nextR); nextS.Sign() < 0 {
				z.Neg(z)
			}
			return nextS.Abs(nextS)
		}
		if steps.find(r, nextR) {
			steps.apply(r, nextR)
			steps.apply(s, nextS)
			continue
		}
		quotient.QuoRem(r, nextR, spare)
		r, nextR, spare = nextR, spare, r
		s, nextS = nextS, s.Sub(s, term.Mul(&quotient, nextS))
	}
	return nil
}

// euclidSteps are several steps of Euclid's algorithm in one, which takes (x, y) to (a x + b y, c x + d y).
type euclidSteps struct {
	a, b, c, d    big.Int
	first, second big.Int // scratch space
}

// find takes the steps that the top bits of x ≥ y settle, as Lehmer does, and reports whether there is one. It stops
// short of a quotient that could end the search for a fraction.
func (e *euclidSteps) find(x, y *big.Int) bool {
	shift := uint(max(0, x.BitLen()-62))
	u, v := e.first.Rsh(x, shift).Int64(), e.second.Rsh(y, shift).Int64()
	a, b, c, d := int64(1), int64(0), int64(0), int64(1) // Bound: each is at most 2^62 / u in size.
	for v >= 1<<32 {
		q := (u + a) / (v + c)
		if q >= 1<<(leastMargin-2) || q != (u+b)/(v+d) {
			break
		}
		u, v, a, b, c, d = v, u-q*v, c, d, a-q*c, b-q*d
	}
	e.a.SetInt64(a)
	e.b.SetInt64(b)
	e.c.SetInt64(c)
	e.d.SetInt64(d)
	return b != 0
}

func (e *euclidSteps) apply(x, y *big.Int) {
	e.first.Add(e.first.Mul(&e.a, x), e.second.Mul(&e.b, y))
	y.Add(e.second.Mul(&e.d, y), x.Mul(&e.c, x))
	x.Set(&e.first)
}
