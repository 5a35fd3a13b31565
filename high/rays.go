package high

import "slices"

// Rays are what a proof yields: the extreme rays Y of a pointed cone, each once, with their tight sets T.
type Rays struct {
	C        Cone
	Y        Matrix
	T        []Set
	D        int   // the cone has dimension D+1
	Graph    Graph // the 2-faces, if the proof gives them
	Far      int   // the vertex that the proof suggests as an end of a long path
	Facets   Set   // if set, these rows are the facets of the polyhedron, and Y is just a vector inside the cone
	Conflict Set   // if set, these rows show that the polyhedron is empty, and no ray is listed
}

// RaysOf returns the Rays of a cone whose extreme rays are Y.
func (C Cone) RaysOf(Y Matrix) Rays { return Rays{C: C, Y: Y, T: C.TightSets(Y), D: Y.Rank() - 1} }

// everywhere returns the rows, out of m, that are in every tight set.
func everywhere(T []Set, m int) Set {
	return Where(m, func(i int) bool { return !slices.ContainsFunc(T, func(S Set) bool { return !S[i] }) })
}

// FacetRows returns the first row of each facet of the cone. The facets are the maximal proper faces, and every one
// is where some row is tight.
func (R Rays) FacetRows() Set {
	if R.Facets != nil {
		return R.Facets
	}
	faces := Transpose(R.T, len(R.C.H))
	for i, face := range faces {
		if len(face) == len(R.T) {
			faces[i] = nil
		}
	}
	rows := Set{}
	for _, equal := range maximal(faces) {
		rows[equal[0]] = true
	}
	return rows
}

// Irredundant returns the cone with one row for each facet, and with its span as its equations.
// That is the cone of an answer's symmetries, so no needless row can hide one.
func (R Rays) Irredundant() Cone {
	C := R.C
	return Cone{H: C.H.Rows(R.FacetRows()), E: slices.Concat(C.E, C.H.Rows(everywhere(R.T, len(C.H)))), N: C.N}
}

// adjacency takes the tight sets T of all the extreme rays of a pointed cone, among m rows, and returns a function
// that finds the neighbours of a ray. Two rays span a 2-face when the least face that holds both holds no third:
// when no third is tight at all the rows that they share. A nil set is passed over.
//
// At least so many rows are tight on any 2-face. So only the rays near v, which share that many with it, can be its
// neighbours, or lie on a face with v and one of those.
func adjacency(T []Set, m, least int) func(v int) Set {
	var raysOn [][]int
	for _, rays := range Transpose(T, m) {
		raysOn = append(raysOn, rays.Sorted())
	}
	return func(v int) Set {
		shared := make([]int, len(T))
		for i := range T[v] {
			for _, w := range raysOn[i] {
				shared[w]++
			}
		}
		near := Where(len(T), func(w int) bool { return w != v && T[w] != nil && shared[w] >= least }).Sorted()
		meets, neighbours := []Set{}, Set{}
		for _, w := range near {
			meets = append(meets, T[v].Meet(T[w]))
		}
		for _, equal := range maximal(meets) {
			if len(equal) == 1 {
				neighbours[near[equal[0]]] = true
			}
		}
		return neighbours
	}
}
