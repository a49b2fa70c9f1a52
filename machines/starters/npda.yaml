# A nondeterministic pushdown automaton: it accepts if any choice of moves does.
# Try: machinectl test THIS-FILE, or machinectl trace THIS-FILE aabbb
kind: npda
name: my-npda
description: Some a's, and then one or two b's for each of them.

start: counting
accept: [done]
bottom: $ # on the stack at the start

# A rule reads one symbol, or ε for none. It takes "pop" off the stack and then puts
# "push" on it. Several symbols are a list with the top first.
# Leave out "pop" or "push" for nothing, and "to" to stay in the same state.
rules:
  - {from: counting, read: a, push: B}
  - {from: counting, read: a, push: [B, B]}
  - {from: counting, read: ε, to: matching}
  - {from: matching, read: b, pop: B}
  - {from: matching, read: ε, pop: $, to: done}

tests:
  - accept: ["", ab, abb, aabbb]
  - reject: [a, b, aab, abbb, abab]
