kind: regex
name: even-zeros
description: Matches the words with an even number of 0s, with + for union as textbooks write it.
syntax: textbook
pattern: (1 + 01*0)*
tests:
  - accept: ["", 1, 00, 10101]
  - reject: [0, 10, 0100]
