# Found by Allen Brady. In the usual notation: 1RB1LB_1LA0LC_1RZ1LD_1RD0RA
kind: dtm
name: busy-beaver-4
description: Runs longest, on a blank tape, of all machines with four states and two symbols that halt.
blank: 0
start: A
halt: [Z]
input: ""
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 1, move: L, to: B}
  - {from: B, read: 0, write: 1, move: L, to: A}
  - {from: B, read: 1, write: 0, move: L, to: C}
  - {from: C, read: 0, write: 1, move: R, to: Z}
  - {from: C, read: 1, write: 1, move: L, to: D}
  - {from: D, read: 0, write: 1, move: R, to: D}
  - {from: D, read: 1, write: 0, move: R, to: A}
tests:
  - verdict: halt
    steps: 107
    details: {marks: 13}
