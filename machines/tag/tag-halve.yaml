# The number n is aa followed by n pairs of b, and each pair leaves a single d.
kind: tag
name: tag-halve
description: Halves an even number.
delete: 2
rules: {a: cc, b: d}
input: aabbbbbbbb
tests:
  - {output: ccdddd, steps: 5}
  - {name: zero, input: aa, output: cc}
