package lemma

import (
	"fmt"
	"math/big"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"
)

// byValue compares numbers by their values, and takes an empty list for a missing one.
var byValue = cmp.Options{
	cmp.Transformer("Rat", func(x *big.Rat) string { return fmt.Sprint(x) }), cmp.Transformer("Int", (*big.Int).String),
	cmpopts.EquateEmpty(),
}

// Equal reports whether two things have the same value.
func Equal[T any](x, y T) bool { return cmp.Equal(x, y, byValue) }

// Same fails with a diff unless two things have the same value.
func Same[T any](t require.TestingT, want, got T, what string) {
	if !Equal(want, got) {
		require.Fail(t, what+" (-want +got):\n"+cmp.Diff(want, got, byValue))
	}
}

// Complaint runs some demands, and returns the message of the first that fails, or "" if all hold.
func Complaint(demands func(require.TestingT)) (message string) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case complaint:
			message = string(cause)
		default:
			panic(cause)
		}
	}()
	demands(complainer{})
	return ""
}

type (
	complaint  string
	complainer struct{}
)

func (complainer) Errorf(format string, args ...any) { panic(complaint(fmt.Sprintf(format, args...))) }
func (complainer) FailNow()                          { panic(complaint("failed")) }
