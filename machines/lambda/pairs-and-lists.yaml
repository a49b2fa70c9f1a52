kind: lambda
name: pairs-and-lists
description: Pairs as functions that hand over two things, and lists built from pairs.

definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  PAIR: λa b f. f a b
  FIRST: λp. p TRUE
  SECOND: λp. p FALSE
  SWAP: λp. PAIR (SECOND p) (FIRST p)
  # The first half of a list says whether it is empty.
  NIL: PAIR TRUE TRUE
  CONS: λx l. PAIR FALSE (PAIR x l)
  Y: λf. (λx. f (x x)) (λx. f (x x))
  FOLD: λg end. Y (λfold l. FIRST l end (SECOND l (λx rest. g x (fold rest))))
  MAP: λf. FOLD (λx. CONS (f x)) NIL
  REVERSE: λl. FOLD (λx next done. next (CONS x done)) (λdone. done) l NIL
  SUM: FOLD (λm n f x. m f (n f x)) 0
  SAMPLE: CONS 3 (CONS 1 (CONS 4 NIL))

input: REVERSE SAMPLE
decode: list(number)

tests:
  - output: [4, 1, 3]
  - {input: REVERSE NIL, output: []}
  - {input: MAP (λn f. n (n f)) SAMPLE, output: [9, 1, 16]}
  - {with: {decode: number}, input: SUM SAMPLE, output: 8}
  - {with: {decode: term}, input: FIRST (SWAP (PAIR a b)), output: b}
  - {name: a number is not a list, input: 3, verdict: stuck}
