kind: dfa
name: contains-ab
description: Accepts the words in which an a is directly followed by a b.
start: q1
accept: [q3]
rules:
  q1: {a: q2, b: q1}
  q2: {a: q2, b: q3}
  q3: {a: q3, b: q3}
tests:
  - accept: [ab, baba, baaab, abb]
  - reject: ["", a, baa]
  - input: bab
    trace: |
      q1, bab
      q1, ab
      q2, b
      q3, ε
