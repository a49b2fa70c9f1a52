kind: life
name: replicator
description: A pattern that copies itself every twelve generations under the rule HighLife.
rule: B36/S23
generations: 12
input: |
  ..OOO
  .O..O
  O...O
  O..O.
  OOO..
tests:
  - details: {population: 24, left: -2, top: -2}
