kind: lambda
name: fizzbuzz
description: FizzBuzz from 1 to 100 with nothing but functions, decoded to text.

# Wherever a branch must wait for its test, it is wrapped as λx. … x, so the
# program also runs by value, and as procs in Ruby.
definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  IF: λb. b
  PAIR: λa b f. f a b
  FIRST: λp. p TRUE
  SECOND: λp. p FALSE
  Z: λf. (λx. f (λy. x x y)) (λx. f (λy. x x y))

  SUCC: λn f x. f (n f x)
  SHIFT: λp. PAIR (SECOND p) (SUCC (SECOND p))
  PRED: λn. FIRST (n SHIFT (PAIR 0 0))
  MINUS: λm n. n PRED m
  ISZERO: λn. n (λx. FALSE) TRUE
  LEQ: λm n. ISZERO (MINUS m n)
  MOD: Z (λmod m n. IF (LEQ n m) (λx. mod (MINUS m n) n x) m)
  DIV: Z (λdiv m n. IF (LEQ n m) (λx. SUCC (div (MINUS m n) n) x) 0)
  DIVIDES: λd n. ISZERO (MOD n d)

  NIL: PAIR TRUE TRUE
  CONS: λx l. PAIR FALSE (PAIR x l)
  HEAD: λl. FIRST (SECOND l)
  TAIL: λl. SECOND (SECOND l)
  RANGE: Z (λrange m n. IF (LEQ m n) (λx. CONS m (range (SUCC m) n) x) NIL)
  FOLD: Z (λfold g last l. IF (FIRST l) last (λx. g (HEAD l) (fold g last (TAIL l)) x))
  MAP: λf. FOLD (λx. CONS (f x)) NIL
  APPEND: λfront back. FOLD CONS back front

  # A character is its place in the charset.
  ZZ: CONS 14 (CONS 14 NIL)
  FIZZ: CONS 11 (CONS 12 ZZ)
  BUZZ: CONS 10 (CONS 13 ZZ)
  DIGITS: Z (λdigits n. APPEND (IF (LEQ n 9) NIL (λx. digits (DIV n 10) x)) (CONS (MOD n 10) NIL))
  SAY: λn. IF (DIVIDES 15 n) (APPEND FIZZ BUZZ) (IF (DIVIDES 3 n) FIZZ (IF (DIVIDES 5 n) BUZZ (DIGITS n)))

input: MAP SAY (RANGE 1 100)
decode: list(text)
charset: 0123456789BFiuz

tests:
  - name: all the way to 100
    output: [1, 2, Fizz, 4, Buzz, Fizz, 7, 8, Fizz, Buzz, 11, Fizz, 13, 14, FizzBuzz,
      16, 17, Fizz, 19, Buzz, Fizz, 22, 23, Fizz, Buzz, 26, Fizz, 28, 29, FizzBuzz,
      31, 32, Fizz, 34, Buzz, Fizz, 37, 38, Fizz, Buzz, 41, Fizz, 43, 44, FizzBuzz,
      46, 47, Fizz, 49, Buzz, Fizz, 52, 53, Fizz, Buzz, 56, Fizz, 58, 59, FizzBuzz,
      61, 62, Fizz, 64, Buzz, Fizz, 67, 68, Fizz, Buzz, 71, Fizz, 73, 74, FizzBuzz,
      76, 77, Fizz, 79, Buzz, Fizz, 82, 83, Fizz, Buzz, 86, Fizz, 88, 89, FizzBuzz,
      91, 92, Fizz, 94, Buzz, Fizz, 97, 98, Fizz, Buzz]
  - with: {strategy: value}
    input: MAP SAY (RANGE 9 16)
    output: [Fizz, Buzz, 11, Fizz, 13, 14, FizzBuzz, 16]
  - with: {take: 3}
    output: [1, 2, Fizz]
