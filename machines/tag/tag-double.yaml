# The number n is aa followed by n pairs of b. The answer is written in c and d,
# which have no rules, so the run halts as soon as the input is used up.
kind: tag
name: tag-double
description: Doubles a number.
delete: 2
rules: {a: cc, b: dddd}
input: aabbbbbb
tests:
  - {output: ccdddddddddddd, steps: 4}
  - {name: zero, input: aa, output: cc}
