kind: moore
name: running-parity
description: After each symbol, tells whether the 1s so far are even or odd in number.

start: even
emit: {even: E, odd: O}

rules:
  - {from: even, read: 0}
  - {from: even, read: 1, to: odd}
  - {from: odd, read: 0}
  - {from: odd, read: 1, to: even}

tests:
  - {input: "", output: E}
  - {input: 1101, output: EOEEO}
