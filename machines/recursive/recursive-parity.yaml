kind: recursive
name: recursive-parity
description: Predicates as functions to 0 and 1, and halving built from one.
program: |
  not(0) = 1
  not(x + 1) = 0

  odd(0) = 0
  odd(n + 1) = not(odd(n))

  # The first argument if the last is 0, and else the second.
  choose(a, b, 0) = a
  choose(a, b, c + 1) = b

  half(0) = 0
  half(n + 1) = choose(half(n), increment(half(n)), odd(n))
input: odd(3)
tests:
  - output: 1
  - input: odd(10)
    output: 0
  - input: half(101)
    output: 50
