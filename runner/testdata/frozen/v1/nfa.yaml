kind: nfa
name: ends-in-ab-or-a
description: Accepts the words that end in ab or in a.

start: wait
accept: [done]

rules:
  wait: {a: [wait, saw-a], b: wait}
  saw-a: {b: done, ε: done}

tests:
  - accept: [a, ab, bba, abab]
  - reject: ["", b, abb]
  - input: ab
    trace: |
      {wait}, ab
      {done, saw-a, wait}, b
      {done, wait}, ε
