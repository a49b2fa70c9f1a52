kind: nfa
name: third-from-last
description: Guesses which b is the third symbol from the end; a DFA needs eight states.
start: q1
accept: [q4]
rules:
  q1: {a: q1, b: [q1, q2]}
  q2: {a: q3, b: q3}
  q3: {a: q4, b: q4}
tests:
  - accept: [bab, bbbbb, abaa]
  - reject: ["", bb, bbabb]
