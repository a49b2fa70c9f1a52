kind: nfa
name: twos-or-threes
description: Chooses by a free move whether to count its input in twos or in threes.
start: choose
accept: [two0, three0]
rules:
  choose: {ε: [two0, three0]}
  two0: {a: two1}
  two1: {a: two0}
  three0: {a: three1}
  three1: {a: three2}
  three2: {a: three0}
tests:
  - accept: ["", aa, aaa, aaaa, aaaaaa]
  - reject: [a, aaaaa, aaaaaaa]
