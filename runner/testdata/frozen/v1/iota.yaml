kind: iota
name: my-iota

definitions:
  SAME: ι ι
  FIRST: ι (ι SAME)

input: FIRST x y

tests:
  - output: x
  - input: SAME x
    output: x
  - input: iota x
    output: x S K
