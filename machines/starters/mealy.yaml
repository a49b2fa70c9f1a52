# A Mealy machine. Each rule reads a symbol and adds some text to the output.
#   machinectl run THIS-FILE 0110      machinectl test THIS-FILE
kind: mealy
name: rising-edges
description: Emits 1 wherever the input goes from 0 to 1, and 0 elsewhere.

start: low

# Each line is: state, symbol read -> next state, text emitted.
rules: |
  low, 0 -> low, 0
  low, 1 -> high, 1
  high, 0 -> low, 0
  high, 1 -> high, 0

tests:
  - {input: 01101, output: 01001}
  - {input: "", output: ""}
