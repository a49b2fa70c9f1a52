# The ways to type the empty word, in rules, inputs and traces.
kind: nfa
start: p
accept: q
rules:
  p: {ϵ: q}
  q: {a: q}
tests:
  - accept: [ϵ, λ, ε]
  - input: a
    trace: ["{p, q}, a", "{q}, ϵ"]
  - input: ϵ
    trace: ["{p, q}, λ"]
