# Found by Shen Lin and Tibor Radó. In the usual notation: 1RB1RZ_1LB0RC_1LC1LA
kind: dtm
name: busy-beaver-3
description: Runs longest, on a blank tape, of all machines with three states and two symbols that halt.
blank: 0
start: A
halt: [Z]
input: ""
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 1, move: R, to: Z}
  - {from: B, read: 0, write: 1, move: L, to: B}
  - {from: B, read: 1, write: 0, move: R, to: C}
  - {from: C, read: 0, write: 1, move: L, to: C}
  - {from: C, read: 1, write: 1, move: L, to: A}
tests:
  - verdict: halt
    steps: 21
    details: {marks: 5}
