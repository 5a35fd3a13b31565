package theorem

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// The layout of stored numbers, which Unpack.v describes.
const (
	digitBits     = 20
	digitsPerWord = 3
	blockDigits   = 6000 // A block ends with the row that passes this. Coq reads short arrays fastest.
	wordsPerLine  = 6
)

// appendNumber appends the digits of a natural number, the highest first.
func appendNumber(digits []uint64, number *big.Int) []uint64 {
	for k := max(number.BitLen()-1, 0) / digitBits; k >= 0; k-- {
		var digit uint64
		for bit := range digitBits {
			digit |= uint64(number.Bit(k*digitBits+bit)) << bit
		}
		digits = append(digits, digit<<1|uint64(min(k, 1)))
	}
	return digits
}

func appendRow(digits []uint64, row vector) []uint64 {
	number := new(big.Int)
	for _, x := range row {
		if number.Lsh(number.Abs(x), 1); x.Sign() >= 0 {
			number.SetBit(number, 0, 1)
		}
		digits = appendNumber(digits, number)
	}
	return append(digits, 0)
}

func writeBlock(b *strings.Builder, name string, digits []uint64) {
	fmt.Fprintf(b, "Definition %s : array int := [|", name)
	for k := 0; k < len(digits); k += digitsPerWord {
		var word uint64
		for place, digit := range digits[k:min(k+digitsPerWord, len(digits))] {
			word |= digit << (place * (digitBits + 1))
		}
		if k != 0 {
			b.WriteByte(';')
		}
		if k%(digitsPerWord*wordsPerLine) == 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(b, "%#x", word)
	}
	fmt.Fprintf(b, "\n| %d |].\n", len(digits))
}

func writeTable(b *strings.Builder, t table) {
	var blocks string
	var digits []uint64
	count := 0
	for k, row := range t.rows {
		if digits = appendRow(digits, row); len(digits) >= blockDigits || k == len(t.rows)-1 {
			name := fmt.Sprintf("%s_%d", t.name, count)
			writeBlock(b, name, digits)
			blocks, digits, count = blocks+name+" :: ", digits[:0], count+1
		}
	}
	fmt.Fprintf(b, "Definition %s := unpack (%snil).\n\n", t.name, blocks)
}

// dataBody defines some tables, those of a proof, and its certificate.
func dataBody(p *proof, more []table) string {
	var b strings.Builder
	for _, t := range slices.Concat(more, p.tables) {
		writeTable(&b, t)
	}
	fmt.Fprintf(&b, "Definition certificate := %s.\n", p.term)
	return b.String()
}

const dataHeader = `(** A certificate. The checker judges it, so you need not read it. *)
From Coq Require Import List Uint63 PArray.
From Polygraph Require Import Unpack.
Local Open Scope uint63_scope.

`
