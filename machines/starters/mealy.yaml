# A Mealy machine. Each rule reads a symbol and adds some text to the output.
#   machinectl run THIS-FILE 0110      machinectl test THIS-FILE
kind: mealy
name: rising-edges
description: Emits 1 wherever the input goes from 0 to 1, and 0 elsewhere.

start: low

# A rule with no "to" stays in its state.
rules:
  - {from: low, read: 0, emit: 0}
  - {from: low, read: 1, to: high, emit: 1}
  - {from: high, read: 0, to: low, emit: 0}
  - {from: high, read: 1, emit: 0}

tests:
  - {input: 01101, output: 01001}
  - {input: "", output: ""}
