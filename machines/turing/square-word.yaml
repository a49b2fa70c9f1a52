# The machine guesses where the second half starts, and writes that letter as a capital.
# Then it matches the halves letter by letter, erasing the first and crossing off the second.
kind: ntm
name: square-word
description: Accepts the words that are some word written twice.
alphabet: [a, b]
start: start
accept: [done]
input: abbabb
rules:
  - {from: start, read: _, to: done}
  - {from: start, read: [a, b], move: R, to: guess}
  - {from: guess, read: [a, b], move: R}
  - {from: guess, read: a, write: A, move: L, to: back}
  - {from: guess, read: b, write: B, move: L, to: back}
  - {from: back, read: other, move: L}
  - {from: back, read: _, move: R, to: take}
  - {from: take, read: a, write: _, move: R, to: match-a}
  - {from: take, read: b, write: _, move: R, to: match-b}
  - {from: take, read: X, move: R, to: check}
  - {from: match-a, read: [a, b, X], move: R}
  - {from: match-a, read: A, write: X, move: R, to: next}
  - {from: match-b, read: [a, b, X], move: R}
  - {from: match-b, read: B, write: X, move: R, to: next}
  - {from: next, read: a, write: A, move: L, to: back}
  - {from: next, read: b, write: B, move: L, to: back}
  - {from: next, read: _, move: L, to: back}
  - {from: check, read: X, move: R}
  - {from: check, read: _, to: done}
tests:
  - accept: ["", aa, abab, abbabb]
  - reject: [a, ab, aba, abba, aaa, ababab]
