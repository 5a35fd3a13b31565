package input

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Apart gets a proof from code that is not trusted. That code is handed a copy of the input, and the result is a copy
// of its proof. So whatever it writes to, now or later, no checker reads.
func Apart(j *job.Job, in low.Input, source func(*job.Job, low.Input) (low.Proof, error)) (*low.Certificate, error) {
	return Sealed(j, func() (low.Proof, error) { return source(j, Copy(in)) })
}

// Sealed returns a certificate that shares no memory with the proof that a source gives, whatever shape that has.
func Sealed(j *job.Job, source func() (low.Proof, error)) (*low.Certificate, error) {
	p := *j.Pool // The source can reach the job's own.
	proof, err := source()
	if err != nil {
		return nil, err
	}
	j.Collect() // The source's scratch space makes room for the copy, and its proof for the checker.
	defer j.Collect()
	cert := &low.Certificate{Proof: proof}
	detach(&p, reflect.ValueOf(cert).Elem(), 0)
	return cert, nil
}

// A Source gives code that is not trusted what it needs of an input, each time in memory of its own.
type Source struct{ in low.Input }

// SourceOf returns that of an input.
func SourceOf(in low.Input) Source { return Source{in} }

// Copy returns the whole input.
func (s Source) Copy() low.Input { return Copy(s.in) }

// Cone returns its cone, which takes far less memory. It also says whether the rows are generators.
func (s Source) Cone(p *low.Pool) (cone *low.Cone, generators bool) {
	return low.Reduce(p, s.in).Cone, s.in.Generators
}

// Copy returns an input that shares no memory with in. Each small integer, such as the many zeros of a linear program,
// is one number in it.
func Copy(in low.Input) low.Input {
	rows, small := make([][]*big.Rat, len(in.Rows)), new([1 << 10]*big.Rat)
	for i, row := range in.Rows {
		rows[i] = make([]*big.Rat, len(row))
		for j, x := range row {
			kept := &rows[i][j]
			if x.IsInt() && x.Num().BitLen() < 10 {
				kept = &small[1<<9+x.Num().Int64()]
			}
			if *kept == nil {
				*kept = new(big.Rat).Set(x)
			}
			rows[i][j] = *kept
		}
	}
	in.Rows, in.Linearity = rows, slices.Clone(in.Linearity)
	return in
}

// CopyRow returns numbers that share no memory with those of row.
func CopyRow(row []*big.Rat) []*big.Rat {
	values, list := make([]big.Rat, len(row)), make([]*big.Rat, len(row))
	for j, x := range row {
		if list[j] = &values[j]; x.IsInt() {
			list[j].Num().Set(x.Num()) // It needs no denominator.
		} else {
			list[j].Set(x)
		}
	}
	return list
}

// detach replaces all that v refers to by copies. It goes by reflection, so that it can miss no field.
func detach(p *low.Pool, v reflect.Value, depth int) {
	if depth > 1000 {
		panic("a proof holds itself")
	}
	switch v.Kind() {
	case reflect.Bool, reflect.Int, reflect.Int32, reflect.Uint64:
	case reflect.Struct:
		for _, field := range v.Fields() {
			detach(p, field, depth+1)
		}
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return
		}
		own := reflect.New(v.Elem().Type())
		own.Elem().Set(v.Elem())
		if detach(p, own.Elem(), depth+1); v.Kind() == reflect.Interface {
			own = own.Elem()
		}
		v.Set(own)
	case reflect.Slice:
		detachList(p, v, depth)
	default:
		panic("a proof holds a " + v.Type().String())
	}
}

func detachList(p *low.Pool, v reflect.Value, depth int) {
	switch list := v.Addr().Interface().(type) {
	case *[]int:
		*list = clone(p, *list)
	case *[]int32:
		*list = clone(p, *list)
	case *[][2]int32:
		*list = clone(p, *list)
	case *[]uint64:
		*list = clone(p, *list)
	case *[]arith.Vec:
		*list = cloneVectors(p, *list)
	default:
		own := reflect.AppendSlice(reflect.Zero(v.Type()), v)
		for k := range own.Len() {
			detach(p, own.Index(k), depth+1)
		}
		v.Set(own)
	}
}

func clone[T any](p *low.Pool, list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return append(low.Make[T](p, len(list))[:0], list...)
}

// cloneVectors puts all the words in one block.
func cloneVectors(p *low.Pool, list []arith.Vec) []arith.Vec {
	list = clone(p, list)
	size := 0
	for _, v := range list {
		size += len(v.Words)
	}
	block := low.Make[uint64](p, size)
	for k, v := range list {
		n := copy(block, v.Words)
		list[k].Words, block = block[:n:n], block[n:]
	}
	return list
}
