//go:build !purego

#include "textflag.h"

// AVX2 multiplies 32-bit halves. With a = a0 + 2^32 a1 and e = e0 + 2^32 e1,
//	a·e = a0·e0 + 2^32 (a0·e1 + a1·e0)  modulo 2^64.
// TERM adds the first part to low and the bracket to cross, for four rows. Y8 holds e0 and Y9 holds e1.
#define TERM(offset, low, cross) \
	VMOVDQU  offset(SI), Y10 \
	VPSRLQ   $32, Y10, Y11   \
	VPMULUDQ Y8, Y10, Y12    \
	VPMULUDQ Y9, Y10, Y10    \
	VPMULUDQ Y8, Y11, Y11    \
	VPADDQ   Y12, low, low   \
	VPADDQ   Y10, Y11, Y11   \
	VPADDQ   Y11, cross, cross

#define STORE(offset, low, cross) \
	VPSLLQ  $32, cross, cross \
	VPADDQ  cross, low, low   \
	VMOVDQU low, offset(DI)

// func denseAVX2(out, words, x []uint64)
TEXT ·denseAVX2(SB), NOSPLIT, $0-72
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), AX
	MOVQ words_base+24(FP), SI
	MOVQ x_base+48(FP), BX
	MOVQ x_len+56(FP), DX

block:
	SUBQ  $16, AX
	JLT   done
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	XORQ  CX, CX

column:
	CMPQ         CX, DX
	JGE          store
	VPBROADCASTQ (BX)(CX*8), Y8
	VPSRLQ       $32, Y8, Y9
	TERM(0, Y0, Y4)
	TERM(32, Y1, Y5)
	TERM(64, Y2, Y6)
	TERM(96, Y3, Y7)
	ADDQ         $128, SI
	INCQ         CX
	JMP          column

store:
	STORE(0, Y0, Y4)
	STORE(32, Y1, Y5)
	STORE(64, Y2, Y6)
	STORE(96, Y3, Y7)
	ADDQ $128, DI
	JMP  block

done:
	VZEROUPPER
	RET

// func denseSmallAVX2(out, words, x []uint64)
// One signed product of low halves is the whole term.
TEXT ·denseSmallAVX2(SB), NOSPLIT, $0-72
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), AX
	MOVQ words_base+24(FP), SI
	MOVQ x_base+48(FP), BX
	MOVQ x_len+56(FP), DX

block:
	SUBQ  $16, AX
	JLT   done
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	XORQ  CX, CX
	JMP   test

column:
	VPBROADCASTQ (BX)(CX*8), Y8
	VPMULDQ      (SI), Y8, Y4
	VPMULDQ      32(SI), Y8, Y5
	VPMULDQ      64(SI), Y8, Y6
	VPMULDQ      96(SI), Y8, Y7
	VPADDQ       Y4, Y0, Y0
	VPADDQ       Y5, Y1, Y1
	VPADDQ       Y6, Y2, Y2
	VPADDQ       Y7, Y3, Y3
	ADDQ         $128, SI
	INCQ         CX

test:
	CMPQ    CX, DX
	JLT     column
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	VMOVDQU Y2, 64(DI)
	VMOVDQU Y3, 96(DI)
	ADDQ    $128, DI
	JMP     block

done:
	VZEROUPPER
	RET

// func signsAVX2(words []uint64) (zeros, tops uint64)
// It goes from the last four words to the first. AX gathers the zeros, and Y1 the OR of all words.
TEXT ·signsAVX2(SB), NOSPLIT, $0-40
	MOVQ  words_base+0(FP), SI
	MOVQ  words_len+8(FP), CX
	XORQ  AX, AX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	JMP   test

four:
	VMOVDQU   (SI)(CX*8), Y2
	VPOR      Y2, Y1, Y1
	VPCMPEQQ  Y0, Y2, Y2
	VMOVMSKPD Y2, DX
	SHLQ      $4, AX
	ORQ       DX, AX

test:
	SUBQ      $4, CX
	JGE       four
	MOVQ      AX, zeros+24(FP)
	VMOVMSKPD Y1, DX
	NEGQ      DX
	SHRQ      $63, DX
	SHLQ      $63, DX
	MOVQ      DX, tops+32(FP)
	VZEROUPPER
	RET
