//go:build !noasm

#include "textflag.h"

// kernel.go says what each kernel does.

// For each high nibble, its bit in a row of a ByteSet.
DATA nibbleBit<>+0(SB)/8, $0x8040201008040201
DATA nibbleBit<>+8(SB)/8, $0x8040201008040201
GLOBL nibbleBit<>(SB), RODATA|NOPTR, $16

DATA topBit<>+0(SB)/1, $0x80
GLOBL topBit<>(SB), RODATA|NOPTR, $1

DATA lowNibble<>+0(SB)/1, $0x0f
GLOBL lowNibble<>(SB), RODATA|NOPTR, $1

// func countAVX2(data []byte, b byte) int
TEXT ·countAVX2(SB), NOSPLIT, $0-40
	MOVQ         data_base+0(FP), SI
	MOVQ         data_len+8(FP), CX
	VPBROADCASTB b+24(FP), Y0
	VPXOR        Y1, Y1, Y1           // zero
	VPXOR        Y2, Y2, Y2           // four 64-bit totals
	SHRQ         $6, CX
	JZ           done

round:
	// A counter of one byte holds 255 lanes.
	MOVQ    $255, DX
	CMPQ    CX, DX
	CMOVQLT CX, DX
	SUBQ    DX, CX
	VPXOR   Y3, Y3, Y3
	VPXOR   Y4, Y4, Y4

	PCALIGN $32

lane:
	VPCMPEQB (SI), Y0, Y5
	VPCMPEQB 32(SI), Y0, Y6
	VPSUBB   Y5, Y3, Y3
	VPSUBB   Y6, Y4, Y4
	ADDQ     $64, SI
	DECQ     DX
	JNZ      lane

	VPSADBW Y1, Y3, Y3
	VPSADBW Y1, Y4, Y4
	VPADDQ  Y3, Y2, Y2
	VPADDQ  Y4, Y2, Y2
	TESTQ   CX, CX
	JNZ     round

done:
	VEXTRACTI128 $1, Y2, X3
	VPADDQ       X3, X2, X2
	VPSHUFD      $0x4e, X2, X3
	VPADDQ       X3, X2, X2
	VMOVQ        X2, ret+32(FP)
	VZEROUPPER
	RET

// COUNT512 adds the occurrences in the lane at off(SI) to AX.
#define COUNT512(off, k, r) \
	VPCMPEQB off(SI), Z0, k; \
	KMOVQ    k, r;           \
	POPCNTQ  r, r;           \
	ADDQ     r, AX

// func countAVX512(data []byte, b byte) int
TEXT ·countAVX512(SB), NOSPLIT, $0-40
	MOVQ         data_base+0(FP), SI
	MOVQ         data_len+8(FP), CX
	VPBROADCASTB b+24(FP), Z0
	XORL         AX, AX
	SUBQ         $256, CX
	JLT          rest

	PCALIGN $32

four:
	COUNT512(0, K1, R8)
	COUNT512(64, K2, R9)
	COUNT512(128, K3, R10)
	COUNT512(192, K4, R11)
	ADDQ $256, SI
	SUBQ $256, CX
	JGE  four

rest:
	ADDQ $256, CX
	JZ   done

one:
	COUNT512(0, K1, R8)
	ADDQ $64, SI
	SUBQ $64, CX
	JNZ  one

done:
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET

// SEEK is the loop of both seek kernels. It takes the data in SI and CX, k in
// BX and the direction in R8, and leaves passed in DI, left in BX and mask in
// AX. MATCH puts the occurrences in the lane at SI in AX.
#define SEEK(MATCH) \
	XORL    DI, DI;            \
	MOVQ    $64, DX;           \
	TESTQ   CX, CX;            \
	JZ      none;              \
	TESTB   R8, R8;            \
	JZ      lane;              \
	LEAQ    -64(SI)(CX*1), SI; \
	NEGQ    DX;                \
	PCALIGN $32;               \
lane:                          \
	MATCH;                     \
	POPCNTQ AX, R9;            \
	SUBQ    R9, BX;            \
	JLT     found;             \
	ADDQ    DX, SI;            \
	ADDQ    $64, DI;           \
	CMPQ    DI, CX;            \
	JLT     lane;              \
none:                          \
	XORL    AX, AX;            \
	XORL    R9, R9;            \
found:                         \
	ADDQ    R9, BX;            \
	VZEROUPPER

