kind: dfa
name: divisible-by-three
description: Accepts the binary numerals of multiples of three; each state is a remainder.
alphabet: [0, 1]
start: r0
accept: [r0]
rules:
  r0: {0: r0, 1: r1}
  r1: {0: r2, 1: r0}
  r2: {0: r1, 1: r2}
tests:
  - accept: [0, 11, 110, 1001, 1111]
  - reject: [1, 10, 100, 1011]
