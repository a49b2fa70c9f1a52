kind: elementary
name: my-automaton
description: Draws the Sierpinski triangle.
rule: 90
generations: 3
edges: open
input: 1
tests:
  - trace: |
      1
      101
      10001
      1010101
