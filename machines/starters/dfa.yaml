# A deterministic finite automaton. It reads its input a symbol at a time, and
# accepts if it ends in an accept state.
#   machinectl run THIS-FILE 1001      machinectl test THIS-FILE
kind: dfa
name: even-ones
description: Accepts the words that have an even number of 1s.

alphabet: [0, 1]  # optional; with it, a missing rule or a stray symbol is reported
start: even
accept: [even]

# A row for each state, which says where each symbol leads.
# Lines such as "even, 1 -> odd" work too, and so does a transition table.
rules:
  even: {0: even, 1: odd}
  odd: {0: odd, 1: even}

tests:
  - accept: ["", 0, 11, 1001]  # "" is the empty word
  - reject: [1, 10, 0111]
  - input: 101
    trace: |
      even, 101
      odd, 01
      odd, 1
      even, ε
