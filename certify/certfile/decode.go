package certfile

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"math"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A decoder reads the body of a file as a stream. It allocates only for what it has read, never on a count's word,
// and stops at the first fault: after that, every number reads as 0 and every loop ends.
type decoder struct {
	pool    *low.Pool
	r       io.Reader
	sum     hash.Hash // of everything before buf
	buf     []byte    // Its bytes from next on are unread.
	next    int
	err     error
	version uint32
	depth   int      // the proofs that are being read
	widest  int      // for a vector that is multiplied by the rows
	words   []uint64 // the block that vectors are cut from
}

func newDecoder(p *low.Pool, r io.Reader, header []byte, version uint32, widest int) *decoder {
	d := &decoder{pool: p, r: r, version: version, widest: widest, sum: sha256.New(), buf: make([]byte, 0, 1<<16)}
	d.sum.Write(header)
	return d
}

// fill reads more, and reports whether there was any.
func (d *decoder) fill() bool {
	d.pool.Monitor.Advance(len(d.buf))
	d.sum.Write(d.buf)
	n, err := io.ReadAtLeast(d.r, d.buf[:cap(d.buf)], 1)
	d.buf, d.next = d.buf[:n], 0
	if err != nil && !errors.Is(err, io.EOF) {
		d.err = err
	}
	return n != 0
}

func (d *decoder) fail(clause, detail string) {
	if d.err == nil {
		d.err = malformed(clause, detail)
	}
}

func (d *decoder) damaged() {
	d.fail("encoding", "the file is damaged: it holds a number out of range")
}

// ReadByte implements io.ByteReader.
func (d *decoder) ReadByte() (byte, error) {
	if d.err != nil || d.next == len(d.buf) && !d.fill() {
		d.fail("checksum", "the file is cut short, or damaged")
		return 0, d.err
	}
	d.next++
	return d.buf[d.next-1], nil
}

func (d *decoder) byte() byte {
	b, _ := d.ReadByte() // The decoder keeps the error.
	return b
}

// number reads an unsigned varint below 2^31.
func (d *decoder) number() int32 {
	n, size := binary.Uvarint(d.buf[d.next:])
	var err error
	if size > 0 {
		d.next += size
	} else { // It goes on past the buffer.
		n, err = binary.ReadUvarint(d)
	}
	if err != nil || d.err != nil || n > math.MaxInt32 {
		d.damaged()
		return 0
	}
	return int32(n)
}

// push appends with the monitor's leave.
func push[T any](d *decoder, list []T, item T) []T {
	return append(low.Extend(d.pool, list, 1)[:len(list)], item)
}

// finish reads the checksum, which must end the file.
func (d *decoder) finish() error {
	d.sum.Write(d.buf[:d.next])
	want := d.sum.Sum(nil)
	got := make([]byte, len(want))
	for k := range got {
		got[k] = d.byte()
	}
	if !bytes.Equal(got, want) {
		d.fail("checksum", "the file is damaged: its checksum is wrong")
	}
	if d.err == nil && (d.next != len(d.buf) || d.fill()) {
		d.fail("checksum", "the file goes on after its checksum")
	}
	return d.err
}

// repeat reads a count, and then that many items.
func repeat[T any](d *decoder, item func() T) []T {
	var list []T
	for n := d.number(); n > 0 && d.err == nil; n-- {
		list = push(d, list, item())
	}
	return list
}

// gaps appends n increasing indices to list.
func (d *decoder) gaps(list []int32, n int32) []int32 {
	for next := int64(0); n > 0 && d.err == nil; n-- {
		if next += int64(d.number()); next > math.MaxInt32 {
			d.damaged()
		}
		list = push(d, list, int32(next))
		next++
	}
	return list
}

func (d *decoder) set() []int32 { return d.gaps(nil, d.number()) }

func (d *decoder) sets() low.Lists {
	l := low.NewLists()
	for n := d.number(); n > 0 && d.err == nil; n-- {
		l.Items = d.gaps(l.Items, d.number())
		l.Start = push(d, l.Start, len(l.Items))
	}
	return l
}

func (d *decoder) vector() arith.Vec      { return d.vectorUpTo(d.widest) }
func (d *decoder) multipliers() arith.Vec { return d.vectorUpTo(math.MaxInt) }

func (d *decoder) vectorUpTo(widest int) arith.Vec {
	n, w := d.number(), int(d.number())
	if w == 0 {
		d.damaged()
	} else if w > widest {
		d.fail("width", "the file holds a far longer number than any certificate of this input needs")
	}
	d.words = d.words[len(d.words):]
	for ; n > 0 && d.err == nil; n-- {
		size := int(d.number())
		if size < w-1 || (size+7)/8 > w {
			d.damaged()
		}
		entry := d.take(size)
		if d.err != nil {
			break
		}
		if len(d.words)+w > cap(d.words) {
			d.words = append(low.Make[uint64](d.pool, max(1<<14, 2*(len(d.words)+w)))[:0], d.words...)
		}
		d.words = appendEntry(d.words, entry, w)
	}
	return arith.Vec{W: w, Words: d.words[:len(d.words):len(d.words)]}
}

// take returns the next n bytes, which last until the next read.
func (d *decoder) take(n int) []byte {
	if d.next+n <= len(d.buf) {
		d.next += n
		return d.buf[d.next-n : d.next : d.next]
	}
	var gathered []byte
	for len(gathered) < n && d.err == nil {
		gathered = push(d, gathered, d.byte())
	}
	return gathered
}

// appendEntry appends, as w words, an integer given in two's complement with its low byte first.
func appendEntry(words []uint64, entry []byte, w int) []uint64 {
	var fill uint64
	if len(entry) != 0 && entry[len(entry)-1] >= 0x80 {
		fill = ^fill
	}
	for range w {
		var b [8]byte
		binary.LittleEndian.PutUint64(b[:], fill)
		entry = entry[copy(b[:], entry):]
		words = append(words, binary.LittleEndian.Uint64(b[:]))
	}
	return words
}
