kind: life
name: glider
description: The smallest spaceship, which moves a cell diagonally every four generations.
generations: 40
input: |
  .O.
  ..O
  OOO
tests:
  - output: .O./..O/OOO
    details: {population: 5, left: 10, top: 10}
  - name: its four phases
    trace: [.O./..O/OOO, O.O/.OO/.O., ..O/O.O/.OO, O../.OO/OO., .O./..O/OOO, ...]
  - name: round a torus and home again
    with: {edges: wrap, size: 10x10}
    details: {left: 0, top: 0}
  - name: a dead corner turns it into a block
    with: {edges: dead, size: 10x10}
    output: OO/OO
