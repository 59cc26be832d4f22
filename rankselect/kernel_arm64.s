//go:build !noasm

#include "textflag.h"

// kernel.go says what each kernel does. A lane is held in V1 to V4.

// BITS fills V31 with 1, 2, 4 ... 128, twice.
#define BITS \
	MOVD $0x8040201008040201, R9; \
	VDUP R9, V31.D2

// COMPARE turns the lane's bytes into 0xff where they equal V0's, else 0.
#define COMPARE \
	VCMEQ V0.B16, V1.B16, V1.B16; \
	VCMEQ V0.B16, V2.B16, V2.B16; \
	VCMEQ V0.B16, V3.B16, V3.B16; \
	VCMEQ V0.B16, V4.B16, V4.B16

// SUM leaves in each byte of V5 minus the number of matches in its column.
#define SUM \
	VADD V1.B16, V2.B16, V5.B16; \
	VADD V3.B16, V4.B16, V6.B16; \
	VADD V5.B16, V6.B16, V5.B16

// GATHER packs a compared lane into the 64 bits of r.
#define GATHER(r) \
	VAND  V31.B16, V1.B16, V1.B16; \
	VAND  V31.B16, V2.B16, V2.B16; \
	VAND  V31.B16, V3.B16, V3.B16; \
	VAND  V31.B16, V4.B16, V4.B16; \
	VADDP V2.B16, V1.B16, V1.B16;  \
	VADDP V4.B16, V3.B16, V3.B16;  \
	VADDP V3.B16, V1.B16, V1.B16;  \
	VADDP V1.B16, V1.B16, V1.B16;  \
	VMOV  V1.D[0], r

// func countNEON(data []byte, b byte) int
TEXT ·countNEON(SB), NOSPLIT, $0-40
	MOVD  data_base+0(FP), R0
	MOVD  data_len+8(FP), R1
	MOVBU b+24(FP), R2
	VDUP  R2, V0.B16
	MOVD  $0, R3
	LSR   $6, R1
	CBZ   R1, done

round:
	// A counter of one byte gains up to 4 a lane, so it holds 63 lanes.
	MOVD $63, R4
	CMP  R4, R1
	CSEL LT, R1, R4, R4
	SUB  R4, R1
	VEOR V7.B16, V7.B16, V7.B16

lane:
	VLD1.P 64(R0), [V1.B16, V2.B16, V3.B16, V4.B16]
	COMPARE
	SUM
	VSUB   V5.B16, V7.B16, V7.B16
	SUBS   $1, R4
	BNE    lane

	VUADDLV V7.B16, V7
	VMOV    V7.H[0], R5
	ADD     R5, R3
	CBNZ    R1, round

done:
	MOVD R3, ret+32(FP)
	RET

// func seekNEON(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)
TEXT ·seekNEON(SB), NOSPLIT, $0-72
	MOVD  data_base+0(FP), R0
	MOVD  data_len+8(FP), R1
	MOVBU b+24(FP), R2
	MOVD  k+32(FP), R3
	MOVBU backward+40(FP), R4
	VDUP  R2, V0.B16
	VEOR  V7.B16, V7.B16, V7.B16
	MOVD  $0, R5                  // passed
	MOVD  $0, R6                  // mask
	MOVD  $64, R7                 // step
	CBZ   R1, done
	CBZ   R4, lane
	ADD   R1, R0
	SUB   $64, R0
	NEG   R7, R7

lane:
	VLD1    (R0), [V1.B16, V2.B16, V3.B16, V4.B16]
	COMPARE
	SUM
	VSUB    V5.B16, V7.B16, V5.B16
	VUADDLV V5.B16, V5
	VMOV    V5.H[0], R8
	CMP     R3, R8
	BGT     found
	SUB     R8, R3
	ADD     R7, R0
	ADD     $64, R5
	CMP     R1, R5
	BLT     lane
	B       done

found:
	BITS
	GATHER(R6)

done:
	MOVD R5, passed+48(FP)
	MOVD R3, left+56(FP)
	MOVD R6, mask+64(FP)
	RET

// MEMBER turns the bytes of v into 0xff where they are in the set, else 0.
#define MEMBER(v) \
	VUSHR  $3, v.B16, V5.B16;                  \
	VUSHR  $4, v.B16, V6.B16;                  \
	VAND   V29.B16, V5.B16, V5.B16;            \
	VAND   V30.B16, v.B16, v.B16;              \
	VORR   V5.B16, v.B16, v.B16;               \
	VTBL   v.B16, [V16.B16, V17.B16], v.B16;   \
	VTBL   V6.B16, [V31.B16], V6.B16;          \
	VCMTST V6.B16, v.B16, v.B16

// func maskNEON(dst []uint64, data []byte, rows *[32]byte)
TEXT ·maskNEON(SB), NOSPLIT, $0-56
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R1
	MOVD  data_base+24(FP), R2
	MOVD  rows+48(FP), R3
	CBZ   R1, done
	VLD1  (R3), [V16.B16, V17.B16]
	VMOVI $16, V29.B16
	VMOVI $15, V30.B16
	BITS

lane:
	VLD1.P 64(R2), [V1.B16, V2.B16, V3.B16, V4.B16]
	MEMBER(V1)
	MEMBER(V2)
	MEMBER(V3)
	MEMBER(V4)
	GATHER(R4)
	MOVD.P R4, 8(R0)
	SUBS   $1, R1
	BNE    lane

done:
	RET
