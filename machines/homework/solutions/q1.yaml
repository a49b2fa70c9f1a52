kind: dfa
start: none
accept: [ab]
rules:
  none: {a: a, b: none}
  a: {a: a, b: ab}
  ab: {a: a, b: none}
