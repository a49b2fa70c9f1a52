# Christopher Langton's ant. The state is the way that it faces. On a blank cell it turns
# right, on a marked one left, and it flips the cell as it leaves.
kind: dtm
name: langtons-ant
description: Wanders on a grid for some ten thousand steps, and then builds a road for ever.
tape: grid
start: north
input: ""
rules:
  - {from: north, read: _, write: X, move: R, to: east}
  - {from: east, read: _, write: X, move: D, to: south}
  - {from: south, read: _, write: X, move: L, to: west}
  - {from: west, read: _, write: X, move: U, to: north}
  - {from: north, read: X, write: _, move: L, to: west}
  - {from: west, read: X, write: _, move: D, to: south}
  - {from: south, read: X, write: _, move: R, to: east}
  - {from: east, read: X, write: _, move: U, to: north}
tests:
  - verdict: loop
  - trace: |
      north, (_)
      east, X(_)
      south, XX/_(_)
      west, XX/(_)X
      north, (X)X/XX
      ...
