kind: dtm
name: increment
description: Adds one to a binary number, and leaves the head on its last digit.
alphabet: [0, 1]
head: last
start: carry
accept: [done]
input: 1011
rules:
  - {from: carry, read: 1, write: 0, move: L}
  - {from: carry, read: [0, _], write: 1, move: R, to: back}
  - {from: back, read: 0, move: R}
  - {from: back, read: _, move: L, to: done}
tests:
  - {input: 0, output: 1}
  - {input: 111, output: 1000}
  - input: 101
    output: 110
    trace: |
      carry, 10(1)
      carry, 1(0)0
      back, 11(0)
      back, 110(_)
      done, 11(0)
