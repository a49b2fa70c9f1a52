# A plane of cells, all of which change at once by how many of their eight
# neighbours are alive.
kind: life
name: my-life
description: A blinker, which turns by a quarter each generation.
rule: B3/S23     # born with 3 live neighbours; survives with 2 or 3
generations: 1
edges: open      # or wrap or dead, with a board such as size: 40x30
input: |         # O is alive and . is dead; RLE, such as 3o!, works too
  OOO
tests:
  - output: |
      O
      O
      O
    details: {population: 3, left: 1, top: -1}
  - with: {generations: 2}
    output: OOO
