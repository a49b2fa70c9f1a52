# A Moore machine. Each state adds some text to the output when it is entered, and
# the start state does so before anything is read.
#   machinectl run THIS-FILE 1101      machinectl test THIS-FILE
kind: moore
name: running-parity
description: After each symbol, tells whether the 1s so far are even or odd in number.

start: even
emit: {even: E, odd: O}

# Each line is: state, symbol read -> next state.
rules: |
  even, 0 -> even
  even, 1 -> odd
  odd, 0 -> odd
  odd, 1 -> even

tests:
  - {input: "", output: E}
  - {input: 1101, output: EOEEO}
