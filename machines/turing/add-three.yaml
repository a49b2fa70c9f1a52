# Each call is a copy of increment.yaml, whose accept state leads to the next.
kind: dtm
name: add-three
description: Adds three to a binary number by calling another machine three times.
alphabet: [0, 1]
head: last
start: first
accept: [done]
input: 1011
calls:
  first: {machine: increment.yaml, then: second}
  second: {machine: increment.yaml, then: third}
  third: {machine: increment.yaml, then: done}
tests:
  - {input: 0, output: 11}
  - {input: 1011, output: 1110, steps: 12}
  - {input: 111, output: 1010}
