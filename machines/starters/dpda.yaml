# A deterministic pushdown automaton: states, a stack, and at most one move at a time.
# Try: machinectl test THIS-FILE, or machinectl trace THIS-FILE aabb
kind: dpda
name: my-dpda
description: Some a's and then as many b's, at least one of each.

start: counting
accept: [done]
bottom: $ # on the stack at the start

# Each line is: state, symbol read, symbol popped -> next state, symbols pushed.
# ε, or eps, is nothing. What is pushed has its top first, as in A$.
rules: |
  counting, a, ε -> counting, A
  counting, b, A -> matching, ε
  matching, b, A -> matching, ε
  matching, ε, $ -> done, ε

tests:
  - accept: [ab, aabb, aaabbb]
  - reject: ["", a, ba, aab, abb, abab]
  - input: ab
    trace: | # state, unread input, stack
      counting, ab, $
      counting, b, A$
      matching, ε, $
      done, ε, ε
