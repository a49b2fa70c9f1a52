kind: dfa
start: even
accept: [odd]
rules:
  even: {a: odd, b: odd}
  odd: {a: even, b: even}
