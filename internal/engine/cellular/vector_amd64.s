//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// ADD3 is a full adder. It spoils a and c, and uses Y15.
#define ADD3(a, b, c, ones, twos) \
	VPXOR a, b, Y15; \
	VPAND a, b, a; \
	VPXOR Y15, c, ones; \
	VPAND Y15, c, c; \
	VPOR  a, c, twos

// ACROSS counts each cell with its left and right neighbours.
#define ACROSS(rows, ones, twos) \
	VPSLLQ $1, rows, Y13; \
	VPSRLQ $1, rows, Y14; \
	ADD3(Y13, rows, Y14, ones, twos)

// SLIDE takes rows 0 to 3 and 4 to 7, and gives rows 1 to 4 and 2 to 5.
#define SLIDE(first, second, byOne, byTwo) \
	VPERM2I128 $0x21, second, first, byTwo; \
	VPALIGNR   $8, first, byTwo, byOne

// SPREAD puts a constant in every row of a vector.
#define SPREAD(value, x, y) \
	MOVQ         value, AX; \
	VMOVQ        AX, x; \
	VPBROADCASTQ x, y

// NONZERO adds to a set the rows of a vector that are not zero, from row CX on.
#define NONZERO(vector, set) \
	VPCMPEQQ  vector, Y7, Y2; \
	VMOVMSKPD Y2, AX; \
	XORQ      $15, AX; \
	SHLQ      CX, AX; \
	ORQ       AX, set

// func hasAVX2() bool
TEXT ·hasAVX2(SB), NOSPLIT, $0-1
	MOVB $0, ret+0(FP)

	// The processor has AVX, and the system may save its registers.
	MOVL $1, AX
	CPUID
	ANDL $0x18000000, CX
	CMPL CX, $0x18000000
	JNE  done

	// The system does save them.
	XORL CX, CX
	XGETBV
	ANDL $6, AX
	CMPL AX, $6
	JNE  done

	// Every processor with AVX answers leaf 7, whose bit 5 is AVX2.
	MOVL  $7, AX
	XORL  CX, CX
	CPUID
	BTL   $5, BX
	SETCS ret+0(FP)

done:
	RET

// func widenRows(out, left, middle, right *uint64, n int)
TEXT ·widenRows(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ left+8(FP), R8
	MOVQ middle+16(FP), R9
	MOVQ right+24(FP), R10
	MOVQ n+32(FP), DX
	XORQ CX, CX

loop:
	VMOVDQU (R8)(CX*8), Y0
	VMOVDQU (R9)(CX*8), Y1
	VMOVDQU (R10)(CX*8), Y2
	VPSRLQ  $(const_tileWidth-const_margin), Y0, Y0
	VPSLLQ  $const_margin, Y1, Y1
	VPSLLQ  $(const_tileWidth+const_margin), Y2, Y2
	VPOR    Y0, Y1, Y1
	VPOR    Y1, Y2, Y2
	VMOVDQU Y2, (DI)(CX*8)
	ADDQ    $const_group, CX
	CMPQ    CX, DX
	JLT     loop
	VZEROUPPER
	RET

// func stepRows(rows *uint64, n int)
TEXT ·stepRows(SB), NOSPLIT, $0-16
	MOVQ rows+0(FP), DI
	MOVQ n+8(FP), DX

	// Y0 is a group, and Y1 and Y2 are its counts across. Y3 to Y5 are the next group's.
	VMOVDQU (DI), Y0
	ACROSS(Y0, Y1, Y2)

loop:
	VMOVDQU 32(DI), Y3
	ACROSS(Y3, Y4, Y5)

	SLIDE(Y1, Y4, Y6, Y7)
	ADD3(Y1, Y6, Y7, Y8, Y9)   // ones, and a carry
	SLIDE(Y2, Y5, Y6, Y7)
	ADD3(Y2, Y6, Y7, Y10, Y11) // twos, fours
	VPAND Y9, Y10, Y12
	VPXOR Y12, Y11, Y11
	VPXOR Y9, Y10, Y10

	// (ones ^ fours) & (twos ^ fours) & (ones | alive)
	SLIDE(Y0, Y3, Y6, Y7)
	VPOR    Y8, Y6, Y6
	VPXOR   Y11, Y8, Y8
	VPXOR   Y11, Y10, Y10
	VPAND   Y8, Y6, Y6
	VPAND   Y10, Y6, Y6
	VMOVDQU Y6, (DI)

	VMOVDQA Y3, Y0
	VMOVDQA Y4, Y1
	VMOVDQA Y5, Y2
	ADDQ    $32, DI
	SUBQ    $const_group, DX
	JGT     loop
	VZEROUPPER
	RET

// func narrowRows(out, rows, old *uint64, n int) (anywhere, left, right uint64)
TEXT ·narrowRows(SB), NOSPLIT, $0-56
	MOVQ out+0(FP), DI
	MOVQ rows+8(FP), SI
	MOVQ old+16(FP), BX
	MOVQ n+24(FP), DX
	SPREAD($((1<<const_tileWidth)-1), X4, Y4)
	SPREAD($((1<<const_margin)-1), X5, Y5)
	VPSLLQ $(const_tileWidth-const_margin), Y5, Y6
	VPXOR  Y7, Y7, Y7
	XORQ   CX, CX
	XORQ   R8, R8
	XORQ   R9, R9
	XORQ   R10, R10

loop:
	VMOVDQU (SI)(CX*8), Y0
	VPSRLQ  $const_margin, Y0, Y0
	VPAND   Y4, Y0, Y0
	VMOVDQU Y0, (DI)(CX*8)
	VPXOR   (BX)(CX*8), Y0, Y0
	NONZERO(Y0, R8)
	VPAND   Y5, Y0, Y1
	NONZERO(Y1, R9)
	VPAND   Y6, Y0, Y1
	NONZERO(Y1, R10)
	ADDQ    $const_group, CX
	CMPQ    CX, DX
	JLT     loop
	VZEROUPPER
	MOVQ    R8, anywhere+32(FP)
	MOVQ    R9, left+40(FP)
	MOVQ    R10, right+48(FP)
	RET
