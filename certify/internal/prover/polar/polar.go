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
	linear.Shooter
	proper     low.Bits // its rows, as a set
	rays       []arith.Vec
	tight      []low.Bits // of each ray
	incidences int        // the sum of the sizes of those sets
	inner      arith.Vec  // a vector on which those rows are all positive
	dots       arith.Calc
	product    arith.Product
}

// Prove returns the rays of a pointed cone that spans the solutions of its equations, with a proof of their hull.
// The vector inner lies inside the cone. At each ray it calls favour with a factor for its share in a race.
func Prove(c *low.Cone, inner arith.Vec, favour func(factor int)) *low.Polar {
	s := &search{Shooter: linear.Shooter{Cone: c}, inner: inner, proper: low.NewBits(c.H.Len())}
	s.Rows = slices.DeleteFunc(low.Range(c.H.Len()), func(i int32) bool { return c.Solves.Kills(c.H.Row(int(i))) })
	for _, i := range s.Rows {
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
		hull.Cut(linear.OneRow(s.add(s.Beyond(facet, middle))), 0)
	}
}

// The factors of a search in a race.
const (
	Lead = 144 // It goes well.
	Fair = 12  // It yet may.
)

// promise tells how well the search is going, by a factor from 1 up. The method is the quickest by far on a cone with
// few rays, each on very many rows, as long as the hull on the way has hardly more facets than the cone has rows.
func (s *search) promise(facets int) int {
	switch isDegenerate := s.incidences >= 8*len(s.Cone.Solves)*len(s.rays); {
	case isDegenerate && 2*facets <= 3*len(s.Rows):
		return Lead
	case isDegenerate && facets <= 3*len(s.Rows):
		return Fair
	case facets <= 3*len(s.Rows):
		return 3
	}
	return 1
}

// span finds rays until they span the cone. A row that vanishes on those so far is nonzero at another.
func (s *search) span(favour func(factor int)) {
	normals := linear.NewFrame(s.Cone.Pool, s.Cone.Solves)
	for len(normals.Free) != 0 {
		c := normals.Free[0]
		start := s.inner
		if s.dots.Dot(c, start).Sign() == 0 {
			start = s.Shoot(start, c, nil)
		}
		normals.Take(linear.OneRow(s.add(s.Descend(c, start))), 0)
		favour(s.promise(len(s.rays)))
	}
}

// falseFacet returns a facet of the hull that is no row, with the sum of its members. It notes the others as known.
func (s *search) falseFacet(facets []arith.Vec, known map[string]bool) (facet, middle arith.Vec) {
	var key []byte
	members, common := arith.NewMatrix(s.rays, s.Cone.Columns), low.NewBits(s.Cone.H.Len())
	on := low.NewBits(len(s.rays))
	for _, c := range facets {
		s.Cone.Pool.Monitor.Spend(60)
		if key = wide.Key(key[:0], c); known[string(key)] {
			continue
		}
		s.Cone.Pool.Monitor.Spend(len(s.rays) * (4 + len(common)))
		s.product.Tight(members, c, on)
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

// add notes a ray.
func (s *search) add(y arith.Vec) arith.Vec {
	tight := low.NewBits(s.Cone.H.Len())
	s.product.Tight(s.Cone.H, y, tight)
	s.rays, s.tight = append(s.rays, y), append(s.tight, tight)
	s.incidences += tight.Count()
	return y
}
