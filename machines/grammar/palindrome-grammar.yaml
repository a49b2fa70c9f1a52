kind: grammar
name: palindrome-grammar
description: Words over a and b that read the same backwards.
rules:
  S: aSa | bSb | a | b | ε
tests:
  - accept: ["", a, b, abba, babab]
  - reject: [ab, aab, abab]
