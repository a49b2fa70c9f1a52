kind: grammar
name: my-grammar
description: Some a's, as many b's, and then any number of c's.

rules:
  S: P C
  P: a P b | ε
  C: c C | ε

tests:
  - accept: ["", ab, aabbc, ccc]
  - reject: [a, ba, abb, cab]
  - input: ab
    details: {parses: 1}
    trace: | # a leftmost derivation
      S
      P C
      a P b C
      a b C
      a b
