package high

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
func (C Cone) RaysOf(Y Matrix) Rays {
	R := Rays{C: C, Y: Y, D: Y.Rank() - 1}
	for _, y := range Y {
		R.T = append(R.T, C.Tight(y))
	}
	return R
}

// everywhere returns the rows, out of m, that are in every tight set.
func everywhere(T []Set, m int) Set {
	return Where(m, func(i int) bool { return len(on(T, i)) == len(T) })
}

// on returns the generators at which row i is tight.
func on(T []Set, i int) Set { return Where(len(T), func(k int) bool { return T[k][i] }) }

// FacetRows returns the first row of each facet of the cone. The facets are the maximal proper faces, and every one
// is where some row is tight.
func (R Rays) FacetRows() Set {
	if R.Facets != nil {
		return R.Facets
	}
	face := map[int]Set{}
	for i := range R.C.H {
		if S := on(R.T, i); len(S) != len(R.T) {
			face[i] = S
		}
	}
	return Where(len(R.C.H), func(i int) bool {
		S, proper := face[i]
		for j, other := range face {
			if S.Within(other) && (len(S) < len(other) || j < i) {
				return false
			}
		}
		return proper
	})
}

// adjacent takes the tight sets of all the extreme rays of a pointed cone. Two rays span a 2-face when the least face
// that holds both holds no third.
func adjacent(T []Set, v, w int) bool {
	both := T[v].Meet(T[w])
	for k := range T {
		if k != v && k != w && both.Within(T[k]) {
			return false
		}
	}
	return true
}

func adjacency(T []Set) Graph {
	return GraphOf(len(T), func(v, w int) bool { return adjacent(T, v, w) })
}
