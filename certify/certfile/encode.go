package certfile

import (
	"bufio"
	"encoding/binary"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// The kinds of certificate.
const (
	kindCover = iota + 1
	kindLex
	kindFarkas
)

// An encoder writes a well-formed certificate. Its writer keeps the first error for Flush.
type encoder struct{ w *bufio.Writer }

func (e encoder) bytes(b []byte) { _, _ = e.w.Write(b) }

func (e encoder) number(n int) { e.bytes(binary.AppendUvarint(e.w.AvailableBuffer(), uint64(n))) }

func (e encoder) certificate(c *low.Certificate) {
	switch {
	case c.Cover != nil:
		e.number(kindCover)
		e.cover(c.Cover)
	case c.Lex != nil:
		e.number(kindLex)
		e.lex(c.Lex)
	default:
		e.number(kindFarkas)
		e.vector(c.Farkas.Multipliers)
	}
}

func (e encoder) cover(c *low.Cover) {
	e.vectors(c.Generators)
	e.vector(c.Multipliers)
	e.number(c.Size)
	e.indices(c.Owners)
	for s := range c.Owners {
		e.gaps(c.Simplex(s))
	}
	e.vectors(c.Witnesses)
}

func (e encoder) lex(c *low.Lex) {
	e.indices(c.Order)
	e.sets(c.Bases)
	e.vectors(c.Points)
	e.sets(c.Support)
	e.vectors(c.Columns)
	e.sets(c.Graph)
	e.vectors(c.Vertices)
	e.sets(c.VertexGraph)
	e.indices(c.Morph)
	e.indices(c.MorphInv)
	e.number(len(c.EdgeInv))
	for _, edge := range c.EdgeInv {
		e.number(int(edge[0]))
		e.number(int(edge[1]))
	}
	e.vectors(c.BoundPos)
	e.vectors(c.BoundNeg)
	e.number(int(c.Start))
	if c.Dim == nil {
		e.number(0)
		return
	}
	e.number(1)
	e.number(int(c.Dim.Origin))
	e.indices(c.Dim.Map)
	e.vectors(c.Dim.Inverse)
}

func (e encoder) indices(list []int32) {
	e.number(len(list))
	for _, i := range list {
		e.number(int(i))
	}
}

// gaps writes an increasing list by how many indices each one skips.
func (e encoder) gaps(list []int32) {
	next := int32(0)
	for _, i := range list {
		e.number(int(i - next))
		next = i + 1
	}
}

func (e encoder) sets(l low.Lists) {
	e.number(l.Len())
	for k := range l.Len() {
		e.number(len(l.At(k)))
		e.gaps(l.At(k))
	}
}

func (e encoder) vectors(list []arith.Vec) {
	e.number(len(list))
	for _, v := range list {
		e.vector(v)
	}
}

// vector writes each entry in as few bytes as hold it, but in no fewer than W-1. So every word that a reader
// allocates is paid for by a byte of the file.
func (e encoder) vector(v arith.Vec) {
	e.number(v.Len())
	e.number(v.W)
	for j := range v.Len() {
		x, size := v.At(j), v.W-1
		if x.Sign() != 0 {
			size = max(size, x.Bits()/8+1)
		}
		b := binary.AppendUvarint(e.w.AvailableBuffer(), uint64(size))
		end := len(b) + size
		for _, word := range x {
			b = binary.LittleEndian.AppendUint64(b, word)
		}
		e.bytes(b[:end])
	}
}
