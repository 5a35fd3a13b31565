package low

import (
	"math/bits"
	"slices"
)

// An index holds the tight sets of all the extreme rays of a pointed cone twice: by ray, and by row.
// It finds the neighbours of a ray without arithmetic.
//
// The least face that holds the rays u and z has the tight set T_u ∩ T_z. That face holds an edge at u, whose other
// end w has T_u ∩ T_w ⊇ T_u ∩ T_z. So z is a neighbour of u exactly when no other w has that.
type index struct {
	sets   bitTable
	count  int
	blocks []block // For each blockSize rays, a block for each row: bit k%blockSize says that the row is in set k.
}

// blockSize is the number of rays that one step of a search looks at.
const blockSize = 256

type block [blockSize / 64]uint64

// newIndex takes the first count sets of a table.
func newIndex(p *Pool, sets bitTable, count int) *index {
	x := &index{sets: sets}
	x.extend(p, count)
	return x
}

// extend takes in the sets of the table up to count.
func (x *index) extend(p *Pool, count int) {
	rows, first, end := 64*x.sets.width, x.count/blockSize, (count+blockSize-1)/blockSize
	x.blocks = Extend(p, x.blocks, end*rows-len(x.blocks))
	p.Each(end-first, p.Grain(blockSize*rows), func(int) func(int) {
		return func(b int) {
			b += first
			for k := max(x.count, b*blockSize); k < min(count, (b+1)*blockSize); k++ {
				for i := range x.sets.at(k).All() {
					x.blocks[b*rows+int(i)][k%blockSize/64] |= 1 << (k % 64)
				}
			}
		}
	})
	x.count = count
}

// mask returns an empty set of rays, with a whole number of blocks.
func (x *index) mask() Bits { return make(Bits, (x.count+blockSize-1)/blockSize*len(block{})) }

// A finder is one thread's scratch space for searches of an index.
type finder struct {
	work       int // the steps taken so far
	rows, used []int32
	near       Bits
	found      []int32
	ranked     []uint64
	meets      []uint64
}

// neighbours returns those of the wanted rays that are neighbours of ray u, in memory that lasts until the next call.
// The rays of the cone are the live ones; they hold u and the wanted ones, which do not hold u.
//
// A 2-face has at least need tight rows, and its rays have more. So only the rays that share need rows with u are
// candidates, and if u has just need+1 rows they are independent, and every candidate is a neighbour.
func (f *finder) neighbours(x *index, u int32, need int, live, wanted Bits) []int32 {
	tight := x.sets.at(int(u))
	f.rows = slices.AppendSeq(f.rows[:0], tight.All())
	misses := len(f.rows) - need
	f.near = append(f.near[:0], live...)
	if misses == 1 {
		copy(f.near, wanted)
	}
	keepNear(f.near, x.blocks, 64*x.sets.width, f.rows, misses)
	f.near[u/64] &^= 1 << (u % 64)
	f.found = slices.AppendSeq(f.found[:0], f.near.All())
	f.work += len(f.near)*(1+min(misses, 16)) + 4*len(f.found)
	if misses == 1 {
		return f.found
	}
	return f.maximal(x, tight, wanted)
}

// maximal keeps the wanted candidates whose meet with tight lies in that of no other candidate.
//
// A meet that is not maximal lies in a larger one that is. So the candidates go by the number of rows that they
// miss, and each is compared with those that miss fewer, less the ones that are known not to be maximal.
func (f *finder) maximal(x *index, tight, wanted Bits) []int32 {
	f.used, f.ranked = f.used[:0], f.ranked[:0]
	for k, word := range tight { // A meet is kept on the words where tight is not zero.
		if word != 0 {
			f.used = append(f.used, int32(k))
		}
	}
	for _, z := range f.found {
		set, missed := x.sets.at(int(z)), 0
		for _, k := range f.used {
			missed += bits.OnesCount64(tight[k] &^ set[k])
		}
		f.ranked = append(f.ranked, uint64(missed)<<32|uint64(z))
	}
	slices.Sort(f.ranked)
	f.found, f.meets = f.found[:0], f.meets[:0]
	larger := 0 // Invariant: meets[:larger] belong to candidates that miss fewer rows than the one at hand.
	for n, entry := range f.ranked {
		z, end := int32(entry), len(f.meets)
		if n != 0 && entry>>32 != f.ranked[n-1]>>32 {
			larger = end
		}
		set := x.sets.at(int(z))
		for _, k := range f.used {
			f.meets = append(f.meets, tight[k]&set[k])
		}
		if !wanted.Has(z) {
			continue
		}
		at := firstAbove(f.meets[:larger], f.meets[end:])
		if f.work += at; at == larger {
			f.found = append(f.found, z)
		} else {
			f.meets = f.meets[:end]
		}
	}
	f.work += 16 * len(f.ranked)
	return f.found
}

// firstAbove returns where the first of some sets that holds set begins, or the end of them all.
func firstAbove(sets []uint64, set Bits) int {
	at := 0
	for ; at < len(sets); at += len(set) {
		if set[0]&^sets[at] == 0 && set.Within(sets[at:]) {
			break
		}
	}
	return at
}

// adjacency returns the graph of the 2-faces of a cone, given the tight sets of its count rays and the fewest rows
// that a 2-face has.
func adjacency(p *Pool, tight bitTable, count, need int) Lists {
	x := newIndex(p, tight, count)
	all := x.mask()
	copy(all, fullBits(count))
	return gather(p, count, p.Grain(count), func() func(int, []int32) []int32 {
		var f finder
		return func(u int, list []int32) []int32 { return append(list, f.neighbours(x, int32(u), need, all, all)...) }
	})
}
