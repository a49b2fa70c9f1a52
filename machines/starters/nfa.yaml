# A nondeterministic finite automaton. A symbol may lead to several states or to
# none, and the input is accepted if some choice of rules ends in an accept state.
#   machinectl trace THIS-FILE bab      machinectl test THIS-FILE
kind: nfa
name: ends-in-ab-or-a
description: Accepts the words that end in ab or in a.

start: wait
accept: [done]

# A row for each state. A list gives a choice, and ε is a move that reads nothing.
# Lines such as "wait, a -> {wait, saw-a}" work too, and so does a transition table.
rules:
  wait: {a: [wait, saw-a], b: wait}
  saw-a: {b: done, ε: done}

tests:
  - accept: [a, ab, bba, abab]
  - reject: ["", b, abb]  # "" is the empty word
  - input: ab
    trace: |
      {wait}, ab
      {done, saw-a, wait}, b
      {done, wait}, ε
