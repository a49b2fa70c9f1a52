kind: mealy
name: twos-complement
description: Negates a binary number that is given lowest bit first.
start: copy
rules:
  - {from: copy, read: 0, emit: 0}
  - {from: copy, read: 1, to: flip, emit: 1}
  - {from: flip, read: 0, emit: 1}
  - {from: flip, read: 1, emit: 0}
tests:
  - {input: 0110, output: 0101}
  - {input: 1000, output: 1111}
  - {input: 000, output: 000}
