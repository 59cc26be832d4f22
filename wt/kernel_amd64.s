//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// func widenSixteens(dst []uint32, firsts []byte)
TEXT ·widenSixteens(SB), NOSPLIT, $0-48
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), CX
	MOVQ  firsts_base+24(FP), SI
	PXOR  X4, X4
	TESTQ CX, CX
	JEQ   done

loop:
	MOVOU     (SI), X0
	MOVO      X0, X2
	PUNPCKLBW X4, X0
	PUNPCKHBW X4, X2
	MOVO      X0, X1
	MOVO      X2, X3
	PUNPCKLWL X4, X0
	PUNPCKHWL X4, X1
	PUNPCKLWL X4, X2
	PUNPCKHWL X4, X3
	MOVOU     X0, (DI)
	MOVOU     X1, 16(DI)
	MOVOU     X2, 32(DI)
	MOVOU     X3, 48(DI)
	ADDQ      $16, SI
	ADDQ      $64, DI
	SUBQ      $16, CX
	JNE       loop

done:
	RET

// func readSeconds(run []uint32, marks []uint64, places []place, toNode uint32) (stop int)
TEXT ·readSeconds(SB), NOSPLIT, $0-88
	MOVQ    run_base+0(FP), DI        // the lane's part of the run
	MOVQ    marks_base+24(FP), SI
	MOVQ    marks_len+32(FP), R8
	LEAQ    (SI)(R8*8), R8
	MOVQ    places_base+48(FP), R9
	MOVQ    places_len+56(FP), R12
	MOVL    toNode+72(FP), R13
	JMP     lane

	PCALIGN $32

mark:
	// A processor that lacks TZCNT runs it as BSF, which gives the same for a number that is not 0.
	TZCNTQ     BX, CX
	LEAQ       -1(BX), AX
	ANDQ       AX, BX
	MOVL       (DI)(CX*4), DX
	ADDL       R13, DX
	CMPQ       DX, R12
	JAE        stop
	IMULQ      $place__size, DX
	ADDQ       R9, DX
	MOVL       place_at(DX), R10
	CMPQ       R10, (place_window+8)(DX)
	JAE        stop
	MOVQ       place_window(DX), R11
	MOVBLZX    (R11)(R10*1), AX
	PREFETCHT0 64(R11)(R10*1)            // the processor cannot follow so many nodes by itself
	CMPL       AX, place_stoppers(DX)
	JAE        stop
	ADDL       place_first(DX), AX
	INCL       R10
	MOVL       AX, (DI)(CX*4)
	MOVL       R10, place_at(DX)
	TESTQ      BX, BX
	JNE        mark

next:
	ADDQ $8, SI
	ADDQ $256, DI

lane:
	CMPQ  SI, R8
	JEQ   end
	MOVQ  (SI), BX
	TESTQ BX, BX
	JNE   mark
	JMP   next

stop:
	MOVQ BX, (SI)
	SUBQ marks_base+24(FP), SI
	LEAQ (CX)(SI*8), CX
	MOVQ CX, stop+80(FP)
	RET

end:
	MOVQ $-1, stop+80(FP)
	RET
