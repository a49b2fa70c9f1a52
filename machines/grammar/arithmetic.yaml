kind: grammar
name: arithmetic
description: Sums and products of x, unambiguous; * binds tighter than +, and both group to the left.
rules:
  E: E + T | T
  T: T * F | F
  F: ( E ) | x
tests:
  - accept: [x, x+x*x, (x+x)*x, ((x))]
  - reject: ["", x+, xx, (x, +x]
  - input: x+x*x
    details:
      parses: 1
      tree: E(E(T(F(x))) + T(T(F(x)) * F(x)))
