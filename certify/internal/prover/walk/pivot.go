package walk

import (
	"slices"
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/prover/arena"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A pivoter is one thread's part of a walk. It expands one simplex at a time.
type pivoter struct {
	walk     *Walk
	manyRows bool // A narrower column saves more in its products with the rows than its gcd costs.

	children []child
	lasting  arena.Arena[uint64]
	indices  arena.Arena[int32]
	brief    [2]struct { // for this level and the one before
		words   arena.Arena[uint64]
		vectors arena.Arena[arith.Vec]
	}

	// The simplex at hand.
	s          int
	node       node
	rows       []int32
	owner      int32
	vertex     arith.Vec
	degenerate bool
	columns    []arith.Vec // those computed so far
	pivot      arith.Int   // the entering row on the edge that led here, once computed
	*survey

	simple survey
	recent [32]survey
	lately []int32 // the rows that ended the last few edges

	calc                    wide.Calc
	along, aside, boxes     arith.Product
	onEdge, onColumn        arith.Calc
	memory                  []arith.Vec // for columns
	derived, scratch, found arith.Vec
	ties, tried             []int32
}

func newPivoter(w *Walk) *pivoter {
	return &pivoter{
		walk: w, manyRows: len(w.active) > 16*w.d,
		columns: make([]arith.Vec, w.d), memory: make([]arith.Vec, w.d),
	}
}

func (p *pivoter) nextLevel() {
	p.children = p.children[:0]
	p.indices.Reset()
	p.brief[0], p.brief[1] = p.brief[1], p.brief[0]
	p.brief[0].words.Reset()
	p.brief[0].vectors.Reset()
}

func (p *pivoter) across(k int) int32 { return atomic.LoadInt32(&p.walk.cur.across[p.s*p.walk.d+k]) }

// expand pivots across the open ridges of simplex s of the current level, and gives it a witness if it needs one.
func (p *pivoter) expand(s int, witnesses []arith.Vec) {
	w := p.walk
	p.s, p.node, p.rows, p.owner = s, w.cur.nodes[s], w.cur.rows[s*w.d:][:w.d], w.Owners[w.cur.first+s]
	ready := false
	if witnesses != nil && p.owner == 0 {
		p.prepare()
		witnesses[s], ready = p.witness(), true
	}
	before := len(p.children)
	for k := range w.d {
		if p.across(k) != open {
			continue
		}
		if !ready {
			p.prepare()
			ready = true
		}
		p.measure()
		p.pivotAcross(k)
	}
	if len(p.children) > before && p.degenerate {
		kept := p.brief[0].vectors.Take(w.pool, w.d)
		for k := range kept {
			kept[k] = arena.Keep(w.pool, &p.brief[0].words, p.column(k))
		}
		w.cur.columns[s] = kept
	}
}

func (p *pivoter) prepare() {
	w := p.walk
	p.vertex, p.degenerate, p.pivot = w.Vertices[p.owner], w.degenerate[p.owner], nil
	clear(p.columns)
	copy(p.columns, w.cur.columns[p.s]) // The root comes with its columns.
}

// A survey holds the rows' values on a vertex.
type survey struct {
	owner   int32 // 1 + the vertex
	product arith.Product
	slacks  arith.Vec
	bits    int     // Bound: no slack passes 2^bits.
	loose   []int32 // the rows that are positive on it
	tight   []int32 // the others, if it is degenerate
}

// measure surveys the vertex at hand, once. A degenerate one owns many simplices, so its survey is kept for a while.
func (p *pivoter) measure() {
	w, s := p.walk, &p.simple
	if p.degenerate {
		s = &p.recent[int(p.owner)%len(p.recent)]
	}
	if p.survey = s; s.owner == 1+p.owner {
		return
	}
	s.owner, s.loose, s.tight = 1+p.owner, s.loose[:0], s.tight[:0]
	if w.h.HasBoxes() {
		if p.degenerate {
			p.surveyNear()
		}
		return
	}
	if s.bits = w.rowBits + wide.Bits(p.vertex); !p.degenerate && s.bits+w.rowBits >= smallBits {
		s.slacks = s.product.Rows(w.h, p.looseRows(), p.vertex)
		return
	}
	s.slacks = s.product.Rows(w.h, w.all, p.vertex)
	if p.degenerate {
		for _, i := range w.active {
			if s.slacks.At(int(i)).Sign() == 0 {
				s.tight = append(s.tight, i)
			} else {
				s.loose = append(s.loose, i)
			}
		}
	}
}

// looseRows returns the rows that are positive on the vertex. At a simple one they are those outside the simplex.
func (p *pivoter) looseRows() []int32 {
	if w := p.walk; len(p.loose) == 0 && !p.degenerate {
		next := int32(0)
		for _, i := range p.rows {
			if at := w.place[i]; at > next {
				p.loose = append(p.loose, w.active[next:at]...)
			}
			next = w.place[i] + 1
		}
		p.loose = append(p.loose, w.active[next:]...)
	}
	return p.loose
}

// Below smallBits, a slack times a row on a column fits a word, and it is quickest to go through all the rows.
const smallBits = 62

// nearest sets p.ties to the loose rows with the least ratio on col and on the vertex, and returns the rows on col.
func (p *pivoter) nearest(col arith.Vec) (values arith.Vec) {
	w := p.walk
	if w.h.HasBoxes() {
		return p.nearestInBoxes(col)
	}
	if p.bits+w.rowBits+wide.Bits(col) < smallBits {
		if values = p.along.Rows(w.h, w.all, col); values.W == 1 && p.slacks.W == 1 {
			p.ties = wide.LeastSmall(p.ties[:0], values.Words, p.slacks.Words)
			return values
		}
	}
	values = p.along.Rows(w.h, p.looseRows(), col)
	p.ties = p.calc.Least(p.ties[:0], p.loose, 1, values, p.slacks)
	return values
}

// pivotAcross finds the simplex across the ridge without the k-th row, by the lexicographic ratio test.
//
// If a tight row is negative on the column c, the vertex y stays. Otherwise the next vertex is c - μ y for the
// greatest μ that keeps every row nonnegative: the least ratio of a loose row on c and on y.
func (p *pivoter) pivotAcross(k int) {
	h, col := p.walk.h, p.column(k)
	degenerate := false
	if len(p.tight) != 0 {
		values := p.along.Rows(h, p.tight, col)
		if p.ties = wide.Negatives(p.ties[:0], p.tight, values); len(p.ties) != 0 {
			p.adopt(p.conceive(k, p.breakTie(k, 1, values)))
			return
		}
		along := 0 // The ridge's own d-1 rows vanish on the edge. Any other makes its far end degenerate.
		for _, i := range p.tight {
			along += 1 - values.At(int(i)).Sign()
		}
		degenerate = along >= p.walk.d
	}
	values := p.nearest(col)
	degenerate = degenerate || len(p.ties) > 1
	q := p.breakTie(k, -1, p.slacks)
	c := p.conceive(k, q) // Its ridges are on their way from memory while its vertex is computed.
	next := p.calc.Combine(&p.scratch, p.slacks.At(int(q)), col, values.At(int(q)), p.vertex)
	home := &p.lasting
	if degenerate { // It may be known already.
		home = &p.brief[0].words
	}
	c.vertex, c.degenerate = arena.Keep(p.walk.pool, home, p.calc.Primitive(&p.found, next)), degenerate
	p.adopt(c)
}

// breakTie returns the one of p.ties that the perturbed edge meets first. Row i is relaxed by ε^i, so the rows are
// heard in increasing order. A tied row drops out when its own turn comes. A row of the simplex, by its relaxation,
// favours the tied rows whose value on its column, over their rate of approach, is greatest.
// That rate is -sign times the given one.
func (p *pivoter) breakTie(left, sign int, rates arith.Vec) int32 {
	ties := p.ties
	for k, i := range p.rows {
		if k == left {
			continue
		}
		passed, _ := slices.BinarySearch(ties, i)
		if passed >= len(ties)-1 {
			break
		}
		ties = ties[passed:]
		ties = p.calc.Least(ties[:0], ties, sign, p.aside.Rows(p.walk.h, ties, p.column(k)), rates)
	}
	return ties[len(ties)-1]
}

// conceive starts a child: the simplex with row q for the k-th.
func (p *pivoter) conceive(k int, q int32) *child {
	w := p.walk
	kept := p.indices.Take(w.pool, 2*w.d)
	rows := kept[:w.d]
	copy(rows, p.rows)
	at := k
	for ; at > 0 && rows[at-1] > q; at-- {
		rows[at] = rows[at-1]
	}
	for ; at < w.d-1 && rows[at+1] < q; at++ {
		rows[at] = rows[at+1]
	}
	rows[at] = q
	p.children = low.Extend(w.pool, p.children, 1)[:len(p.children)]
	c := &p.children[:len(p.children)+1][len(p.children)]
	*c = child{node: node{p.node.hash ^ w.keys[p.rows[k]] ^ w.keys[q], int32(p.s*w.d + k), q}, rows: rows,
		slots: kept[w.d:]}
	prefetch(w.table, c.hash, w.keys, rows)
	return c
}

// adopt closes the ridges of a child and records it, unless another thread has found it first.
func (p *pivoter) adopt(c *child) {
	w := p.walk
	claim := uint32(c.from)
	for n, i := range c.rows {
		c.slots[n] = w.lookUp(c.hash ^ w.keys[i])
		claim = min(claim, uint32(c.slots[n])) // Unsigned, open is the largest.
	}
	if c.claim = int32(claim); !atomic.CompareAndSwapInt32(&w.cur.across[claim], open, taken) {
		return
	}
	for _, slot := range c.slots {
		if slot != open {
			w.store(&w.cur.across[slot], taken)
		}
	}
	p.children = p.children[:len(p.children)+1]
}
