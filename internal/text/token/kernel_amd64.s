//go:build !noasm

#include "textflag.h"

// func fillSpans(tokens []Span, starts, gaps []uint64, base uint32)
TEXT ·fillSpans(SB), NOSPLIT, $8-76
	MOVQ tokens_base+0(FP), DI
	MOVQ starts_base+24(FP), SI
	MOVQ starts_len+32(FP), R8
	MOVQ gaps_base+48(FP), R9
	MOVL base+72(FP), R10
	LEAQ spare-8(SP), R11      // where the end of the token before goes
	XORL CX, CX
	JMP  test

word:
	MOVQ  (SI)(CX*8), AX
	MOVQ  (R9)(CX*8), R12
	TESTQ AX, AX
	JEQ   next
	PCALIGN $32

token:
	TZCNTQ AX, DX              // a processor that lacks it runs BSF, which is the same here
	LEAL   (R10)(DX*1), BX
	MOVL   BX, (DI)
	BTQ    DX, R12
	SBBL   $0, BX
	MOVL   BX, (R11)
	LEAQ   4(DI), R11
	ADDQ   $8, DI
	LEAQ   -1(AX), DX
	ANDQ   DX, AX
	JNE    token

next:
	ADDL $64, R10
	INCQ CX

test:
	CMPQ CX, R8
	JB   word
	RET
