kind: npda
name: my-npda
description: Some a's, and then one or two b's for each of them.

start: counting
accept: [done]
bottom: $ # on the stack at the start

rules:
  - {from: counting, read: a, push: B}
  - {from: counting, read: a, push: [B, B]}
  - {from: counting, read: ε, to: matching}
  - {from: matching, read: b, pop: B}
  - {from: matching, read: ε, pop: $, to: done}

tests:
  - accept: ["", ab, abb, aabbb]
  - reject: [a, b, aab, abbb, abab]
