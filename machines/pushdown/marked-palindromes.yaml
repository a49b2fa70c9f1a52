kind: dpda
name: marked-palindromes
description: A word, the marker m, and the word backwards; the marker removes the need to guess.
start: storing
accept: [done]
bottom: $
rules:
  - {from: storing, read: a, push: a}
  - {from: storing, read: b, push: b}
  - {from: storing, read: m, to: matching}
  - {from: matching, read: a, pop: a}
  - {from: matching, read: b, pop: b}
  - {from: matching, read: ε, pop: $, to: done}
tests:
  - accept: [m, ama, abmba, bbamabb]
  - reject: ["", abba, abmab, amaa, mm]
