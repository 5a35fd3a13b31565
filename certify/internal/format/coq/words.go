package coq

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A reader decodes one file. It allocates only for what it has read, and stops at the first fault:
// after that every word reads as 0, and every loop ends.
type reader struct {
	pool   *low.Pool
	in     *bufio.Reader
	name   string
	widest int // the most words that a number, or the common denominator of a vector, may have
	err    error
}

func newReader(p *low.Pool, in io.Reader, name string, widest int) *reader {
	r := &reader{pool: p, in: bufio.NewReaderSize(in, 1<<16), name: name, widest: widest}
	for _, tag := range shapes[name] {
		if r.word() != tag {
			r.fail("it does not have the type that its name calls for")
		}
	}
	return r
}

func (r *reader) fail(detail string) {
	if r.err == nil {
		r.err = &certify.Rejection{Check: "format", Clause: "encoding", Detail: r.name + ".bin: " + detail}
	}
}

func (r *reader) finish() error {
	if _, err := r.in.Peek(1); err == nil {
		r.fail("it goes on after its value")
	}
	return r.err
}

// word reads an integer of 63 bits.
func (r *reader) word() uint64 {
	if r.err != nil {
		return 0
	}
	b, err := r.in.Peek(8)
	if err != nil {
		if !errors.Is(err, io.EOF) {
			r.err = err
		}
		r.fail("it is cut short")
		return 0
	}
	word := binary.LittleEndian.Uint64(b)
	_, _ = r.in.Discard(8) // They have been peeked at.
	if word>>limbBits != 0 {
		r.fail("a word has more than 63 bits")
		return 0
	}
	return word
}

func (r *reader) index() int32 {
	word := r.word()
	if word > math.MaxInt32 {
		r.fail("an index is out of range")
	}
	return int32(word)
}

// skip reads a value of the first type in a descriptor, and returns what follows that type.
func (r *reader) skip(s shape) shape {
	switch s[0] {
	case tagPair:
		return r.skip(r.skip(s[1:]))
	case tagArray:
		n, rest := r.word(), r.skip(s[1:])
		for ; n > 0 && r.err == nil; n-- {
			r.skip(s[1:])
		}
		return rest
	case tagQ:
		r.rational()
	default:
		r.word()
	}
	return s[1:]
}

// array calls each to read every item. The default item is never used, as every index is checked.
func (r *reader) array(item shape, each func()) {
	r.pool.Monitor.Advance(0)
	n := r.word()
	for r.skip(item); n > 0 && r.err == nil; n-- {
		each()
	}
}

// natural packs the limbs into full words, low bits first.
func (r *reader) natural() *big.Int {
	n := r.word()
	if n == 1 {
		return new(big.Int).SetUint64(r.word())
	}
	if n > uint64(r.widest) {
		r.tooLong()
	}
	var words arith.Int
	for k := 0; uint64(k) < n && r.err == nil; k++ {
		limb, at, shift := r.word(), k*limbBits/64, k*limbBits%64
		for len(words) < at+2 {
			words = append(words, 0)
		}
		words[at] |= limb << shift
		words[at+1] |= limb >> (64 - shift)
	}
	return append(words, 0).Big()
}

func (r *reader) rational() *big.Rat {
	sign, num, den := r.word(), r.natural(), r.natural()
	if sign > 1 || den.Sign() == 0 {
		r.fail("a rational has no sign, or the denominator 0")
		return new(big.Rat)
	}
	if sign == 0 {
		num.Neg(num)
	}
	return new(big.Rat).SetFrac(num, den)
}

func (r *reader) rationals() []*big.Rat {
	var list []*big.Rat
	r.array(rational, func() { list = append(list, r.rational()) })
	return list
}

func (r *reader) tooLong() {
	r.fail("it holds a far longer number than any certificate of this input needs")
}

// vector reads n rationals, and puts them over one denominator.
func (r *reader) vector(n int) arith.Vec {
	list := r.rationals()
	if len(list) != n {
		r.fail(fmt.Sprintf("a vector has %d entries, not %d", len(list), n))
	}
	common, longest := big.NewInt(1), 0
	for k := 0; k < len(list) && r.err == nil; k++ {
		if longest = max(longest, list[k].Num().BitLen()); list[k].IsInt() {
			continue
		}
		den := list[k].Denom()
		if common.Mul(common, new(big.Int).Quo(den, new(big.Int).GCD(nil, nil, common, den))); common.BitLen()/64 > r.widest {
			r.tooLong()
		}
	}
	if r.err != nil {
		return low.Rational(nil)
	}
	r.pool.Monitor.Reserve(n * (common.BitLen() + longest) / 4)
	return low.Rational(list)
}

func (r *reader) matrix(columns int) []arith.Vec {
	var list []arith.Vec
	r.array(vector, func() { list = append(list, r.vector(columns)) })
	return list
}

func (r *reader) indices() []int32 {
	var list []int32
	r.array(index, func() { list = append(list, r.index()) })
	return list
}

func (r *reader) graph() low.Lists {
	g := low.NewLists()
	r.array(indices, func() { g.Append(r.indices()...) })
	return g
}
