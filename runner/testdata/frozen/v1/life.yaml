kind: life
name: my-life
description: A blinker, which turns by a quarter each generation.
rule: B3/S23
generations: 1
edges: open
input: |
  OOO
tests:
  - output: |
      O
      O
      O
    details: {population: 3, left: 1, top: -1}
  - with: {generations: 2}
    output: OOO
