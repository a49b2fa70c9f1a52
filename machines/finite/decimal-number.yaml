kind: regex
name: decimal-number
description: Matches a number as JSON writes one.
pattern: '-? (0 | [1-9][0-9]*) (\.[0-9]+)? ([eE][-+]?[0-9]+)?'
tests:
  - accept: [0, -12, 3.25, 6.02e23, 1E-9]
  - reject: ["", 007, 1., .5, +1, 1e]
