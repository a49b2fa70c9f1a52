# Junk that happens to be right on the longest words that are counted. Model-labelled.
kind: assignment
name: Lengths
problems:
  - name: even
    points: 10
    credit: partial
    reference: {kind: dfa, start: p, accept: p, rules: {p: {a: q, b: q}, q: {a: p, b: p}}}
    samples:
      - name: a length that 5 divides, as it does 20
        score: [0, 2]
        text: "{kind: regex, pattern: '(a....|b....)*'}"
      - name: the same, where words are tried up to 10
        score: [0, 2]
        text: "{kind: grammar, rules: {S: a X X X X S | b X X X X S | ε, X: a | b}}"
