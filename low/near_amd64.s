//go:build !purego

#include "textflag.h"

// Y0 to Y7 are the planes, and Y8 the rays that are left. CARRY adds Y9 to two planes, and leaves their carry in Y9.
#define CARRY(first, second) \
	VPAND first, Y9, Y10      \
	VPXOR first, Y9, first    \
	VPAND second, Y10, Y9     \
	VPXOR second, Y10, second

#define START(offset, first, second) \
	VPBROADCASTQ offset(R9), first    \
	VPBROADCASTQ (offset+8)(R9), second

#define START2 START(0, Y0, Y1)
#define START4 START2; START(16, Y2, Y3)
#define START8 START4; START(32, Y4, Y5); START(48, Y6, Y7)
#define CARRY2 CARRY(Y0, Y1)
#define CARRY4 CARRY2; CARRY(Y2, Y3)
#define CARRY8 CARRY4; CARRY(Y4, Y5); CARRY(Y6, Y7)

// DI walks near, SI the blocks, and CX the rows. After every eighth row, a block without rays is given up.
#define KERNEL(STARTS, CARRIES) \
	SHLQ     $5, R8             \
	VPCMPEQQ Y11, Y11, Y11      \
block:                          \
	SUBQ     $4, AX             \
	JLT      done               \
	VMOVDQU  (DI), Y8           \
	STARTS                      \
	XORQ     CX, CX             \
check:                          \
	VPTEST   Y8, Y8             \
	JEQ      store              \
	LEAQ     8(CX), R11         \
	CMPQ     R11, DX            \
	CMOVQGT  DX, R11            \
	CMPQ     CX, R11            \
	JGE      store              \
row:                            \
	MOVLQZX  (BX)(CX*4), R10    \
	SHLQ     $5, R10            \
	VPXOR    (SI)(R10*1), Y11, Y9 \
	CARRIES                     \
	VPANDN   Y8, Y9, Y8         \
	INCQ     CX                 \
	CMPQ     CX, R11            \
	JLT      row                \
	JMP      check              \
store:                          \
	VMOVDQU  Y8, (DI)           \
	ADDQ     $32, DI            \
	ADDQ     R8, SI             \
	JMP      block              \
done:                           \
	VZEROUPPER

#define ARGUMENTS \
	MOVQ near_base+0(FP), DI    \
	MOVQ near_len+8(FP), AX     \
	MOVQ blocks_base+24(FP), SI \
	MOVQ stride+48(FP), R8      \
	MOVQ rows_base+56(FP), BX   \
	MOVQ rows_len+64(FP), DX    \
	MOVQ start+80(FP), R9

TEXT ·keepNear2(SB), NOSPLIT, $0-88
	ARGUMENTS
	KERNEL(START2, CARRY2)
	RET

TEXT ·keepNear4(SB), NOSPLIT, $0-88
	ARGUMENTS
	KERNEL(START4, CARRY4)
	RET

TEXT ·keepNear8(SB), NOSPLIT, $0-88
	ARGUMENTS
	KERNEL(START8, CARRY8)
	RET
