# A nondeterministic pushdown automaton: it accepts if any choice of moves does.
# Try: machinectl test THIS-FILE, or machinectl trace THIS-FILE aabbb
kind: npda
name: my-npda
description: Some a's, and then one or two b's for each of them.

start: counting
accept: [done]
bottom: $ # on the stack at the start

# Each line is: state, symbol read, symbol popped -> next state, symbols pushed.
# ε, or eps, is nothing. What is pushed has its top first, as in A$.
rules: |
  counting, a, ε -> counting, B
  counting, a, ε -> counting, BB
  counting, ε, ε -> matching, ε
  matching, b, B -> matching, ε
  matching, ε, $ -> done, ε

tests:
  - accept: ["", ab, abb, aabbb]
  - reject: [a, b, aab, abbb, abab]
