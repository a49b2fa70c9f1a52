kind: dtm
name: as-then-bs
description: Accepts some a's followed by just as many b's.
alphabet: [a, b]
start: first
accept: [done]
rules:
  - {from: first, read: a, write: _, move: R, to: right}
  - {from: first, read: _, to: done}
  - {from: right, read: [a, b], move: R}
  - {from: right, read: _, move: L, to: last}
  - {from: last, read: b, write: _, move: L, to: left}
  - {from: left, read: [a, b], move: L}
  - {from: left, read: _, move: R, to: first}
tests:
  - accept: ["", ab, aabb]
  - reject: [a, ba, aab, abab]
  - input: ab
    trace: |
      first, (a)b
      right, (b)
      right, b(_)
      last, (b)
      left, (_)
      first, (_)
      done, (_)
