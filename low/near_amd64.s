//go:build !purego

#include "textflag.h"

// Y0 to Y7 are the planes, and Y8 the sets that are left. CARRY adds Y9 to two planes, and leaves their carry in Y9.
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

// DI walks near, R12 which, and CX the rows. After every eighth row, a block without sets is given up.
#define KERNEL(STARTS, CARRIES) \
	SHLQ     $5, R8             \
	VPCMPEQQ Y11, Y11, Y11      \
block:                          \
	DECQ     AX                 \
	JLT      done               \
	MOVLQZX  (R12), SI          \
	IMULQ    R8, SI             \
	ADDQ     R13, SI            \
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
	ADDQ     $4, R12            \
	JMP      block              \
done:                           \
	VZEROUPPER

#define ARGUMENTS \
	MOVQ near_base+0(FP), DI    \
	MOVQ near_len+8(FP), AX     \
	MOVQ which_base+24(FP), R12 \
	MOVQ blocks_base+48(FP), R13 \
	MOVQ stride+72(FP), R8      \
	MOVQ rows_base+80(FP), BX   \
	MOVQ rows_len+88(FP), DX    \
	MOVQ start+104(FP), R9

TEXT ·keepNear2(SB), NOSPLIT, $0-112
	ARGUMENTS
	KERNEL(START2, CARRY2)
	RET

TEXT ·keepNear4(SB), NOSPLIT, $0-112
	ARGUMENTS
	KERNEL(START4, CARRY4)
	RET

TEXT ·keepNear8(SB), NOSPLIT, $0-112
	ARGUMENTS
	KERNEL(START8, CARRY8)
	RET

// The number of bits in each value of four bits.
DATA  nibbles<>+0(SB)/8, $0x0302020102010100
DATA  nibbles<>+8(SB)/8, $0x0403030203020201
DATA  nibbles<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibbles<>(SB), RODATA|NOPTR, $24

// It looks up both halves of each byte, and Y0 gathers the sums of eight bytes. The length is a positive multiple of 4.
TEXT ·countCommonAVX2(SB), NOSPLIT, $0-56
	MOVQ           s_base+0(FP), SI
	MOVQ           s_len+8(FP), CX
	MOVQ           t_base+24(FP), DI
	VBROADCASTI128 nibbles<>+0(SB), Y4
	VPBROADCASTQ   nibbles<>+16(SB), Y5
	VPXOR          Y0, Y0, Y0
	VPXOR          Y6, Y6, Y6

four:
	VMOVDQU      -32(SI)(CX*8), Y1
	VPAND        -32(DI)(CX*8), Y1, Y1
	VPSRLQ       $4, Y1, Y2
	VPAND        Y5, Y1, Y1
	VPAND        Y5, Y2, Y2
	VPSHUFB      Y1, Y4, Y1
	VPSHUFB      Y2, Y4, Y2
	VPADDB       Y1, Y2, Y1
	VPSADBW      Y6, Y1, Y1
	VPADDQ       Y1, Y0, Y0
	SUBQ         $4, CX
	JGT          four
	VEXTRACTI128 $1, Y0, X1
	VPADDQ       X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPADDQ       X1, X0, X0
	VMOVQ        X0, AX
	MOVQ         AX, ret+48(FP)
	VZEROUPPER
	RET