#define MATCH256 \
	VPCMPEQB  (SI), Y0, Y1;   \
	VPCMPEQB  32(SI), Y0, Y2; \
	VPMOVMSKB Y1, AX;         \
	VPMOVMSKB Y2, R10;        \
	SHLQ      $32, R10;       \
	ORQ       R10, AX

#define MATCH512 \
	VPCMPEQB (SI), Z0, K1; \
	KMOVQ    K1, AX

// func seekAVX2(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)
TEXT ·seekAVX2(SB), NOSPLIT, $0-72
	MOVQ         data_base+0(FP), SI
	MOVQ         data_len+8(FP), CX
	VPBROADCASTB b+24(FP), Y0
	MOVQ         k+32(FP), BX
	MOVBLZX      backward+40(FP), R8
	SEEK(MATCH256)
	MOVQ         DI, passed+48(FP)
	MOVQ         BX, left+56(FP)
	MOVQ         AX, mask+64(FP)
	RET

// func seekAVX512(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)
TEXT ·seekAVX512(SB), NOSPLIT, $0-72
	MOVQ         data_base+0(FP), SI
	MOVQ         data_len+8(FP), CX
	VPBROADCASTB b+24(FP), Z0
	MOVQ         k+32(FP), BX
	MOVBLZX      backward+40(FP), R8
	SEEK(MATCH512)
	MOVQ         DI, passed+48(FP)
	MOVQ         BX, left+56(FP)
	MOVQ         AX, mask+64(FP)
	RET

// A byte shuffle gives zero where the index has its top bit set. So the rows of
// the values below 128 are looked up with the bytes as they are, those of the
// others with the top bit flipped, and one of the two results is always zero.

// MASK256 stores the bits of the 32 bytes at in(SI) at out(DI).
#define MASK256(in, out) \
	VMOVDQU   in(SI), Y5; \
	VPXOR     Y3, Y5, Y6; \
	VPSRLW    $4, Y5, Y7; \
	VPSHUFB   Y5, Y0, Y5; \
	VPSHUFB   Y6, Y1, Y6; \
	VPAND     Y4, Y7, Y7; \
	VPOR      Y6, Y5, Y5; \
	VPSHUFB   Y7, Y2, Y7; \
	VPAND     Y7, Y5, Y5; \
	VPCMPEQB  Y7, Y5, Y5; \
	VPMOVMSKB Y5, AX;     \
	MOVL      AX, out(DI)

// func maskAVX2(dst []uint64, data []byte, rows *[32]byte)
TEXT ·maskAVX2(SB), NOSPLIT, $0-56
	MOVQ           dst_base+0(FP), DI
	MOVQ           dst_len+8(FP), CX
	MOVQ           data_base+24(FP), SI
	MOVQ           rows+48(FP), AX
	TESTQ          CX, CX
	JZ             done
	VBROADCASTI128 (AX), Y0
	VBROADCASTI128 16(AX), Y1
	VBROADCASTI128 nibbleBit<>(SB), Y2
	VPBROADCASTB   topBit<>(SB), Y3
	VPBROADCASTB   lowNibble<>(SB), Y4

lane:
	MASK256(0, 0)
	MASK256(32, 4)
	ADDQ $64, SI
	ADDQ $8, DI
	DECQ CX
	JNZ  lane
	VZEROUPPER

done:
	RET

// func maskAVX512(dst []uint64, data []byte, rows *[32]byte)
TEXT ·maskAVX512(SB), NOSPLIT, $0-56
	MOVQ            dst_base+0(FP), DI
	MOVQ            dst_len+8(FP), CX
	MOVQ            data_base+24(FP), SI
	MOVQ            rows+48(FP), AX
	TESTQ           CX, CX
	JZ              done
	VBROADCASTI32X4 (AX), Z0
	VBROADCASTI32X4 16(AX), Z1
	VBROADCASTI32X4 nibbleBit<>(SB), Z2
	VPBROADCASTB    topBit<>(SB), Z3
	VPBROADCASTB    lowNibble<>(SB), Z4

lane:
	VMOVDQU64 (SI), Z5
	VPXORQ    Z3, Z5, Z6
	VPSRLW    $4, Z5, Z7
	VPSHUFB   Z5, Z0, Z5
	VPSHUFB   Z6, Z1, Z6
	VPANDQ    Z4, Z7, Z7
	VPORQ     Z6, Z5, Z5
	VPSHUFB   Z7, Z2, Z7
	VPTESTMB  Z7, Z5, K1
	KMOVQ     K1, (DI)
	ADDQ      $64, SI
	ADDQ      $8, DI
	DECQ      CX
	JNZ       lane
	VZEROUPPER

done:
	RET
