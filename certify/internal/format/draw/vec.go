package draw

import (
	"math"
	"slices"
)

// A vec is a point or a direction in the space of the picture.
type vec [3]float64

func (a vec) plus(b vec) vec      { return vec{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vec) minus(b vec) vec     { return vec{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }
func (a vec) times(t float64) vec { return vec{t * a[0], t * a[1], t * a[2]} }
func (a vec) dot(b vec) float64   { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec) length() float64     { return math.Sqrt(a.dot(a)) }

func (a vec) cross(b vec) vec {
	return vec{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// unit scales a to length 1. A vector no longer than rounding errors has no direction, and gives zero.
func (a vec) unit() vec {
	if length := a.length(); length > 1e-13 {
		return a.times(1 / length)
	}
	return vec{}
}

// angleAbout is the angle of a, in [-π, π], as seen along the unit vector axis.
func (a vec) angleAbout(axis vec) float64 {
	other := vec{1, 0, 0}
	if math.Abs(axis[0]) > 0.5 {
		other = vec{0, 1, 0}
	}
	x := axis.cross(other).unit()
	return math.Atan2(a.dot(axis.cross(x)), a.dot(x))
}

// widestGap is the largest angle about axis that holds none of the directions.
func widestGap(directions []vec, axis vec) float64 {
	if len(directions) == 0 {
		return 2 * math.Pi
	}
	angles := make([]float64, len(directions))
	for i, a := range directions {
		angles[i] = a.angleAbout(axis)
	}
	slices.Sort(angles)
	gap := angles[0] + 2*math.Pi - angles[len(angles)-1]
	for i := 1; i < len(angles); i++ {
		gap = max(gap, angles[i]-angles[i-1])
	}
	return gap
}

func mean(points []vec) vec {
	var sum vec
	for _, p := range points {
		sum = sum.plus(p)
	}
	return sum.times(1 / float64(len(points)))
}
