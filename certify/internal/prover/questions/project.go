package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A shadow is the image of a body, with the points and directions of the body that are known so far.
type shadow struct {
	*body
	columns []int // of the image, the constant first
	found   []arith.Vec
}

// Projection returns the certificate of an image. Like polar, it keeps the hull of the images so far, and finds
// another point beyond each facet that does not hold.
func Projection(p *low.Pool, in low.Input, onto []int, list Lister) (*low.Projection, error) {
	s, proof := &shadow{body: newBody(p, in), columns: []int{0}}, new(low.Projection)
	for _, j := range onto {
		s.columns, proof.Onto = append(s.columns, 1+j), append(proof.Onto, int32(j))
	}
	var facets []arith.Vec
	if s.found = s.lowest(linear.Unit(in.Columns, 1+onto[0])); s.found != nil && in.Generators {
		s.found = append(s.found, s.vectors...)
	} else if s.found != nil {
		s.span()
		facets = s.grow()
	}
	if facets != nil { // The checker lists the facets of a full polytope in this order, and the row t ≥ 0 after them.
		slices.SortFunc(facets, new(arith.Calc).CompareIntegers)
		facets, proof.Hull = append(facets, linear.Unit(len(s.columns), 0)), &low.Cuts{Order: low.Range(len(s.found))}
	} else {
		hull, rows, err := list(s.images())
		if err != nil {
			return nil, err
		}
		facets, proof.Hull = bothWays(rows), hull
	}
	var lifted []arith.Vec
	for _, h := range facets {
		lifted = append(lifted, s.lifted(h))
	}
	proof.Points, proof.Sums = s.members(true, s.found...), s.members(false, lifted...).Sums
	return proof, nil
}

func (s *shadow) image(y arith.Vec) arith.Vec {
	image := arith.Vec{W: y.W}
	for _, j := range s.columns {
		image.Words = append(image.Words, y.At(j)...)
	}
	return image
}

func (s *shadow) lifted(h arith.Vec) arith.Vec {
	row := arith.Vec{W: h.W, Words: make([]uint64, h.W*s.Columns)}
	for k, j := range s.columns {
		copy(row.At(j), h.At(k))
	}
	return row
}

func (s *shadow) images() low.Input {
	in := low.Input{Columns: len(s.columns), Generators: true}
	for _, y := range s.found {
		var row []*big.Rat
		for _, j := range s.columns {
			row = append(row, rat(y.At(j).Big()))
		}
		in.Rows = append(in.Rows, row)
	}
	return in
}

// past returns a vertex or a direction on which a row of the image is negative. If there is none, it notes the sum.
func (s *shadow) past(h arith.Vec) arith.Vec {
	row := s.lifted(h)
	if _, isKnown := s.known.Load(key(row)); isKnown {
		return arith.Vec{}
	}
	sum, against := s.add(row)
	if against.Words == nil {
		s.known.Store(key(row), sum)
	}
	return against
}

// span finds points until their images span the image.
func (s *shadow) span() {
	normals := linear.NewFrame(s.pool, low.WholeSpace(s.pool, len(s.columns)))
	for _, y := range s.found {
		normals.Take(linear.OneRow(s.image(y)), 0)
	}
	for len(normals.Free) != 0 {
		y := s.past(normals.Free[0])
		if y.Words == nil {
			y = s.past(negated(normals.Free[0]))
		}
		if y.Words == nil { // It is an equation.
			normals.Free = normals.Free[1:]
		} else {
			s.found = append(s.found, y)
			normals.Take(linear.OneRow(s.image(y)), 0)
		}
	}
}

// grow goes in rounds. It tries the open facets side by side, a few at a time, and skips those that are cut off by
// then. It returns the facets if the image is a polytope of full dimension.
func (s *shadow) grow() []arith.Vec {
	var product arith.Product
	p, start := s.pool, low.Reduce(s.pool, s.images())
	hull, others := low.NewCutter(start.Cone, low.Range(len(s.found)))
	for _, k := range others {
		hull.Cut(linear.OneRow(s.image(s.found[k])), 0)
	}
	holds := map[string]bool{}
	for before := 0; before != len(s.found); {
		before = len(s.found)
		facets := slices.DeleteFunc(hull.Rays(), func(h arith.Vec) bool { return holds[key(h)] })
		matrix, open := arith.NewMatrix(facets, len(s.columns)), low.Range(len(facets))
		for len(open) != 0 {
			some, beyond := slices.Clone(open[:min(len(open), 4)]), make([]arith.Vec, 4)
			p.Each(len(some), 1, func(int) func(int) { return func(k int) { beyond[k] = s.past(facets[some[k]]) } })
			for k, f := range some {
				if len(open) == 0 || open[0] != f {
					continue
				}
				if holds[key(facets[f])], open = beyond[k].Words == nil, open[1:]; beyond[k].Words != nil {
					image := primitive(s.image(beyond[k]))
					signs := product.RowSigns(matrix, open, image)
					open = slices.DeleteFunc(open, func(f int32) bool { return signs.At(int(f)).Sign() < 0 })
					s.found = append(s.found, beyond[k])
					hull.Cut(linear.OneRow(image), 0)
				}
			}
		}
	}
	if len(start.Kernel) != 0 || slices.ContainsFunc(s.found, func(y arith.Vec) bool { return !isPoint(y) }) {
		return nil
	}
	return hull.Rays()
}
