package coq

import (
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Read returns the certificate in a folder, as it is: nothing is sorted, merged or completed. It first confirms that
// Po is the input. Files that are missing or malformed give a *certify.Rejection.
//
// The files of the dimension and of the start may be absent. The checker then takes the rank of the vertices,
// and starts from the first.
func Read(j *job.Job, folder string, in low.Input) (low.Proof, error) {
	rows := in.Inequalities(nil).Rows
	m, n, widest := len(rows), in.Columns-1, input.MaxWidth(in)
	c, dim := &low.Lex{Bases: low.NewLists(), Support: low.NewLists()}, &low.Dim{}
	files := []struct {
		name     string
		optional bool
		read     func(*reader)
	}{
		{"Po", false, func(r *reader) { r.confirm(rows, in.Generators) }},
		{"lbl_lex", false, func(r *reader) { r.array(label, func() { r.label(c, m, n) }) }},
		{"lbl_vtx", false, func(r *reader) { c.Vertices = r.matrix(n) }},
		{"G_lex", false, func(r *reader) { c.Graph = r.graph() }},
		{"G_vtx", false, func(r *reader) { c.VertexGraph = r.graph() }},
		{"morph", false, func(r *reader) { c.Morph = r.indices() }},
		{"morph_inv", false, func(r *reader) { c.MorphInv = r.indices() }},
		{"edge_inv", false, func(r *reader) { r.edges(c) }},
		{"bound_pos", false, func(r *reader) { c.BoundPos = r.matrix(m) }},
		{"bound_neg", false, func(r *reader) { c.BoundNeg = r.matrix(m) }},
		{"start", true, func(r *reader) { c.Start = r.index() }},
		{"origin", true, func(r *reader) { dim.Origin = r.index() }},
		{"map_dim", true, func(r *reader) { dim.Map = r.indices() }},
		{"inv_dim", true, func(r *reader) { dim.Inverse = r.matrix(n) }},
	}
	c.Dim = dim
	for _, file := range files {
		f, err := os.Open(filepath.Join(folder, file.name+".bin"))
		switch {
		case errors.Is(err, fs.ErrNotExist) && file.optional:
			if file.name != "start" {
				c.Dim = nil
			}
			continue
		case errors.Is(err, fs.ErrNotExist):
			return nil, &certify.Rejection{Check: "format", Clause: "file", Detail: "the folder has no " + file.name + ".bin"}
		case err != nil:
			return nil, err
		}
		r := newReader(j.Pool, f, file.name, widest)
		file.read(r)
		if err := errors.Join(r.finish(), f.Close()); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// confirm reads (A, b), and fails unless A x ≥ b is the given rows.
func (r *reader) confirm(rows [][]*big.Rat, generators bool) {
	var a [][]*big.Rat
	r.array(vector, func() { a = append(a, r.rationals()) })
	b := r.rationals()
	differs := func(detail string) {
		if r.err == nil {
			r.err = &certify.Rejection{Check: "input", Clause: "Po",
				Detail: "the certificate was made for a different input: " + detail}
		}
	}
	switch {
	case generators:
		differs("Po holds inequalities, and the input is a V-representation")
	case len(a) != len(rows) || len(b) != len(rows):
		differs(fmt.Sprintf("Po has %d rows and %d constants, not %d", len(a), len(b), len(rows)))
	default:
		for i, row := range rows {
			if slices.CompareFunc(append([]*big.Rat{b[i].Neg(b[i])}, a[i]...), row, (*big.Rat).Cmp) != 0 {
				differs(fmt.Sprintf("row %d of Po is not the input's", i+1))
			}
		}
	}
}

// label appends a basis and its matrix. Zero columns are left out.
func (r *reader) label(c *low.Lex, m, n int) {
	c.Bases.Append(r.indices()...)
	var support []int32
	j := 0
	r.array(vector, func() {
		switch v := r.vector(n); {
		case j == 0:
			c.Points = append(c.Points, v)
		case !(arith.Vec{W: v.W, Words: v.Words[v.W:]}).IsZero():
			support, c.Columns = append(support, int32(j-1)), append(c.Columns, v)
		}
		j++
	})
	if j != 1+m {
		r.fail(fmt.Sprintf("a matrix has %d columns, not %d", j, 1+m))
	}
	c.Support.Append(support...)
}

// edges reads edge_inv, which must have the layout of the vertex graph.
func (r *reader) edges(c *low.Lex) {
	start := []int{0}
	r.array(array(edge), func() {
		r.array(edge, func() { c.EdgeInv = append(c.EdgeInv, [2]int32{r.index(), r.index()}) })
		start = append(start, len(c.EdgeInv))
	})
	if !slices.Equal(start, c.VertexGraph.Start) {
		r.fail("its lists do not have the lengths of those in G_vtx.bin")
	}
}
