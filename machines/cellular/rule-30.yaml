kind: elementary
name: rule-30
description: Disorder from a single live cell.
rule: 30
generations: 64
input: 1
tests:
  - trace: [1, 111, 11001, 1101111, 110010001, ...]
