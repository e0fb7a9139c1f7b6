//go:build !purego

#include "textflag.h"

// func markAVX(points *geom.Point, marks []uint64, ranges *yRange, origin, scale, last float64)
//
// Four points a round and sixteen rounds a word. The ranges are fetched by plain loads,
// since a gather is slower than those on many processors.
TEXT ·markAVX(SB), NOSPLIT, $0-64
	MOVQ         points+0(FP), SI
	MOVQ         marks_base+8(FP), DI
	MOVQ         marks_len+16(FP), R8
	MOVQ         ranges+32(FP), R9
	VBROADCASTSD origin+40(FP), Y8
	VBROADCASTSD scale+48(FP), Y9
	VBROADCASTSD last+56(FP), Y10
	VXORPD       Y11, Y11, Y11

word:
	XORL R10, R10
	MOVL $16, R11

round:
	PREFETCHT0  2048(SI)
	VMOVUPD     (SI), X0
	VMOVUPD     16(SI), X1
	VINSERTF128 $1, 32(SI), Y0, Y0
	VINSERTF128 $1, 48(SI), Y1, Y1
	VUNPCKLPD   Y1, Y0, Y2 // the four x
	VUNPCKHPD   Y1, Y0, Y3 // the four y

	// The slab, clamped to the empty ones at the ends. VMAXPD turns NaN into 0.
	VSUBPD      Y8, Y2, Y2
	VMULPD      Y9, Y2, Y2
	VMAXPD      Y11, Y2, Y2
	VMINPD      Y10, Y2, Y2
	VCVTTPD2DQY Y2, X2
	VPSLLD      $4, X2, X2
	VMOVQ       X2, AX
	VPEXTRQ     $1, X2, CX
	MOVL        AX, BX
	SHRQ        $32, AX
	MOVL        CX, DX
	SHRQ        $32, CX

	VMOVUPD     (R9)(BX*1), X0
	VMOVUPD     (R9)(AX*1), X1
	VINSERTF128 $1, (R9)(DX*1), Y0, Y0
	VINSERTF128 $1, (R9)(CX*1), Y1, Y1
	VUNPCKLPD   Y1, Y0, Y4 // the four lows
	VUNPCKHPD   Y1, Y0, Y5 // the four highs

	// low < y and y < high, both false for NaN.
	VCMPPD    $0x11, Y3, Y4, Y4
	VCMPPD    $0x11, Y5, Y3, Y5
	VANDPD    Y5, Y4, Y4
	VMOVMSKPD Y4, AX
	ORQ       AX, R10
	RORQ      $4, R10

	ADDQ $64, SI
	DECL R11
	JNZ  round

	NOTQ R10
	MOVQ R10, (DI)
	ADDQ $8, DI
	DECQ R8
	JNZ  word
	VZEROUPPER
	RET
