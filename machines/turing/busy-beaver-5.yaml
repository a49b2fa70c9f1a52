# Found by Heiner Marxen and Jürgen Buntrock. In the usual notation: 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA
kind: dtm
name: busy-beaver-5
description: Runs longest, on a blank tape, of all machines with five states and two symbols that halt.
blank: 0
start: A
halt: [Z]
input: ""
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 1, move: L, to: C}
  - {from: B, read: 0, write: 1, move: R, to: C}
  - {from: B, read: 1, write: 1, move: R, to: B}
  - {from: C, read: 0, write: 1, move: R, to: D}
  - {from: C, read: 1, write: 0, move: L, to: E}
  - {from: D, read: 0, write: 1, move: L, to: A}
  - {from: D, read: 1, write: 1, move: L, to: D}
  - {from: E, read: 0, write: 1, move: R, to: Z}
  - {from: E, read: 1, write: 0, move: L, to: A}
tests:
  - verdict: halt
    steps: 47176870
    details: {marks: 4098}
