# Students hand in a DFA whose states are named for what they stand for.
kind: assignment
name: construction
problems:
  - name: subsets
    description: Turn this NFA into a DFA by the subset construction. Name each state for its set.
    points: 10
    answer: construction
    construction: subset # or minimal, or product
    credit: partial # the share of the states that are right
    reference:
      kind: nfa
      start: p
      accept: [r]
      rules:
        p: {a: [p, q], b: p}
        q: {b: r}
    samples:
      - name: right
        score: 10
        text: |
          kind: dfa
          start: p
          accept: [pr]
          rules:
            p: {a: pq, b: p}
            pq: {a: pq, b: pr}
            pr: {a: pq, b: p}
      - name: one wrong move
        score: [6, 7]
        text: |
          kind: dfa
          start: '{p}'
          accept: ['{p, r}']
          rules:
            '{p}': {a: '{p, q}', b: '{p}'}
            '{p, q}': {a: '{p, q}', b: '{p, r}'}
            '{p, r}': {a: '{p}', b: '{p}'}
      - name: the right language, but no sets
        score: 0
        text: |
          kind: dfa
          start: A
          accept: [C]
          rules:
            A: {a: B, b: A}
            B: {a: B, b: C}
            C: {a: B, b: A}
