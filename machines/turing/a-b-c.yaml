# No pushdown automaton accepts this language. Each round ticks off one letter of each sort.
kind: dtm
name: a-b-c
description: Accepts aⁿbⁿcⁿ, for any n.
alphabet: [a, b, c]
start: find-a
accept: [done]
input: aabbcc
rules:
  - {from: find-a, read: a, write: A, move: R, to: find-b}
  - {from: find-a, read: B, move: R, to: check}
  - {from: find-a, read: _, to: done}
  - {from: find-b, read: [a, B], move: R}
  - {from: find-b, read: b, write: B, move: R, to: find-c}
  - {from: find-c, read: [b, C], move: R}
  - {from: find-c, read: c, write: C, move: L, to: back}
  - {from: back, read: [a, b, B, C], move: L}
  - {from: back, read: A, move: R, to: find-a}
  # With the a's used up, no letter may be left without its tick.
  - {from: check, read: [B, C], move: R}
  - {from: check, read: _, to: done}
tests:
  - accept: ["", abc, aabbcc, aaabbbccc]
  - reject: [a, ab, abcc, aabbc, aabcc, abcabc, aabcbc, cba]
  - {input: aabbcc, output: AABBCC}
