// Package edit makes small changes to any proof or input, knowing nothing of what its fields mean. Most make it false
// or malformed, and some make it another true one. Only tests import the package.
package edit

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// An edit returns a changed value, and leaves the old one as it is. It is made only if it is called.
type edit = func() reflect.Value

// edits returns the changes of a value itself, and not those of its parts. A number moves by one, a flag
// flips, and a part goes missing. An item of a list is left out, comes twice, ends the list, or takes the value of
// another.
func edits(v reflect.Value) (list []edit) {
	switch v.Kind() {
	case reflect.Int, reflect.Int32:
		for _, step := range []int64{1, -1} {
			list = append(list, func() reflect.Value { return reflect.ValueOf(v.Int() + step).Convert(v.Type()) })
		}
	case reflect.Bool:
		list = append(list, func() reflect.Value { return reflect.ValueOf(!v.Bool()) })
	case reflect.Interface, reflect.Pointer:
		if _, isProof := v.Interface().(low.Proof); !isProof || v.Kind() == reflect.Interface {
			list = append(list, func() reflect.Value { return reflect.Zero(v.Type()) })
		}
	case reflect.Slice:
		spliced := func(head, tail int) reflect.Value {
			return reflect.AppendSlice(v.Slice3(0, head, head), v.Slice(tail, v.Len()))
		}
		for k := range v.Len() {
			list = append(list,
				func() reflect.Value { return spliced(k, k+1) }, func() reflect.Value { return spliced(k+1, k) },
				func() reflect.Value { return v.Slice(0, k) },
				func() reflect.Value { return replaced(v, k, v.Index((k+v.Len()/2)%v.Len())) })
		}
	}
	if x, is := v.Interface().(arith.Vec); is {
		for _, change := range vectorEdits(x) {
			list = append(list, func() reflect.Value { return reflect.ValueOf(change()) })
		}
	}
	return list
}

// vectorEdits changes an entry by a little, by its sign, or where no low word shows it. Two changes may cancel in a sum
// of the entries. The whole vector may be scaled, negated, shortened, or written in wider words.
func vectorEdits(x arith.Vec) []func() arith.Vec {
	if x.W == 0 {
		return nil
	}
	y := refine.SpecIntegers(x)
	list := []func() arith.Vec{
		func() arith.Vec { return gen.Vec(y.Times(gen.Power(64, 1))) }, func() arith.Vec { return gen.Vec(y.Neg()) },
		func() arith.Vec { return gen.Vec(high.Zero(len(y))) }, func() arith.Vec { return gen.Vec(gen.Homogeneous(y)) },
		func() arith.Vec { return gen.Vec(y[min(1, len(y)):]) },
		func() arith.Vec {
			wider := arith.Vec{W: x.W + 1, Words: make([]uint64, len(y)*(x.W+1))}
			for j := range y {
				wider.At(j).Set(x.At(j))
			}
			return wider
		},
	}
	for j, entry := range y {
		minus := new(big.Rat).Neg(entry)
		for _, delta := range append(gen.Row(1, -1), gen.Power(64, 0), minus, new(big.Rat).Add(minus, minus)) {
			list = append(list, func() arith.Vec { return Added(x, j, delta) })
		}
		list = append(list, func() arith.Vec { return Added(Added(x, j, big.NewRat(1, 1)), (j+1)%len(y), big.NewRat(-1, 1)) })
	}
	return list
}

// Added returns v with an integer added to entry j.
func Added(v arith.Vec, j int, delta *big.Rat) arith.Vec {
	y := refine.SpecIntegers(v)
	return gen.Vec(gen.Replaced(y, j, new(big.Rat).Add(y[j], delta)))
}

// parts returns what a value consists of. A vector has none, as its words mean nothing on their own.
func parts(v reflect.Value) (list []reflect.Value) {
	switch _, isVector := v.Interface().(arith.Vec); {
	case isVector:
	case v.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			list = append(list, field)
		}
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		for k := range v.Len() {
			list = append(list, v.Index(k))
		}
	case (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && !v.IsNil():
		list = append(list, v.Elem())
	}
	return list
}

// replaced returns a copy of a value with another part at k.
func replaced(v reflect.Value, k int, part reflect.Value) reflect.Value {
	own := reflect.New(v.Type()).Elem()
	switch own.Set(v); v.Kind() {
	case reflect.Interface:
		own.Set(part)
	case reflect.Pointer:
		own.Set(reflect.New(part.Type()))
		own.Elem().Set(part)
	case reflect.Struct:
		own.Field(k).Set(part)
	case reflect.Slice:
		own.Set(reflect.AppendSlice(v.Slice3(0, 0, 0), v))
		fallthrough
	default:
		own.Index(k).Set(part)
	}
	return own
}

