# One tape needs a number of steps that grows as the square of the length; two need 3n + 3.
kind: dtm
name: two-tape-palindrome
description: Accepts palindromes by copying the input to a second tape, and reading the two in opposite ways.
alphabet: [a, b]
tapes: 2
start: copy
accept: [done]
input: abba
rules:
  - {from: copy, read: [a, _], write: [same, a], move: [R, R]}
  - {from: copy, read: [b, _], write: [same, b], move: [R, R]}
  - {from: copy, read: [_, _], move: [L, S], to: rewind}
  - {from: rewind, read: [[a, b], _], move: [L, S]}
  - {from: rewind, read: [_, _], move: [R, L], to: compare}
  - {from: compare, read: [a, a], move: [R, L]}
  - {from: compare, read: [b, b], move: [R, L]}
  - {from: compare, read: [_, _], to: done}
tests:
  - accept: ["", a, abba, babab]
  - reject: [ab, abab, aabba]
  - input: aba
    steps: 12
    trace: |
      copy, (a)ba | (_)
      copy, a(b)a | a(_)
      ...
      compare, (a)ba | ab(a)
      ...
