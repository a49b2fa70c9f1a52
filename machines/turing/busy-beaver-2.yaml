# Found by Tibor Radó. In the usual notation: 1RB1LB_1LA1RZ
kind: dtm
name: busy-beaver-2
description: Runs longest, on a blank tape, of all machines with two states and two symbols that halt.
blank: 0
start: A
halt: [Z]
input: ""
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 1, move: L, to: B}
  - {from: B, read: 0, write: 1, move: L, to: A}
  - {from: B, read: 1, write: 1, move: R, to: Z}
tests:
  - verdict: halt
    steps: 6
    details: {marks: 4}
