kind: nfa
start: q0
accept: [q2]
rules:
  q0: {a: [q0, q1], b: q0}
  q1: {b: q2}
