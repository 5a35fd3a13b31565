package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Image refines high.Lex.Image. Format has put every index in range.
func (c *LexChecker) Image() error {
	cert := c.Proof
	nodes, vertices := len(cert.Points), len(cert.Vertices)
	clauses := []struct {
		name  string
		count int
		holds func(k int) bool
	}{
		{"sorted", vertices, func(v int) bool {
			return v == 0 || new(arith.Calc).ComparePoints(cert.Vertices[v-1], cert.Vertices[v]) < 0
		}},
		{"morph", nodes, func(k int) bool {
			p, q := cert.Points[k], cert.Vertices[cert.Morph[k]]
			return slices.Equal(p.Words, q.Words) || new(arith.Calc).ComparePoints(p, q) == 0 // Equal lengths mean equal widths.
		}},
		{"morph_inv", vertices, func(v int) bool { return int(cert.Morph[cert.MorphInv[v]]) == v }},
		{"edges", nodes, func(k int) bool {
			v := cert.Morph[k]
			return !slices.ContainsFunc(cert.Graph.At(k), func(j int32) bool {
				return cert.Morph[j] != v && !has(cert.VertexGraph.At(int(v)), cert.Morph[j])
			})
		}},
		{"loop", vertices, func(v int) bool { return !has(cert.VertexGraph.At(v), int32(v)) }},
		{"edge_inv", vertices, func(v int) bool {
			for e, w := range cert.VertexGraph.At(v) {
				edge := cert.EdgeInv[cert.VertexGraph.Start[v]+e]
				if int(cert.Morph[edge[0]]) != v || cert.Morph[edge[1]] != w || !has(cert.Graph.At(int(edge[0])), edge[1]) {
					return false
				}
			}
			return true
		}},
	}
	for _, clause := range clauses {
		err := c.pool.all(clause.count, 64*c.n, func(k int) error {
			if !clause.holds(k) {
				return &Fault{Clause: clause.name, At: k}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
