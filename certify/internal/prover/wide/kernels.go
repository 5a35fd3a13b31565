package wide

import "math/bits"

// A kernel sets z to a·x - b·y modulo 2^(64w), where every entry and both scalars have the kernel's w words.
type kernel func(z []uint64, a [4]uint64, x []uint64, b [4]uint64, y []uint64)

// combine1 also returns the OR of the magnitudes in x and y.
func combine1(z []uint64, a uint64, x []uint64, b uint64, y []uint64) (sizes uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = a*x[i] - b*y[i]
		sizes |= magnitude(x[i]) | magnitude(y[i])
	}
	return sizes
}

func combine2(z []uint64, a [4]uint64, x []uint64, b [4]uint64, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := 1; i < len(z); i += 2 {
		p0, p1 := mul2(a[0], a[1], x[i-1], x[i])
		q0, q1 := mul2(b[0], b[1], y[i-1], y[i])
		p0, c := bits.Sub64(p0, q0, 0)
		p1, _ = bits.Sub64(p1, q1, c)
		z[i-1], z[i] = p0, p1
	}
}

func combine3(z []uint64, a [4]uint64, x []uint64, b [4]uint64, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := 2; i < len(z); i += 3 {
		p0, p1, p2 := mul3(a[0], a[1], a[2], x[i-2], x[i-1], x[i])
		q0, q1, q2 := mul3(b[0], b[1], b[2], y[i-2], y[i-1], y[i])
		p0, c := bits.Sub64(p0, q0, 0)
		p1, c = bits.Sub64(p1, q1, c)
		p2, _ = bits.Sub64(p2, q2, c)
		z[i-2], z[i-1], z[i] = p0, p1, p2
	}
}

func combine4(z []uint64, a [4]uint64, x []uint64, b [4]uint64, y []uint64) {
	for i := 0; i < len(z); i += 4 {
		p0, p1, p2, p3 := mul4(&a, (*[4]uint64)(x[i:i+4]))
		q0, q1, q2, q3 := mul4(&b, (*[4]uint64)(y[i:i+4]))
		p0, c := bits.Sub64(p0, q0, 0)
		p1, c = bits.Sub64(p1, q1, c)
		p2, c = bits.Sub64(p2, q2, c)
		p3, _ = bits.Sub64(p3, q3, c)
		out := (*[4]uint64)(z[i : i+4])
		out[0], out[1], out[2], out[3] = p0, p1, p2, p3
	}
}

// mul2, mul3 and mul4 multiply modulo 2^128, 2^192 and 2^256.

func mul2(a0, a1, x0, x1 uint64) (p0, p1 uint64) {
	p1, p0 = bits.Mul64(a0, x0)
	return p0, p1 + a0*x1 + a1*x0
}

func mul3(a0, a1, a2, x0, x1, x2 uint64) (p0, p1, p2 uint64) {
	p2 = a0*x2 + a1*x1 + a2*x0
	p1, p0 = bits.Mul64(a0, x0)
	hi, lo := bits.Mul64(a0, x1)
	p1, c := bits.Add64(p1, lo, 0)
	p2, _ = bits.Add64(p2, hi, c)
	hi, lo = bits.Mul64(a1, x0)
	p1, c = bits.Add64(p1, lo, 0)
	p2, _ = bits.Add64(p2, hi, c)
	return p0, p1, p2
}

func mul4(a, x *[4]uint64) (p0, p1, p2, p3 uint64) {
	var c uint64
	p1, p0 = bits.Mul64(a[0], x[0])
	p3, p2 = bits.Mul64(a[1], x[1])
	p3 += a[0]*x[3] + a[1]*x[2] + a[2]*x[1] + a[3]*x[0]
	hi, lo := bits.Mul64(a[0], x[1])
	p1, c = bits.Add64(p1, lo, 0)
	p2, c = bits.Add64(p2, hi, c)
	p3, _ = bits.Add64(p3, 0, c)
	hi, lo = bits.Mul64(a[1], x[0])
	p1, c = bits.Add64(p1, lo, 0)
	p2, c = bits.Add64(p2, hi, c)
	p3, _ = bits.Add64(p3, 0, c)
	hi, lo = bits.Mul64(a[0], x[2])
	p2, c = bits.Add64(p2, lo, 0)
	p3, _ = bits.Add64(p3, hi, c)
	hi, lo = bits.Mul64(a[2], x[0])
	p2, c = bits.Add64(p2, lo, 0)
	p3, _ = bits.Add64(p3, hi, c)
	return p0, p1, p2, p3
}
