kind: language
name: three-blocks
description: As many a's as b's as c's, in that order. No grammar has it, but two grammars have it in common.
alphabet: [a, b, c]
form: a^n b^n c^n
tests:
  - accept: ["", abc, aabbcc]
  - reject: [ab, abcc, aabcbc]
  - equivalent:
      kind: language
      intersection:
        - {kind: grammar, rules: {S: S c | X, X: a X b | ε}}
        - {kind: grammar, rules: {S: a S | Y, Y: b Y c | ε}}
