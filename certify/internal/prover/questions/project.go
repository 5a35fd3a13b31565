package questions

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A shadow is the image of a body, with what is known of it so far.
type shadow struct {
	*body
	columns []int              // of the image, the constant first
	found   []arith.Vec        // points and directions of the body
	starts  []start            // one for each of those points
	holds   map[string]low.Sum // the rows of the image that hold, by their keys
}

// A start is a vertex of the body, with its image (1, x) in floating point.
type start struct {
	vertex program.Vertex
	image  []float64
}

// A trial tells of a row of the image. It has the sum that shows it to hold, or a vector of the body beyond it.
type trial struct {
	row, beyond arith.Vec
	sum         low.Sum
	vertex      program.Vertex
}

// Projection returns the certificate of an image. Like polar, it keeps the hull of the images so far, and finds
// another point beyond each facet that does not hold.
func Projection(p *low.Pool, in low.Input, onto []int, list Lister) (*low.Projection, error) {
	s, proof := &shadow{body: newBody(p, in), columns: []int{0}, holds: map[string]low.Sum{}}, new(low.Projection)
	for _, j := range onto {
		s.columns, proof.Onto = append(s.columns, 1+j), append(proof.Onto, int32(j))
	}
	if s.found = s.lowest(linear.Unit(in.Columns, 1+onto[0])); s.found != nil && in.Generators {
		s.found = append(s.found, s.vectors...)
	} else if s.found != nil {
		s.span()
		s.grow()
	}
	hull, err := list(candidate(s.images()))
	if err != nil {
		return nil, err
	}
	facets := bothWays(hull.Other)
	proof.Hull = hull.Proof
	proof.Points = s.members(true, s.found...)
	if !in.Generators {
		proof.Sums = make([]low.Sum, len(facets))
		p.Each(len(facets), 4, func(int) func(int) {
			return func(k int) {
				var isKnown bool
				if proof.Sums[k], isKnown = s.holds[key(facets[k])]; !isKnown {
					proof.Sums[k], _ = s.add(s.lifted(facets[k]))
				}
			}
		})
	}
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
	var images []arith.Vec
	for _, y := range s.found {
		images = append(images, s.image(y))
	}
	return generatedBy(images, len(s.columns))
}

// try lowers a row of the image over the body. It starts from the vertex so far at which the row seems lowest. For a
// facet of the hull so far that is one of its own, and most often few pivots from the answer.
func (s *shadow) try(h arith.Vec) trial {
	from, least, rough := s.first().Vertex, math.Inf(1), dense.Floats(h)
	for _, start := range s.starts {
		if value := dense.Dot(rough, start.image); value < least {
			from, least = start.vertex, value
		}
	}
	row := s.lifted(h)
	lowest := s.affine().Violate(from, program.RowOf(row))
	sum, beyond := s.judge(row, lowest)
	return trial{h, beyond, sum, lowest.Vertex}
}

// note keeps the outcome of a trial, and reports whether that is a new vector.
func (s *shadow) note(t trial) bool {
	if t.beyond.Words == nil {
		s.holds[key(t.row)] = t.sum
		return false
	}
	if s.found = append(s.found, t.beyond); isPoint(t.beyond) {
		image := dense.Floats(s.image(t.beyond))
		for j := range slices.Backward(image) {
			image[j] /= image[0]
		}
		s.starts = append(s.starts, start{t.vertex, image})
	}
	return true
}

// span finds points until their images span the image.
func (s *shadow) span() {
	normals := linear.NewFrame(s.pool, low.WholeSpace(s.pool, len(s.columns)))
	for _, y := range s.found {
		normals.Take(linear.OneRow(s.image(y)), 0)
	}
	for len(normals.Free) != 0 {
		if normal := normals.Free[0]; s.note(s.try(normal)) || s.note(s.try(negated(normal))) {
			normals.Take(linear.OneRow(s.image(s.found[len(s.found)-1])), 0)
		} else { // It is an equation.
			normals.Free = normals.Free[1:]
		}
	}
}

// grow goes in rounds. It tries the open facets side by side, a few at a time, and skips those that are cut off by
// then. Facets that meet often lead to the same vertex, so they come in a scattered order.
func (s *shadow) grow() {
	var product arith.Product
	p, start := s.pool, low.Reduce(s.pool, s.images())
	hull, others := low.NewCutter(start.Cone, low.Range(len(s.found)))
	for _, k := range others {
		hull.Cut(linear.OneRow(s.image(s.found[k])), 0)
	}
	random := rand.New(rand.NewPCG(1, 0))
	holds := func(h arith.Vec) bool { _, isKnown := s.holds[key(h)]; return isKnown }
	for before := 0; before != len(s.found); {
		before = len(s.found)
		facets := slices.DeleteFunc(hull.Rays(), holds)
		matrix, open := arith.NewMatrix(facets, len(s.columns)), low.Range(len(facets))
		random.Shuffle(len(open), func(k, l int) { open[k], open[l] = open[l], open[k] })
		for len(open) != 0 {
			some, trials := slices.Clone(open[:min(len(open), 4)]), make([]trial, 4)
			p.Each(len(some), 1, func(int) func(int) { return func(k int) { trials[k] = s.try(facets[some[k]]) } })
			for k, f := range some {
				if len(open) == 0 || open[0] != f {
					continue
				}
				if open = open[1:]; s.note(trials[k]) {
					image := primitive(s.image(trials[k].beyond))
					signs := product.RowSigns(matrix, open, image)
					open = slices.DeleteFunc(open, func(f int32) bool { return signs.At(int(f)).Sign() < 0 })
					hull.Cut(linear.OneRow(image), 0)
				}
			}
		}
	}
}
