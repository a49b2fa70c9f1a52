# A row of cells, all of which change at once by themselves and their two neighbours.
# The rule's eight binary digits are the next states. 90 is 01011010:
#   111 110 101 100 011 010 001 000
#    0   1   0   1   1   0   1   0
kind: elementary
name: my-automaton
description: Draws the Sierpinski triangle.
rule: 90
generations: 3
edges: open   # the row grows a cell a side each generation; or wrap, or dead
input: 1      # 1 is alive and 0 is dead
tests:
  - trace: |
      1
      101
      10001
      1010101
