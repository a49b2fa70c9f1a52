kind: ntm
name: has-a-pair
description: Accepts the words in which some letter comes twice in a row.
alphabet: [a, b]
start: guess
accept: [found]
rules:
  - {from: guess, read: [a, b], move: R}
  - {from: guess, read: a, move: R, to: after-a}
  - {from: guess, read: b, move: R, to: after-b}
  - {from: after-a, read: a, to: found}
  - {from: after-b, read: b, to: found}
tests:
  - accept: [aa, abba, babb]
  - reject: ["", a, abab]
  - input: abb
    trace: |
      guess, (a)bb
      guess, a(b)b
      after-b, ab(b)
      found, ab(b)
