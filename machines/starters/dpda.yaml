# A deterministic pushdown automaton: states, a stack, and at most one move at a time.
# Try: machinectl test THIS-FILE, or machinectl trace THIS-FILE aabb
kind: dpda
name: my-dpda
description: Some a's and then as many b's, at least one of each.

start: counting
accept: [done]
bottom: $ # on the stack at the start

# A rule reads one symbol, or ε for none. It takes "pop" off the stack and then puts
# "push" on it. Several symbols are a list with the top first: [A, $].
# Leave out "pop" or "push" for nothing, and "to" to stay in the same state.
rules:
  - {from: counting, read: a, push: A}
  - {from: counting, read: b, pop: A, to: matching}
  - {from: matching, read: b, pop: A}
  - {from: matching, read: ε, pop: $, to: done}

tests:
  - accept: [ab, aabb, aaabbb]
  - reject: ["", a, ba, aab, abb, abab]
  - input: ab
    trace: | # state, unread input, stack
      counting, ab, $
      counting, b, A$
      matching, ε, $
      done, ε, ε
