//go:build !purego

// The kernels of kernels.go, eight entries at a time. A mask covers the last
// few entries, so nothing is read past a slice, and no loop has a scalar tail.

#include "go_asm.h"
#include "textflag.h"

DATA laneNumbers<>(SB)/8, $0x0706050403020100
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $8

// SPREAD sets every lane of y, whose lower half is x, to a register's value.
#define SPREAD(register, x, y) \
	VMOVD        register, x; \
	VPBROADCASTD x, y

// WITHIN sets Y0 to the lanes that lie within the CX entries that are left. Y15 holds the lane numbers.
#define WITHIN \
	SPREAD(CX, X0, Y0); \
	VPCMPGTD Y15, Y0, Y0

// PACKING turns a mask into the permutation that packs its lanes, and counts them in AX. R8 points at packings.
#define PACKING(mask) \
	VMOVMSKPS mask, AX; \
	VPMOVZXBD (R8)(AX*8), mask; \
	POPCNTL   AX, AX

// PHASES sets result to the phases of the edges. DI points at the phases, and Y13 holds threes.
#define PHASES(edges, result) \
	VPSRLD     $4, edges, Y6; \
	VMOVDQA    Y0, Y7; \
	VPXOR      result, result, result; \
	VPGATHERDD Y7, (DI)(Y6*4), result; \
	VPSLLD     $28, edges, Y6; \
	VPSRLD     $27, Y6, Y6; \
	VPSRLVD    Y6, result, result; \
	VPAND      Y13, result, result

// DECREMENTS appends to (R12)(DX*4) the edges for which 2*phase + partnerPhase <= (tag < partner). Y3 holds the tags.
#define DECREMENTS(edges, phase, partner, partnerPhase) \
	VPADDD   phase, phase, Y6; \
	VPADDD   partnerPhase, Y6, Y6; \
	VPCMPGTD Y3, partner, Y7; \
	VPADDD   Y7, Y6, Y6; \
	VPCMPGTD Y14, Y6, Y6; \
	VPANDN   Y0, Y6, Y6; \
	PACKING(Y6); \
	VPERMD   edges, Y6, Y6; \
	VMOVDQU  Y6, (R12)(DX*4); \
	ADDQ     AX, DX

// func probeAVX2(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32)
TEXT ·probeAVX2(SB), NOSPLIT, $0-92
	MOVQ      h+0(FP), R13
	MOVQ      hits_held(R13), R9
	MOVQ      hits_other(R13), R10
	MOVQ      hits_tag(R13), R11
	MOVQ      hits_count(R13), DX
	MOVQ      neighbours_base+8(FP), SI
	MOVQ      neighbours_len+16(FP), CX
	MOVQ      edges_base+32(FP), BX
	MOVQ      stamps_base+56(FP), DI
	LEAQ      ·packings(SB), R8
	VPMOVZXBD laneNumbers<>(SB), Y15
	MOVL      base+80(FP), AX
	SPREAD(AX, X14, Y14)
	MOVL      shift+84(FP), AX
	SPREAD(AX, X13, Y13)
	MOVL      tag+88(FP), AX
	SPREAD(AX, X12, Y12)

next:
	WITHIN
	VPMASKMOVD (SI), Y0, Y1
	VPMASKMOVD (BX), Y0, Y2
	VPXOR      Y3, Y3, Y3         // lanes outside keep the stamp 0, which is below any base
	VPGATHERDD Y0, (DI)(Y1*4), Y3
	VPMAXUD    Y14, Y3, Y4
	VPCMPEQD   Y3, Y4, Y4
	PACKING(Y4)
	VPADDD     Y13, Y3, Y3
	VPERMD     Y3, Y4, Y3
	VPERMD     Y2, Y4, Y2
	VMOVDQU    Y3, (R9)(DX*4)
	VMOVDQU    Y2, (R10)(DX*4)
	VMOVDQU    Y12, (R11)(DX*4)
	ADDQ       AX, DX
	ADDQ       $32, SI
	ADDQ       $32, BX
	SUBQ       $8, CX
	JG         next

	MOVQ DX, hits_count(R13)
	VZEROUPPER
	RET

// func listDecrementsAVX2(h *hits, edges []int32, phases phases, decrements []int32) (count int)
TEXT ·listDecrementsAVX2(SB), NOSPLIT, $0-88
	MOVQ      h+0(FP), R13
	MOVQ      hits_held(R13), R9
	MOVQ      hits_other(R13), R10
	MOVQ      hits_tag(R13), R11
	MOVQ      hits_count(R13), CX
	MOVQ      edges_base+8(FP), BX
	MOVQ      phases_base+32(FP), DI
	MOVQ      decrements_base+56(FP), R12
	LEAQ      ·packings(SB), R8
	VPMOVZXBD laneNumbers<>(SB), Y15
	VPXOR     Y14, Y14, Y14
	MOVL      $3, AX
	SPREAD(AX, X13, Y13)
	XORL      DX, DX

next:
	WITHIN
	VPMASKMOVD (R9), Y0, Y6
	VPMASKMOVD (R10), Y0, Y2
	VPMASKMOVD (R11), Y0, Y3
	VMOVDQA    Y0, Y7
	VPXOR      Y1, Y1, Y1
	VPGATHERDD Y7, (BX)(Y6*4), Y1
	PHASES(Y2, Y5)
	PHASES(Y1, Y4)
	DECREMENTS(Y1, Y4, Y2, Y5)
	DECREMENTS(Y2, Y5, Y1, Y4)
	ADDQ       $32, R9
	ADDQ       $32, R10
	ADDQ       $32, R11
	SUBQ       $8, CX
	JG         next

	MOVQ DX, count+80(FP)
	VZEROUPPER
	RET

// func prefetch(a, b []int32)
TEXT ·prefetch(SB), NOSPLIT, $0-48
	MOVQ    a_base+0(FP), SI
	MOVQ    a_len+8(FP), CX
	MOVQ    b_base+24(FP), DI
	MOVL    $112, AX
	CMPQ    CX, AX
	CMOVQGT AX, CX
	XORL    AX, AX

next:
	PREFETCHT0 (SI)(AX*4)
	PREFETCHT0 64(SI)(AX*4)
	PREFETCHT0 (DI)(AX*4)
	PREFETCHT0 64(DI)(AX*4)
	ADDQ       $32, AX
	CMPQ       AX, CX
	JL         next
	RET
