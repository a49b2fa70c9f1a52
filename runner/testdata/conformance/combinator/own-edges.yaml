kind: ski
name: strategies
definitions:
  OMEGA: S I I (S I I)
tests:
  - {input: K x OMEGA, output: x}
  - {with: {strategy: innermost}, input: K x OMEGA, verdict: loop}
  - {name: a combinator waits for all its arguments, input: S K (I x), output: S K x, steps: 1}
  - {input: K OMEGA, limits: {steps: 10000}, verdict: limit}
  - {with: {decode: boolean}, input: S K, output: false}
---
kind: iota
name: spellings
tests:
  - {input: ιιx, output: x}
  - {input: "iota[ɩ][x]", output: x}
  - {with: {names: letters}, input: iota(xy), output: xySK}
