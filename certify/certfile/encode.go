package certfile

import (
	"bufio"
	"encoding/binary"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An encoder writes a well-formed certificate. Its writer keeps the first error for Flush.
type encoder struct{ w *bufio.Writer }

func (e encoder) bytes(b []byte) { _, _ = e.w.Write(b) }

func (e encoder) number(n int) { e.bytes(binary.AppendUvarint(e.w.AvailableBuffer(), uint64(n))) }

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

func (e encoder) set(list []int32) {
	e.number(len(list))
	e.gaps(list)
}

func (e encoder) sets(l low.Lists) {
	e.number(l.Len())
	for k := range l.Len() {
		e.set(l.At(k))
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
