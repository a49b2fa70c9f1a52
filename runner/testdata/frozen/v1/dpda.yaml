kind: dpda
name: my-dpda
description: Some a's and then as many b's, at least one of each.

start: counting
accept: [done]
bottom: $ # on the stack at the start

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
