# The number n is aa followed by n pairs of b. The marker's rule adds the new pair.
kind: tag
name: tag-increment
description: Adds one to a number.
delete: 2
rules: {a: ccdd, b: dd}
input: aabbbb
tests:
  - output: ccdddddd
  - {name: zero, input: aa, output: ccdd}