// within returns the edits of a value and of all its parts, where own gives those of one value and its field's name.
// Of a list it enters the places that choose gives.
func within(v reflect.Value, name string, own func(reflect.Value, string) []edit, choose func(n int) []int) []edit {
	list, all := own(v, name), parts(v)
	places := gen.Span(0, len(all))
	if v.Kind() == reflect.Slice && len(all) != 0 {
		places = choose(len(all))
	}
	holdsWords := name == "Words" || name == "Products" // Their letters may repeat.
	for _, k := range places {
		if v.Kind() == reflect.Struct && !holdsWords {
			name = v.Type().Field(k).Name
		}
		for _, change := range within(all[k], name, own, choose) {
			list = append(list, func() reflect.Value { return replaced(v, k, change()) })
		}
	}
	return list
}

// ofProof returns the edits within a proof.
func ofProof(proof low.Proof, own func(reflect.Value, string) []edit, choose func(int) []int) []func() low.Proof {
	v := reflect.ValueOf(proof)
	return refine.SpecArray(within(v.Elem(), "", own, choose), func(change edit) func() low.Proof {
		return func() low.Proof { return replaced(v, 0, change()).Interface().(low.Proof) }
	})
}

// Every returns each proof that is one edit away. The given proof is not changed.
func Every(proof low.Proof) []func() low.Proof {
	return ofProof(proof, func(v reflect.Value, _ string) []edit { return edits(v) },
		func(n int) []int { return gen.Span(0, n) })
}

// Any returns a proof with one edit. Each field is about as likely to get it.
func Any(pick gen.Picker, proof low.Proof) low.Proof {
	one := func(v reflect.Value, _ string) []edit {
		if list := edits(v); len(list) != 0 {
			return []edit{gen.Of(pick, list)}
		}
		return nil
	}
	if list := ofProof(proof, one, func(n int) []int { return []int{pick(n)} }); len(list) != 0 {
		return gen.Of(pick, list)()
	}
	return proof
}

// Malformed returns proofs that the format check must reject, each for the first or the last item of one list: an index
// is out of range or repeats its neighbour, a vector is too short, or a point of lex has a negative denominator.
func Malformed(proof low.Proof) []func() low.Proof {
	_, isLex := proof.(*low.Lex)
	spoil := func(v reflect.Value, field string) (list []edit) {
		add := func(x reflect.Value) { list = append(list, func() reflect.Value { return x }) }
		switch x := v.Interface().(type) {
		case int32:
			if field != "Rows" { // The rows of a symmetry are for a later step to judge.
				add(reflect.ValueOf(int32(-1)))
				add(reflect.ValueOf(int32(1 << 20)))
			}
		case []int32:
			if slices.Contains([]string{"Items", "Simplices", "Order", "Z", "S", "Needed"}, field) && len(x) > 1 {
				add(replaced(v, 0, v.Index(1)))
				add(replaced(v, len(x)-1, v.Index(len(x)-2)))
			}
		case arith.Vec:
			if add(reflect.ValueOf(gen.Vec(gen.Homogeneous(refine.SpecIntegers(x))))); isLex {
				add(reflect.ValueOf(gen.Vec(refine.SpecIntegers(x).Neg())))
			}
		}
		return list
	}
	return ofProof(proof, spoil, func(n int) []int { return slices.Compact([]int{0, n - 1}) })
}

// Inputs returns each input that is one edit away: an entry moves by one, or a row is negated, becomes zero, or joins
// or leaves the linearity. Some of them are no valid input.
func Inputs(in low.Input) (list []low.Input) {
	for i, row := range gen.Matrix(in.Rows) {
		others := high.Matrix{row.Neg(), high.Zero(in.Columns)}
		for j := range row {
			others = append(others, row.Plus(high.Unit(len(row), j)), row.Plus(high.Unit(len(row), j).Neg()))
		}
		for _, other := range others {
			changed := in
			changed.Rows = gen.Replaced(in.Rows, i, []*big.Rat(other))
			list = append(list, changed)
		}
		changed, stated := in, high.SetOf(in.Linearity...)
		if changed.Linearity = stated.With(i).Sorted(); stated[i] {
			changed.Linearity = stated.Without(i).Sorted()
		}
		list = append(list, changed)
	}
	return list
}
