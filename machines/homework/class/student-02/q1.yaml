kind: dfa
start: q0
accept: [q2]
rules:
  q0: {a: q1, b: q0}
  q1: {a: q1, b: q2}
  q2: {a: q2, b: q2}
