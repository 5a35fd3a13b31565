package linear

import (
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Shooter finds extreme rays of a pointed cone that spans the solutions of its equations, by moving a vector in
// straight lines until it meets the rows.
type Shooter struct {
	Cone *low.Cone
	Rows []int32 // those that do not vanish on the whole cone

	calc    wide.Calc
	product [2]arith.Product
}

// Beyond returns a ray on which c is negative, given a vector inside the cone on which it vanishes.
func (s *Shooter) Beyond(c, middle arith.Vec) arith.Vec {
	return s.Descend(c, s.Shoot(middle, s.calc.Scale(new(arith.Vec), wide.One, c, true), nil))
}

// Descend returns a ray on which c has the sign that it has on y, which is in the cone and where c is not zero.
// It moves y along directions on which c vanishes, and keeps each row that it meets.
func (s *Shooter) Descend(c, y arith.Vec) arith.Vec {
	f := NewFrame(s.Cone.Pool, s.Cone.Solves)
	f.Take(OneRow(c), 0)
	for f.Cols = nil; len(f.Free) != 0; f.Cols = nil { // Nothing needs the columns.
		y = s.Shoot(y, f.Free[0], f)
	}
	return y
}

// Shoot moves y along u until it meets a row, which the frame takes. Without a frame it keeps to the direction u, and
// may stop short.
func (s *Shooter) Shoot(y, u arith.Vec, f *Frame) arith.Vec {
	h := s.Cone.H
	n := s.Cone.Columns
	s.Cone.Pool.Monitor.Spend((len(s.Rows)*(20+n) + 10*n*n) * wide.Price(y.W, h.Row(int(s.Rows[0])).W))
	rates := s.product[0].Rows(h, s.Rows, u)
	ahead := wide.Negatives(nil, s.Rows, rates)
	switch {
	case len(ahead) == 0 && f == nil:
		return s.calc.Primitive(new(arith.Vec), u)
	case len(ahead) == 0: // The cone is pointed, so the other way ends.
		return s.Shoot(y, s.calc.Scale(new(arith.Vec), wide.One, u, true), f)
	}
	slacks := s.product[1].Rows(h, ahead, y)
	i := s.calc.Least(nil, ahead, -1, slacks, rates)[0]
	next := s.calc.Combine(new(arith.Vec), slacks.At(int(i)), u, rates.At(int(i)), y)
	if f != nil {
		f.Take(h, i)
	}
	return s.calc.Primitive(new(arith.Vec), next)
}
