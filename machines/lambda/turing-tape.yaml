kind: lambda
name: turing-tape
description: A Turing machine's tape as a term, and a machine on it that adds one in binary.

definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  PAIR: λa b f. f a b
  NIL: PAIR TRUE TRUE
  CONS: λx l. PAIR FALSE (PAIR x l)
  Y: λf. (λx. f (x x)) (λx. f (x x))
  # MATCH l a f is a if l is empty, and else f first rest.
  MATCH: λl a f. l (λempty cell. empty a (cell f))

  # The symbols 0, 1 and the blank are their places in the charset.
  BLANK: 2
  CASE: λsymbol zero one blank. symbol (λp. p (λa rest. rest)) (PAIR zero (PAIR one (PAIR blank NIL))) TRUE

  # A tape is the cells left of the head, nearest first, the head's cell, and the rest.
  TAPE: λleft here right f. f left here right
  READ: λtape. tape (λleft here right. here)
  WRITE: λsymbol tape. tape (λleft here right. TAPE left symbol right)
  POP: λl f. MATCH l (f BLANK NIL) f
  LEFT: λtape. tape (λleft here right. POP left (λx rest. TAPE rest x (CONS here right)))
  RIGHT: λtape. tape (λleft here right. POP right (λx rest. TAPE (CONS here left) x rest))
  UNWIND: Y (λunwind left cells. MATCH left cells (λx rest. unwind rest (CONS x cells)))
  CELLS: λtape. tape (λleft here right. UNWIND left (CONS here right))

  # A state is a function of the tape, which starts at the last digit.
  CARRY: Y (λcarry tape. CASE (READ tape) (WRITE 1 tape) (carry (LEFT (WRITE 0 tape))) (WRITE 1 tape))

input: CELLS (CARRY (TAPE (CONS 1 (CONS 0 (CONS 1 NIL))) 1 NIL))
decode: text
charset: 01_

tests:
  - {name: 1011 becomes 1100, output: 1100}
  - {name: the tape grows to the left, input: CELLS (CARRY (TAPE (CONS 1 NIL) 1 NIL)), output: 100}
  - {name: and to the right, input: CELLS (RIGHT (RIGHT (TAPE NIL 1 NIL))), output: 1__}
