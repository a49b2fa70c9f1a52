kind: ski
name: swap
description: A combinator that applies its second argument to its first.

definitions:
  SWAP: S (K (S I)) K

input: SWAP x y

tests:
  - steps: 5
    trace: |
      S (K (S I)) K x y
      K (S I) x (K x) y
      S I (K x) y
      I y (K x y)
      y (K x y)
      y x
  - {with: {strategy: innermost}, output: y x}
  - {name: swapping twice, input: SWAP x (SWAP y), output: x y}
