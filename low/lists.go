package low

import "slices"

// Lists is a list of lists in one array: list k is Items[Start[k]:Start[k+1]].
// Invariant: Start begins with 0, never decreases, and ends with len(Items).
// A graph is the Lists of its nodes' neighbours.
type Lists struct {
	Start []int
	Items []int32
}

// NewLists returns Lists without a list.
func NewLists() Lists { return Lists{Start: []int{0}} }

// Len returns the number of lists.
func (l Lists) Len() int { return len(l.Start) - 1 }

// At returns list k. It shares l's memory.
func (l Lists) At(k int) []int32 { return l.Items[l.Start[k]:l.Start[k+1]] }

// Append adds a list at the end.
func (l *Lists) Append(list ...int32) {
	l.Items = append(l.Items, list...)
	l.Start = append(l.Start, len(l.Items))
}

// isWhole reports whether l keeps its invariant.
func (l Lists) isWhole() bool {
	return len(l.Start) != 0 && l.Start[0] == 0 && l.Start[l.Len()] == len(l.Items) && slices.IsSorted(l.Start)
}

// areWords reports whether l keeps its invariant, and each list k lies within [0, bound(k)).
func (l Lists) areWords(bound func(k int) int) bool {
	return l.isWhole() && !slices.ContainsFunc(Range(l.Len()), func(k int32) bool {
		return !within(bound(int(k)), l.At(int(k))...)
	})
}

// holds reports whether l keeps its invariant and has n lists, each strictly increasing within [0, bound).
func (l Lists) holds(n, bound int) bool {
	if l.Len() != n || !l.isWhole() {
		return false
	}
	for k := range n {
		if !increasing(l.At(k), bound) {
			return false
		}
	}
	return true
}

// increasing reports whether list is strictly increasing within [0, bound): it is a set, written in one way.
func increasing(list []int32, bound int) bool {
	last := int32(-1)
	for _, i := range list {
		if i <= last {
			return false
		}
		last = i
	}
	return int(last) < bound
}

// within reports whether all the indices lie in [0, bound).
func within(bound int, indices ...int32) bool {
	return !slices.ContainsFunc(indices, func(i int32) bool { return i < 0 || int(i) >= bound })
}

// has reports whether an increasing list holds i.
func has(list []int32, i int32) bool {
	_, found := slices.BinarySearch(list, i)
	return found
}

// Range returns 0, 1, ..., n-1.
func Range(n int) []int32 {
	list := make([]int32, n)
	for i := range list {
		list[i] = int32(i)
	}
	return list
}

// group returns, for each k below n, the increasing list of the i with keys[i] = k.
func group(p *Pool, keys []int32, n int) Lists {
	l := Lists{Make[int](p, n+1), Make[int32](p, len(keys))}
	for _, k := range keys {
		l.Start[k]++
	}
	for k := range n {
		l.Start[k+1] += l.Start[k]
	}
	for i, k := range slices.Backward(keys) { // Start[k] moves from the end of list k to its beginning.
		l.Start[k]--
		l.Items[l.Start[k]] = int32(i)
	}
	return l
}

// gather returns n lists. Each thread gets from start a function that appends list k to the items so far.
func gather(p *Pool, n, grain int, start func(thread int) func(k int, items []int32) []int32) Lists {
	l, chunks := Lists{Start: Make[int](p, n+1)}, make([][]int32, (n+grain-1)/grain)
	p.Each(len(chunks), 1, func(thread int) func(int) {
		appendList, items := start(thread), []int32(nil)
		return func(c int) {
			items = items[:0]
			for k := c * grain; k < min(n, (c+1)*grain); k++ {
				before := len(items)
				items = appendList(k, items)
				l.Start[k+1] = len(items) - before
			}
			chunks[c] = append(Make[int32](p, len(items))[:0], items...)
		}
	})
	for k := range n {
		l.Start[k+1] += l.Start[k]
	}
	l.Items = Make[int32](p, l.Start[n])
	for c, items := range chunks {
		copy(l.Items[l.Start[c*grain]:], items)
	}
	return l
}

// among returns the lists with each item replaced by its place in nodes, and without those that have none.
// The items are below n.
func (l Lists) among(p *Pool, nodes []int32, n int) Lists { return l.pick(p, Range(l.Len()), nodes, n) }

// induced returns the graph on some nodes of l, numbered by their places in that list.
func (l Lists) induced(p *Pool, nodes []int32) Lists { return l.pick(p, nodes, nodes, l.Len()) }

func (l Lists) pick(p *Pool, lists, nodes []int32, n int) Lists {
	place, ends := Make[int32](p, n), 0 // 1 + the place of each node, or 0
	for k, v := range nodes {
		place[v] = int32(k + 1)
	}
	for _, k := range lists {
		ends += len(l.At(int(k)))
	}
	g := Lists{Make[int](p, len(lists)+1)[:1], Make[int32](p, ends)[:0]}
	for _, k := range lists {
		for _, w := range l.At(int(k)) {
			if place[w] != 0 {
				g.Items = append(g.Items, place[w]-1)
			}
		}
		g.Append()
	}
	return g
}
