package low

import (
	"math/big"
	"slices"
)

// Check refines high.Farkas.Check, for a certificate that has passed Format.
func (f *Farkas) Check(in Input) error {
	rows := slices.DeleteFunc(Range(len(in.Rows)), func(i int32) bool { return f.Multipliers.At(int(i)).Sign() == 0 })
	for _, i := range rows {
		if _, isEquation := slices.BinarySearch(in.Linearity, int(i)); !isEquation && f.Multipliers.At(int(i)).Sign() != 1 {
			return &Fault{Clause: "signs", At: int(i)}
		}
	}
	sum := combination(in.Rows, in.Columns, rows, func(i int32) *big.Int { return f.Multipliers.At(int(i)).Big() })
	if j := slices.IndexFunc(sum[1:], func(x *big.Int) bool { return x.Sign() != 0 }); j != -1 {
		return &Fault{Clause: "cancels", At: j}
	}
	if sum[0].Sign() >= 0 {
		return &Fault{Clause: "negative"}
	}
	return nil
}
