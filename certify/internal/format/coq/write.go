package coq

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"

	"github.com/polygraph-go/polygraph/certify/internal/atomicfile"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Write streams a well-formed certificate of the paper into a batch of files for a folder, which it makes if need be.
// Without a witness of the dimension, its three files are to be removed. Each NAME.bin has a NAME.v that loads it.
func Write(ctx context.Context, batch *atomicfile.Batch, folder string, in low.Input, proof low.Proof) error {
	proof, _ = low.Split(proof)
	c, isLex := proof.(*low.Lex)
	if !isLex {
		return errors.New("the Coq checker takes only the paper's certificate")
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	rows := in.Inequalities(c.Order).Rows
	files := []struct {
		name  string
		write func(*writer)
	}{
		{"Po", func(w *writer) { w.system(rows) }},
		{"lbl_lex", func(w *writer) { w.array(label, len(c.Points), func(k int) { w.label(c, k, len(rows)) }) }},
		{"lbl_vtx", func(w *writer) { w.matrix(c.Vertices) }},
		{"G_lex", func(w *writer) { w.graph(c.Graph) }},
		{"G_vtx", func(w *writer) { w.graph(c.VertexGraph) }},
		{"morph", func(w *writer) { w.indices(c.Morph) }},
		{"morph_inv", func(w *writer) { w.indices(c.MorphInv) }},
		{"edge_inv", func(w *writer) { w.edges(c) }},
		{"bound_pos", func(w *writer) { w.matrix(c.BoundPos) }},
		{"bound_neg", func(w *writer) { w.matrix(c.BoundNeg) }},
		{"start", func(w *writer) { w.words(uint64(c.Start)) }},
		{"origin", func(w *writer) { w.words(uint64(c.Dim.Origin)) }},
		{"map_dim", func(w *writer) { w.indices(c.Dim.Map) }},
		{"inv_dim", func(w *writer) { w.matrix(c.Dim.Inverse) }},
	}
	for k, file := range files {
		path, loader := filepath.Join(folder, file.name+".bin"), filepath.Join(folder, file.name+".v")
		if c.Dim == nil && k >= len(files)-3 {
			batch.Remove(path)
			batch.Remove(loader)
			continue
		}
		err := batch.Write(path, func(out io.Writer) error {
			w := &writer{ctx: ctx, out: bufio.NewWriterSize(out, 1<<16)}
			w.words(shapes[file.name]...)
			file.write(w)
			if w.err == nil {
				return w.out.Flush()
			}
			return w.err
		})
		if err == nil {
			err = batch.Write(loader, func(out io.Writer) error {
				_, err := fmt.Fprintf(out, "From BinReader Require Import BinReader.\nLoadData \"%s.bin\" As %[1]s.\n", file.name)
				return err
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A writer keeps its first error, and then ends every array early.
type writer struct {
	ctx  context.Context
	out  *bufio.Writer
	err  error
	rest big.Int
}

func (w *writer) words(words ...uint64) {
	b := w.out.AvailableBuffer()
	for _, word := range words {
		b = binary.LittleEndian.AppendUint64(b, word)
	}
	if _, err := w.out.Write(b); err != nil {
		w.err = err
	}
}

// blank writes the default value of the first type in a descriptor, and returns what follows that type.
func (w *writer) blank(s shape) shape {
	switch s[0] {
	case tagPair:
		return w.blank(w.blank(s[1:]))
	case tagArray: // one item, after its own default
		w.words(1)
		w.blank(s[1:])
		return w.blank(s[1:])
	case tagQ:
		w.zero()
	default:
		w.words(0)
	}
	return s[1:]
}

func (w *writer) array(item shape, n int, each func(k int)) {
	if w.err == nil {
		w.err = w.ctx.Err()
	}
	w.words(uint64(n))
	w.blank(item)
	for k := 0; k < n && w.err == nil; k++ {
		each(k)
	}
}

func (w *writer) zero() { w.words(1, 0, 1, 1) }

// natural writes |x|. Zero has no limb.
func (w *writer) natural(x *big.Int) {
	limbs := (x.BitLen() + limbBits - 1) / limbBits
	w.words(uint64(limbs))
	var limb big.Int
	for w.rest.Abs(x); limbs > 0; limbs-- {
		w.words(limb.And(&w.rest, limbMask).Uint64())
		w.rest.Rsh(&w.rest, limbBits)
	}
}

var limbMask = big.NewInt(1<<limbBits - 1)

func (w *writer) rational(x *big.Rat) {
	w.words(uint64(min(1, 1+x.Sign())))
	w.natural(x.Num())
	w.natural(x.Denom())
}

func (w *writer) vector(v arith.Vec) {
	den, x := v.At(0).Big(), new(big.Rat)
	w.array(rational, v.Len()-1, func(j int) { w.rational(x.SetFrac(v.At(1+j).Big(), den)) })
}

func (w *writer) matrix(list []arith.Vec) {
	w.array(vector, len(list), func(k int) { w.vector(list[k]) })
}

func (w *writer) indices(list []int32) {
	w.array(index, len(list), func(k int) { w.words(uint64(list[k])) })
}

func (w *writer) graph(g low.Lists) { w.array(indices, g.Len(), func(v int) { w.indices(g.At(v)) }) }

// system writes the rows b + a·x ≥ 0 as (A, b) for A x ≥ b.
func (w *writer) system(rows [][]*big.Rat) {
	w.array(vector, len(rows), func(i int) {
		w.array(rational, len(rows[i])-1, func(j int) { w.rational(rows[i][1+j]) })
	})
	w.array(rational, len(rows), func(i int) { w.rational(new(big.Rat).Neg(rows[i][0])) })
}

// label writes a basis, and its matrix with all 1+m columns.
func (w *writer) label(c *low.Lex, k, m int) {
	w.indices(c.Bases.At(k))
	s := c.Support.Start[k]
	w.array(vector, 1+m, func(j int) {
		switch {
		case j == 0:
			w.vector(c.Points[k])
		case s < c.Support.Start[k+1] && int(c.Support.Items[s]) == j-1:
			w.vector(c.Columns[s])
			s++
		default:
			w.array(rational, c.Points[k].Len()-1, func(int) { w.zero() })
		}
	})
}

func (w *writer) edges(c *low.Lex) {
	g := c.VertexGraph
	w.array(array(edge), g.Len(), func(v int) {
		list := c.EdgeInv[g.Start[v]:g.Start[v+1]]
		w.array(edge, len(list), func(e int) { w.words(uint64(list[e][0]), uint64(list[e][1])) })
	})
}
