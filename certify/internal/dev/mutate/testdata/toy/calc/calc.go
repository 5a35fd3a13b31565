// Package calc has one of each construct that a copied body could get wrong.
package calc

import (
	"errors"
	"fmt"
	"math/bits"
)

func Max(a, b int) int {
	if a < b {
		return b
	}
	return a
}

func Untested(ok bool) bool { return !ok }

func Greet(name string) string { return "hello " + name }

func High(a, b [2]uint64) uint64 {
	_, carry := bits.Add64(a[0], b[0], 0)
	high, _ := bits.Add64(a[1], b[1], carry)
	return high
}

type List[T int | uint] []T

// Heads adds the first entries of the rows.
func (List[T]) Heads(rows []List[T]) (sum T) {
rows:
	for _, row := range rows {
		if row != nil {
			sum += row[0]
			continue rows
		}
	}
	return sum
}

// Clamp assigns to its result by a short declaration.
func Clamp(x uint) (y uint) {
	small, y := x <= 9, 9
	if small {
		y = x
	}
	return
}

// Guard works only if it calls recover itself.
func Guard(count *int) {
	if recover() != nil {
		*count = max(1, *count+1)
	}
}

// Fill never ends, and grows, if its test is negated.
func Fill(done bool) (blocks [][]byte) {
	for !done {
		blocks = append(blocks, make([]byte, 1<<20, 1<<20+1))
	}
	return blocks
}

// Sign lacks a return if one is dropped.
func Sign(negative bool) error {
	switch {
	case negative:
		return errors.New("negative")
	default:
		return nil
	}
}

var Checks = []struct {
	Name string
	Run  func(a, b, c bool) error
}{
	{Name: "all", Run: func(a, b, c bool) error {
		if a && b && c {
			return fmt.Errorf("%d are set", 2+1)
		}
		return nil
	}},
}
