# Published counts, as collected in Shawn Ligocki's busy-beaver repository.
kind: dtm
name: 1RB2RC1LA_2LA1RB1RZ_2RB2RA1LC
blank: 0
start: A
limits: {steps: none}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 2, move: R, to: C}
  - {from: A, read: 2, write: 1, move: L, to: A}
  - {from: B, read: 0, write: 2, move: L, to: A}
  - {from: B, read: 1, write: 1, move: R, to: B}
  - {from: B, read: 2, write: 1, move: R, to: Z}
  - {from: C, read: 0, write: 2, move: R, to: B}
  - {from: C, read: 1, write: 2, move: R, to: A}
  - {from: C, read: 2, write: 1, move: L, to: C}
tests:
  - verdict: halt
    steps: 4345166620336565
    details: {marks: 95524079}
---
kind: dtm
name: 1RB2LA1RA_1RC2RB0RC_1LA1RZ1LA
blank: 0
start: A
limits: {steps: none}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 2, move: L, to: A}
  - {from: A, read: 2, write: 1, move: R, to: A}
  - {from: B, read: 0, write: 1, move: R, to: C}
  - {from: B, read: 1, write: 2, move: R, to: B}
  - {from: B, read: 2, write: 0, move: R, to: C}
  - {from: C, read: 0, write: 1, move: L, to: A}
  - {from: C, read: 1, write: 1, move: R, to: Z}
  - {from: C, read: 2, write: 1, move: L, to: A}
tests:
  - verdict: halt
    steps: 987522842126
    details: {marks: 1525688}
---
kind: dtm
name: 1RB1RZ2RB_1LC0LB1RA_1RA2LC1RC
blank: 0
start: A
limits: {steps: none}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 1, move: R, to: Z}
  - {from: A, read: 2, write: 2, move: R, to: B}
  - {from: B, read: 0, write: 1, move: L, to: C}
  - {from: B, read: 1, write: 0, move: L, to: B}
  - {from: B, read: 2, write: 1, move: R, to: A}
  - {from: C, read: 0, write: 1, move: R, to: A}
  - {from: C, read: 1, write: 2, move: L, to: C}
  - {from: C, read: 2, write: 1, move: R, to: C}
tests:
  - verdict: halt
    steps: 4939345068
    details: {marks: 107900}
---
kind: dtm
name: 1RB3LB4LB4LA2RA_2LA1RZ3RB4RA3RB
blank: 0
start: A
limits: {steps: none}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 3, move: L, to: B}
  - {from: A, read: 2, write: 4, move: L, to: B}
  - {from: A, read: 3, write: 4, move: L, to: A}
  - {from: A, read: 4, write: 2, move: R, to: A}
  - {from: B, read: 0, write: 2, move: L, to: A}
  - {from: B, read: 1, write: 1, move: R, to: Z}
  - {from: B, read: 2, write: 3, move: R, to: B}
  - {from: B, read: 3, write: 4, move: R, to: A}
  - {from: B, read: 4, write: 3, move: R, to: B}
tests:
  - verdict: halt
    steps: 14103258269249
    details: {marks: 4848239}
---
kind: dtm
name: 1RB0LD_1LC1RD_1LA1LC_1RZ1RE_1RA0RB
blank: 0
start: A
limits: {steps: none}
rules:
  - {from: A, read: 0, write: 1, move: R, to: B}
  - {from: A, read: 1, write: 0, move: L, to: D}
  - {from: B, read: 0, write: 1, move: L, to: C}
  - {from: B, read: 1, write: 1, move: R, to: D}
  - {from: C, read: 0, write: 1, move: L, to: A}
  - {from: C, read: 1, write: 1, move: L, to: C}
  - {from: D, read: 0, write: 1, move: R, to: Z}
  - {from: D, read: 1, write: 1, move: R, to: E}
  - {from: E, read: 0, write: 1, move: R, to: A}
  - {from: E, read: 1, write: 0, move: R, to: B}
tests:
  - verdict: halt
    steps: 23554764
    details: {marks: 4097}
