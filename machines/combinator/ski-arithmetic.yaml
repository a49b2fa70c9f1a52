kind: ski
name: ski-arithmetic
description: Church numerals with no variables at all.

definitions:
  COMPOSE: S (K S) K
  ZERO: K I
  SUCC: S COMPOSE
  TWO: SUCC I
  THREE: SUCC TWO
  PLUS: S I (K SUCC)
  TIMES: COMPOSE

input: TIMES THREE (PLUS TWO THREE)
decode: number

tests:
  - output: 15
  - {input: ZERO, output: 0}
  - {name: two to the power three, input: THREE TWO, output: 8}
  - {with: {decode: term}, input: TWO f x, output: f (f x)}
  - {name: a term that reduces to itself, with: {strategy: innermost}, input: S I I (S I I), verdict: loop}
