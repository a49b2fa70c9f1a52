# The first pass leaves one d for each pair of b. The second deletes them two at a
# time, so an odd one out takes the e of "eo" with it.
kind: tag
name: tag-even-or-odd
description: Ends in e for an even number and in o for an odd one.
delete: 2
rules: {a: cc, b: d, c: eo, d: "", e: e}
input: aabbbbbb
tests:
  - {name: zero, input: aa, output: e}
  - {name: three, output: o}
  - {name: four, input: aabbbbbbbb, output: e}
