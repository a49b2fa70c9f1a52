kind: mealy
name: rising-edges
description: Emits 1 wherever the input goes from 0 to 1, and 0 elsewhere.

start: low

rules:
  - {from: low, read: 0, emit: 0}
  - {from: low, read: 1, to: high, emit: 1}
  - {from: high, read: 0, to: low, emit: 0}
  - {from: high, read: 1, emit: 0}

tests:
  - {input: 01101, output: 01001}
  - {input: "", output: ""}
