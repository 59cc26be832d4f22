//go:build !noasm

#include "textflag.h"

// Where a token goes depends on the lengths of all the tokens before it. So that one cell which misses the
// cache does not hold up the rest, the main loop loads eight cells, works out their eight places at once, and
// only then stores them.

// FETCH asks for the cell of the symbol at off(SI) to be brought into the cache.
#define FETCH(off) \
	MOVL       off(SI), AX; \
	ADDL       AX, AX;      \
	PREFETCHT0 (R10)(AX*8)

// LOAD loads the cell of the symbol at off(SI).
#define LOAD(off, x) \
	MOVL   off(SI), AX; \
	CMPQ   AX, R11;     \
	JAE    one;         \
	ADDL   AX, AX;      \
	MOVUPS (R10)(AX*8), x

// STORE stores a cell at the place in the lowest byte of R12, and moves on to the next byte.
#define STORE(x) \
	MOVBLZX R12, AX; \
	SHRQ    $8, R12; \
	MOVUPS  x, (R14)(AX*1)

// NOTE is like STORE for the token's start, which goes to off(R8).
#define NOTE(off) \
	MOVBLZX R13, AX; \
	SHRQ    $8, R13; \
	ADDQ    DX, AX;  \
	MOVQ    AX, off(R8)

// func copyCells(out []byte, n int, starts []int, symbols []uint32, cells []cell, word int) (end, done, lastWord int)
TEXT ·copyCells(SB), NOSPLIT, $0-136
	MOVQ out_base+0(FP), DI
	MOVQ n+24(FP), DX
	MOVQ starts_base+32(FP), R8
	MOVQ symbols_base+56(FP), SI
	MOVQ symbols_len+64(FP), CX   // the symbols that are left
	MOVQ cells_base+80(FP), R10
	MOVQ cells_len+88(FP), R11
	MOVQ word+104(FP), BX
	MOVQ $0x0101010101010101, R9
	MOVB $32, (DI)(DX*1)
	PCALIGN $32

eight:
	CMPQ CX, $8
	JLT  one
	CMPQ CX, $40
	JLT  load
	FETCH(128)
	FETCH(132)
	FETCH(136)
	FETCH(140)
	FETCH(144)
	FETCH(148)
	FETCH(152)
	FETCH(156)

load:
	LOAD(0, X0)
	LOAD(4, X1)
	LOAD(8, X2)
	LOAD(12, X3)
	LOAD(16, X4)
	LOAD(20, X5)
	LOAD(24, X6)
	LOAD(28, X7)

	// Gather the cells' last bytes in R13.
	MOVAPS     X0, X8
	MOVAPS     X2, X9
	MOVAPS     X4, X10
	MOVAPS     X6, X11
	PUNPCKHBW  X1, X8
	PUNPCKHBW  X3, X9
	PUNPCKHBW  X5, X10
	PUNPCKHBW  X7, X11
	PUNPCKHWL  X9, X8
	PUNPCKHWL  X11, X10
	PUNPCKHLQ  X10, X8
	PUNPCKHQDQ X8, X8
	MOVQ       X8, R13
	MOVQ       $0x8080808080808080, AX
	TESTQ      AX, R13
	JNZ        one

	// From here on, each byte of a register belongs to one token.
	MOVQ  R13, R12
	SHLQ  $7, R12
	ORQ   BX, R12                 // whether the token before is a word
	ANDQ  R13, R12
	ANDQ  R9, R12                 // the implied spaces
	MOVQ  R13, BX
	SHRQ  $57, BX
	ANDL  $1, BX
	SHRQ  $2, R13
	MOVQ  $0x0f0f0f0f0f0f0f0f, AX
	ANDQ  AX, R13                 // the lengths
	ADDQ  R13, R12
	IMULQ R9, R12                 // the ends, as running sums
	MOVQ  R12, R15
	SUBQ  R13, R12                // the starts
	MOVQ  R12, R13
	LEAQ  (DI)(DX*1), R14
	STORE(X0)
	STORE(X1)
	STORE(X2)
	STORE(X3)
	STORE(X4)
	STORE(X5)
	STORE(X6)
	STORE(X7)
	CMPQ  starts_len+40(FP), $0
	JEQ   stored
	NOTE(0)
	NOTE(8)
	NOTE(16)
	NOTE(24)
	NOTE(32)
	NOTE(40)
	NOTE(48)
	NOTE(56)
	ADDQ  $64, R8

stored:
	SHRQ $56, R15
	ADDQ R15, DX
	ADDQ $32, SI
	SUBQ $8, CX
	JMP  eight

	// This loop takes the last few tokens, and those up to a long one.
one:
	TESTQ   CX, CX
	JEQ     done
	MOVL    (SI), AX
	CMPQ    AX, R11
	JAE     done
	ADDL    AX, AX
	MOVUPS  (R10)(AX*8), X0
	MOVBLZX 15(R10)(AX*8), AX
	ANDL    AX, BX
	ADDQ    BX, DX
	MOVL    AX, BX
	SHRL    $1, BX
	ANDL    $1, BX
	CMPQ    starts_len+40(FP), $0
	JEQ     noted
	MOVQ    DX, (R8)
	ADDQ    $8, R8

noted:
	TESTB  $0x80, AX
	JNZ    done
	MOVUPS X0, (DI)(DX*1)
	SHRL   $2, AX
	ADDQ   AX, DX
	ADDQ   $4, SI
	DECQ   CX
	JMP    one

done:
	MOVQ symbols_len+64(FP), AX
	SUBQ CX, AX
	MOVQ DX, end+112(FP)
	MOVQ AX, done+120(FP)
	MOVQ BX, lastWord+128(FP)
	RET
