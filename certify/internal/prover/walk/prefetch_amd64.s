//go:build !purego

#include "textflag.h"

// func prefetch(table []uint64, whole uint64, keys []uint64, rows []int32)
TEXT ·prefetch(SB), NOSPLIT, $0-80
	MOVQ table_base+0(FP), DI
	MOVQ table_len+8(FP), DX
	DECQ DX
	MOVQ whole+24(FP), R8
	MOVQ keys_base+32(FP), BX
	MOVQ rows_base+56(FP), SI
	MOVQ rows_len+64(FP), CX
	JMP  test

ridge:
	MOVL       (SI)(CX*4), AX
	MOVQ       (BX)(AX*8), AX
	XORQ       R8, AX
	ANDQ       DX, AX
	PREFETCHT0 (DI)(AX*8)

test:
	DECQ CX
	JGE  ridge
	RET
