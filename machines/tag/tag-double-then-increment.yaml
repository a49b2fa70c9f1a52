# Two systems are joined by giving the second one rules for the first one's output.
kind: tag
name: tag-double-then-increment
description: Turns n into 2n + 1.
delete: 2
rules:
  a: cc     # double
  b: dddd
  c: eeff   # increment
  d: ff
input: aabbbb
tests:
  - output: eeffffffffff
  - {name: zero, input: aa, output: eeff}
