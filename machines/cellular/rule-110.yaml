kind: elementary
name: rule-110
description: The elementary automaton that Matthew Cook proved universal.
rule: 110
generations: 64
input: 1
tests:
  - name: it grows to the left only
    trace: [1, 110, 11100, 1101000, 111110000, ...]
  - name: its background of 14 cells comes back after 7 generations
    with: {edges: wrap, generations: 7}
    input: 00010011011111
    output: 00010011011111
