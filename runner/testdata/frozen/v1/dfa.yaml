kind: dfa
name: even-ones
description: Accepts the words that have an even number of 1s.

alphabet: [0, 1]
start: even
accept: [even]

rules:
  even: {0: even, 1: odd}
  odd: {0: odd, 1: even}

tests:
  - accept: ["", 0, 11, 1001]
  - reject: [1, 10, 0111]
  - input: 101
    trace: |
      even, 101
      odd, 01
      odd, 1
      even, ε
