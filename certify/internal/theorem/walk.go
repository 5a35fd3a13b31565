package theorem

import (
	"encoding/binary"

	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// walked reports whether a walk heeds the vector at some place of c.all().
func (c cone) walked(place int) bool { return place < len(c.vectors) && !c.redundant[place] }

// mask is walked as a table, with a row 1 or 0 for each of so many places.
func (c cone) mask(places int) []vector {
	flags := make([]int, places)
	for place := range flags {
		if c.walked(place) {
			flags[place] = 1
		}
	}
	return column(flags)
}

// neighbours returns nil unless the side is simple, when only what is walked counts. Else it returns, for each
// generator and each of its tight rows, the generator that leaves just that row. Those count from 1, as in Walk.v.
func (s *side) neighbours(j *job.Job) [][]int {
	d := len(s.Y[0]) - 1
	var corners [][]int
	for k, tight := range s.tight {
		if !s.generators.walked(k) {
			continue
		}
		var rows []int
		for _, h := range tight {
			if s.rows.walked(h) {
				rows = append(rows, h)
			}
		}
		if len(rows) != d {
			return nil
		}
		corners = append(corners, rows)
	}
	type end struct{ corner, leaves int }
	open := map[string]end{} // the edges of which one end has been seen, by their tight rows
	neighbours := make([][]int, len(corners))
	for k, rows := range corners {
		j.Advance(1)
		neighbours[k] = make([]int, d)
		for leaves := range rows {
			key := edgeKey(rows, leaves)
			other, seen := open[key]
			if !seen {
				open[key] = end{k, leaves}
				continue
			}
			if corners[other.corner][other.leaves] == rows[leaves] {
				return nil
			}
			neighbours[k][leaves], neighbours[other.corner][other.leaves] = other.corner+1, k+1
			delete(open, key)
		}
	}
	if len(open) != 0 || len(corners) == 0 {
		return nil
	}
	return neighbours
}

// edgeKey spells the rows but one.
func edgeKey(rows []int, leaves int) string {
	key := make([]byte, 0, 2*len(rows))
	for k, h := range rows {
		if k != leaves {
			key = binary.AppendUvarint(key, uint64(h))
		}
	}
	return string(key)
}

func neighbourTable(neighbours [][]int) table {
	rows := make([]vector, len(neighbours))
	for k, around := range neighbours {
		rows[k] = integers(around...)
	}
	return table{"neighbours", rows}
}

func walkProof(s *side, neighbours [][]int) *proof {
	p := s.proof("a walk", "walk_of rows generators neighbours",
		table{"rows", s.rows.mask(len(s.H))}, table{"generators", s.generators.mask(len(s.Y))}, neighbourTable(neighbours))
	p.cost = s.extra.plus(walkCost(len(neighbours), len(neighbours[0]), len(s.H)))
	for _, t := range p.tables {
		p.cost = p.cost.plus(storedCost(t.rows))
	}
	return p
}
