# Stephen Wolfram's machine. Alex Smith showed that it is universal, given an endless
# input of the right form. It has no way to halt, so look at it: machinectl draw FILE ""
kind: dtm
name: wolfram-2-3
description: A machine with two states and three symbols that draws a nested pattern for ever.
blank: 0
start: A
input: ""
limits: {steps: 1000}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 2, move: L, to: A}
  - {from: A, read: 2, write: 1, move: L, to: A}
  - {from: B, read: 0, write: 2, move: L, to: A}
  - {from: B, read: 1, write: 2, move: R, to: B}
  - {from: B, read: 2, write: 0, move: R, to: A}
tests:
  - trace: |
      A, (0)
      B, 1(0)
      A, (1)2
      A, (0)22
      B, 1(2)2
      A, 10(2)
      ...
  - limits: {steps: 1000000}
    verdict: limit
    details: {marks: 1376, head: 600}
