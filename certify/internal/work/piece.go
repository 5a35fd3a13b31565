package work

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"encoding/hex"
	"math"

	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

func init() {
	gob.RegisterName("cuts", &low.Cuts{})
	gob.RegisterName("decomposition", &low.Decomposition{})
}

// A piece is a task as a file holds it.
type piece struct {
	Columns      int
	H, E, Solves []arith.Vec
	Inner        arith.Vec
	Moves        []low.Permutation
	Order        float64
	Depth        int
}

func pieceOf(t orbits.Task) piece {
	c := t.Cone
	return piece{c.Columns, c.H.Pick(low.Range(c.H.Len())), c.E.Pick(low.Range(c.E.Len())), c.Solves, t.Inner, t.Moves,
		t.Order, t.Depth}
}

func (p piece) task(pool *low.Pool) orbits.Task {
	c := low.Cone{Pool: pool, Columns: p.Columns, E: arith.NewMatrix(p.E, p.Columns), Solves: p.Solves}
	return orbits.Task{Cone: c.WithRows(p.H), Inner: p.Inner, Moves: p.Moves, Order: p.Order, Depth: p.Depth}
}

// name returns the hash of all that is in a piece.
func (p piece) name() string {
	var text []byte
	number := func(n int) { text = binary.AppendVarint(text, int64(n)) }
	for _, list := range [][]arith.Vec{p.H, p.E, p.Solves, {p.Inner}} {
		number(len(list))
		for _, v := range list {
			number(v.W)
			number(len(v.Words))
			for _, word := range v.Words {
				text = binary.AppendVarint(text, int64(word))
			}
		}
	}
	number(p.Columns)
	number(p.Depth)
	text = binary.AppendUvarint(text, math.Float64bits(p.Order))
	for _, move := range p.Moves {
		number(len(move))
		for _, i := range move {
			number(int(i))
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:])
}

// claimName names what a check of a piece shows: the rays of a cone up to some moves.
func claimName(c *low.Cone, moves []low.Permutation) string {
	return pieceOf(orbits.Task{Cone: c, Moves: moves}).name()
}

// A finished piece is a result as a file holds it.
type finished struct {
	Proof low.Proof
	Rays  packed
	Work  int
}

// Packed vectors have their words as signed numbers, of which small ones take a byte.
type packed struct {
	Widths []int
	Words  []int64
}

func pack(list []arith.Vec) (p packed) {
	for _, v := range list {
		p.Widths = append(p.Widths, v.W)
		for _, word := range v.Words {
			p.Words = append(p.Words, int64(word))
		}
	}
	return p
}

// unpack reports false unless each vector has n entries.
func (p packed) unpack(n int) (list []arith.Vec, fits bool) {
	words := make([]uint64, len(p.Words))
	for k, word := range p.Words {
		words[k] = uint64(word)
	}
	for _, w := range p.Widths {
		if w < 1 || w > len(words)/n {
			return nil, false
		}
		list, words = append(list, arith.Vec{W: w, Words: words[: n*w : n*w]}), words[n*w:]
	}
	return list, len(words) == 0
}
