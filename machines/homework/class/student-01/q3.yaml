kind: npda
start: p
accept: [done]
bottom: Z
rules:
  - {from: p, read: a, push: A}
  - {from: p, read: ε, to: q}
  - {from: q, read: b, pop: A}
  - {from: q, read: ε, pop: Z, to: done}
