// Package polar finds the rays of a cone from the other side, by the primal-dual method of Bremner, Fukuda and
// Marzetta: it keeps the hull of the rays known so far and, beyond each of its facets that is no row, finds another.
package polar

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A search holds the rays found so far, in a cone that spans the solutions of its equations.
type search struct {
	cone       *low.Cone
	rows       []int32  // those that do not vanish on the whole cone
	proper     low.Bits // the same, as a set
	rays       []arith.Vec
	tight      []low.Bits // of each ray
	incidences int        // the sum of the sizes of those sets
	inner      arith.Vec  // a vector on which those rows are all positive
	dots       arith.Calc
	calc       wide.Calc
	product    [2]arith.Product
}

// Prove returns the rays of a pointed cone that spans the solutions of its equations, with a proof of their hull.
// The vector inner lies inside the cone. At each ray it calls favour with a factor for its share in a race.
func Prove(c *low.Cone, inner arith.Vec, favour func(factor int)) *low.Polar {
	s := &search{cone: c, inner: inner, proper: low.NewBits(c.H.Len())}
	s.rows = slices.DeleteFunc(low.Range(c.H.Len()), func(i int32) bool { return c.Solves.Kills(c.H.Row(int(i))) })
	for _, i := range s.rows {
		s.proper.Add(i)
	}
	s.span(favour)
	hull, _ := low.NewCutter(c.WithRows(s.rays), low.Range(len(s.rays)))
	for known := map[string]bool{}; ; {
		c.Pool.Monitor.Stage(len(s.rays)-1, len(s.rays), hull.Len())
		favour(s.promise(hull.Len()))
		facet, middle := s.falseFacet(hull.Rays(), known)
		if facet.Words == nil {
			return &low.Polar{Y: s.rays, Sub: &low.Cuts{Order: low.Range(len(s.rays))}}
		}
		hull.Cut(linear.OneRow(s.find(facet, middle)), 0)
	}
}

// Lead is the factor of a search that goes well.
const Lead = 48

// promise tells how well the search is going, by a factor from 1 up. The method is the quickest by far on a cone with
// few rays, each on very many rows, as long as the hull on the way has hardly more facets than the cone has rows.
func (s *search) promise(facets int) int {
	switch isDegenerate := s.incidences >= 8*len(s.cone.Solves)*len(s.rays); {
	case isDegenerate && 2*facets <= 3*len(s.rows):
		return Lead
	case isDegenerate && facets <= 3*len(s.rows):
		return 4
	}
	return 1
}

// span finds rays until they span the cone. A row that vanishes on those so far is nonzero at another.
func (s *search) span(favour func(factor int)) {
	normals := linear.NewFrame(s.cone.Pool, s.cone.Solves)
	for len(normals.Free) != 0 {
		c := normals.Free[0]
		start := s.inner
		if s.dots.Dot(c, start).Sign() == 0 {
			start = s.shoot(start, c, nil)
		}
		normals.Take(linear.OneRow(s.descend(c, start)), 0)
		favour(s.promise(len(s.rays)))
	}
}

// falseFacet returns a facet of the hull that is no row, with the sum of its members. It notes the others as known.
func (s *search) falseFacet(facets []arith.Vec, known map[string]bool) (facet, middle arith.Vec) {
	var key []byte
	members, common := arith.NewMatrix(s.rays, s.cone.Columns), low.NewBits(s.cone.H.Len())
	on := low.NewBits(len(s.rays))
	for _, c := range facets {
		s.cone.Pool.Monitor.Spend(60)
		if key = wide.Key(key[:0], c); known[string(key)] {
			continue
		}
		s.cone.Pool.Monitor.Spend(len(s.rays) * (4 + len(common)))
		s.product[0].Tight(members, c, on)
		copy(common, s.proper)
		list := slices.Collect(on.All())
		for _, k := range list {
			common.Meet(common, s.tight[k])
		}
		if common.Count() == 0 {
			return c, linear.SumRows(members, list)
		}
		known[string(key)] = true
	}
	return facet, middle
}

// find adds a ray beyond a facet, whose middle lies inside the cone.
func (s *search) find(facet, middle arith.Vec) arith.Vec {
	away := s.calc.Scale(new(arith.Vec), wide.One, facet, true)
	return s.descend(facet, s.shoot(middle, away, nil))
}

// descend adds a ray on which c has the sign that it has on y, which is in the cone and where c is not zero.
// It moves y along directions on which c vanishes, and keeps each row that it meets.
func (s *search) descend(c, y arith.Vec) arith.Vec {
	f := linear.NewFrame(s.cone.Pool, s.cone.Solves)
	f.Take(linear.OneRow(c), 0)
	for len(f.Free) != 0 {
		y = s.shoot(y, f.Free[0], f)
	}
	tight := low.NewBits(s.cone.H.Len())
	s.product[0].Tight(s.cone.H, y, tight)
	s.rays, s.tight = append(s.rays, y), append(s.tight, tight)
	s.incidences += tight.Count()
	return y
}

// shoot moves y along u until it meets a row, which the frame takes. Without a frame it keeps to the direction u, and
// may stop short.
func (s *search) shoot(y, u arith.Vec, f *linear.Frame) arith.Vec {
	h := s.cone.H
	s.cone.Pool.Monitor.Spend(len(s.rows)*(20+s.cone.Columns) + 10*s.cone.Columns*s.cone.Columns)
	rates := s.product[0].Rows(h, s.rows, u)
	ahead := wide.Negatives(nil, s.rows, rates)
	switch {
	case len(ahead) == 0 && f == nil:
		return s.calc.Primitive(new(arith.Vec), u)
	case len(ahead) == 0: // The cone is pointed, so the other way ends.
		return s.shoot(y, s.calc.Scale(new(arith.Vec), wide.One, u, true), f)
	}
	slacks := s.product[1].Rows(h, ahead, y)
	i := s.calc.Least(nil, ahead, -1, slacks, rates)[0]
	next := s.calc.Combine(new(arith.Vec), slacks.At(int(i)), u, rates.At(int(i)), y)
	if f != nil {
		f.Take(h, i)
	}
	return s.calc.Primitive(new(arith.Vec), next)
}
