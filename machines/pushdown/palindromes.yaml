kind: npda
name: palindromes
description: Words over a and b that read the same backwards; the machine guesses the middle.
start: storing
accept: [done]
bottom: $
rules:
  - {from: storing, read: a, push: a}
  - {from: storing, read: b, push: b}
  # A word of odd length has a middle symbol, which matches nothing.
  - {from: storing, read: [ε, a, b], to: matching}
  - {from: matching, read: a, pop: a}
  - {from: matching, read: b, pop: b}
  - {from: matching, read: ε, pop: $, to: done}
tests:
  - accept: ["", a, bb, aba, abba, babbab]
  - reject: [ab, aab, abab, abbaa]
  - input: aba
    trace: |
      storing, aba, $
      storing, ba, a$
      matching, a, a$
      matching, ε, $
      done, ε, ε
