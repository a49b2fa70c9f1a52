kind: elementary
rule: 256 # error bad-value
---
kind: elementary
rule: 30
input: 01O1 # error syntax@10 "is not a cell"
---
kind: life
rule: B03/S23 # error bad-value@8 "B0"
edges: wrap # error missing-key "needs a size"
---
kind: life
rule: B3/S29 # error syntax@12 "only 8 neighbours"
edges: dead
size: 40 # error bad-value "40x30"
---
kind: life
rule: B3 # error syntax "one for survival"
edges: dead
size: 5x99999999999999999999 # error too-large
---
kind: life
rule: B3/S23:T30,20 # error syntax@13 "edges: wrap"
size: 30x20 # warning unused-key
---
kind: life
tests:
  - {input: bo$2bx$3o!, steps: 100} # error syntax@18 "unexpected"
  - {input: bo$2!, steps: 100} # error syntax@16 "count 2"
  - {input: b0o!, steps: 100} # error syntax@14 "at least 1"
  - {input: 99999999999o!, steps: 100} # error too-large@13 "live cells"
  - {input: o99999999999999999999999bo, steps: 100} # error too-large@14 "wider"
  - {input: .O. ..O, steps: 100} # error syntax@17 "input: |"
  - {input: "x = 3, y = 1 3o!", steps: 100} # error syntax "line of its own"
  - {input: "x = 1, y = 1, rule = B0/S\no!", steps: 100} # error bad-value@36 "B0"
  - {input: "x = 1, y = 1, rule = B3/S23:T9,9\no!", steps: 100} # warning header-ignored "open plane"
---
kind: life
input: |
  .O.
  .0.
# ^error syntax@4 "capital letter O"
---
kind: life
edges: wrap
size: 3x2
input: 3o2$bo! # error bad-value@13 "row 3, column 2"
---
kind: life
rule: B3/S23
input: "x = 1, y = 1, rule = B36/S23\no!" # warning header-ignored "runs under B3/S23"
---
kind: life
input: "##/##" # warning row-is-comment "capital letter O"
