# Model-written edge cases, worked out from the definitions.
kind: tag
name: ends
delete: 2
rules: {a: "", b: ε, c: [], d: dd}
tests:
  - {input: "", verdict: halt, output: "", steps: 0, trace: [ε]}
  - {input: a, output: a, steps: 0}
  - {input: aabbcc, output: "", steps: 3, trace: [aabbcc, bbcc, cc, ε]}
  - {name: a stranger that is deleted does no harm, input: "a?a", output: a}
  - {name: a stranger that comes first halts, input: "aa?a", output: "?a", details: {length: 2}}
  - {name: a space is a symbol, input: a a b, output: b}
  - {name: a halt on the last step allowed, input: aaaa, limits: {steps: 2}, verdict: halt}
  - {input: aaaa, limits: {steps: 1}, verdict: limit, steps: 1}
  - {name: a repeat on the last step allowed, input: aaaaaadd, limits: {steps: 4}, verdict: loop}
  - {name: a loop cuts no lines short, input: dd, trace: [dd, dd, dd, dd, dd, dd, ...]}
---
kind: tag
name: digits-are-text
delete: 3
rules: {0: 00, 1: 1101}
tests:
  - {input: 10010, verdict: loop, trace: [10010, 101101, 1011101, 11011101, ...]}
  - {input: 000, output: 00}
---
kind: tag
name: long-symbols
delete: 1
rules:
  go: [one, two]
  one: two end
  two: onetwo
tests:
  - input: go
    trace: [go, one two, two two end, two end one two, end one two one two]
    output: endone  two onetwo
  - {input: onetwo, steps: 3}
  - {input: nonsense go, output: nonsense go, steps: 0}
---
kind: tag
name: spaces-name-a-long-symbol
delete: 1
rules: {a: b halt, b: halt, c: bb bb}
tests:
  - {input: a, trace: [a, b halt, halt halt]}
  - {input: c, steps: 5, details: {length: 4}}
---
kind: tag
name: declared-epsilon
delete: 1
alphabet: [ε, a]
rules: {ε: a}
tests:
  - {input: ε, output: a, steps: 1}
---
kind: cyclic-tag
name: the-turn-is-part-of-the-configuration
rules: [1, 1, 1, ""]
tests:
  - {input: 1, verdict: halt, steps: 4, trace: [1, 1, 1, 1, ε]}
  - {input: "", verdict: halt, steps: 0, output: ""}
  - {input: 1, with: {rules: 1}, verdict: loop}
  - {input: 1, with: {rules: [11]}, limits: {steps: 50}, verdict: limit, steps: 50}
