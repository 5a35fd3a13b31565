package calc

import (
	"fmt"
	"testing"
)

func Example() {
	fmt.Println(Max(1, 2), Greet("you"), High([2]uint64{1 << 63}, [2]uint64{1 << 63}), Clamp(3), Clamp(9), Clamp(12))
	fmt.Println(List[int]{}.Heads([]List[int]{{1}, {2}}), len(Fill(true)), Sign(true))
	// Output:
	// 2 hello you 1 3 9 9
	// 3 0 negative
}

func TestGuard(t *testing.T) {
	count := 0
	func() {
		defer Guard(&count)
		panic("caught")
	}()
	if count != 1 {
		t.Fail()
	}
}

func TestAll(t *testing.T) {
	all := Checks[0].Run
	if all(true, true, true) == nil || all(true, false, false) != nil || all(false, false, true) != nil {
		t.Fail()
	}
}
