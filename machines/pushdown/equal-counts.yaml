kind: npda
name: equal-counts
description: As many a's as b's in any order, accepted by empty stack with a single state.
start: q
accept-by: empty
bottom: $
# The stack holds the surplus of one letter over the other.
rules:
  - {from: q, read: a, pop: $, push: [A, $]}
  - {from: q, read: a, pop: A, push: [A, A]}
  - {from: q, read: a, pop: B}
  - {from: q, read: b, pop: $, push: [B, $]}
  - {from: q, read: b, pop: B, push: [B, B]}
  - {from: q, read: b, pop: A}
  - {from: q, read: ε, pop: $}
tests:
  - accept: ["", ab, ba, aabb, bbaaab]
  - reject: [a, bb, aab, babab]
