# Partial credit. Model-labelled; a program checked each language and each count of edits.
kind: assignment
name: Pushdown automata
problems:
  - name: as-many
    description: "A PDA for as many a as b. About one short word in six is in it."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: npda}
    tests: [{accept: ["ab", "ba", "abba"]}, {reject: ["a", "abb"]}]
    reference:
      kind: npda
      start: q
      accept: [f]
      bottom: Z
      rules:
        - {from: q, read: a, pop: Z, push: [A, Z], to: q}
        - {from: q, read: a, pop: A, push: [A, A], to: q}
        - {from: q, read: a, pop: B, to: q}
        - {from: q, read: b, pop: Z, push: [B, Z], to: q}
        - {from: q, read: b, pop: B, push: [B, B], to: q}
        - {from: q, read: b, pop: A, to: q}
        - {from: q, read: ε, pop: Z, push: [Z], to: f}
    samples:
      - name: a grammar run on the stack
        score: 10
        text: |
          kind: npda
          start: s
          accept: [f]
          bottom: Z
          rules:
            - {from: s, read: ε, push: [S], to: q}
            - {from: q, read: ε, pop: S, to: q}
            - {from: q, read: a, pop: S, push: [S, B, S], to: q}
            - {from: q, read: b, pop: S, push: [S, A, S], to: q}
            - {from: q, read: a, pop: A, to: q}
            - {from: q, read: b, pop: B, to: q}
            - {from: q, read: ε, pop: Z, to: f}
      - name: one edit, pushes in the wrong order
        score: [7, 9.9]
        text: |
          kind: npda
          start: q
          accept: [f]
          bottom: Z
          rules:
            - {from: q, read: a, pop: Z, push: [Z, A], to: q}
            - {from: q, read: a, pop: A, push: [A, A], to: q}
            - {from: q, read: a, pop: B, to: q}
            - {from: q, read: b, pop: Z, push: [B, Z], to: q}
            - {from: q, read: b, pop: B, push: [B, B], to: q}
            - {from: q, read: b, pop: A, to: q}
            - {from: q, read: ε, pop: Z, push: [Z], to: f}
      - name: one edit, a rule left out
        score: [7, 9.9]
        text: |
          kind: npda
          start: q
          accept: [f]
          bottom: Z
          rules:
            - {from: q, read: a, pop: Z, push: [A, Z], to: q}
            - {from: q, read: a, pop: A, push: [A, A], to: q}
            - {from: q, read: a, pop: B, to: q}
            - {from: q, read: b, pop: Z, push: [B, Z], to: q}
            - {from: q, read: b, pop: A, to: q}
            - {from: q, read: ε, pop: Z, push: [Z], to: f}
      - name: the answer for an even length
        score: [0, 2]
        text: |
          kind: npda
          start: e
          accept: [e]
          bottom: Z
          rules:
            - {from: e, read: a, to: o}
            - {from: e, read: b, to: o}
            - {from: o, read: a, to: e}
            - {from: o, read: b, to: e}
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: npda
          start: q0
          accept: [q3, q4, q6]
          bottom: Z
          rules:
            - {from: q0, read: a, to: q1}
            - {from: q0, read: b, to: q2}
            - {from: q1, read: b, to: q3}
            - {from: q2, read: a, to: q4}
            - {from: q3, read: b, to: q5}
            - {from: q5, read: a, to: q6}

  - name: mirror
    description: "A PDA for a word and then its reverse. A sparse language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: npda}
    tests: [{accept: ["aa", "abba"]}, {reject: ["ab", "aba"]}]
    reference:
      kind: npda
      start: p
      accept: [f]
      bottom: Z
      rules:
        - {from: p, read: a, push: [A], to: p}
        - {from: p, read: b, push: [B], to: p}
        - {from: p, read: ε, to: q}
        - {from: q, read: a, pop: A, to: q}
        - {from: q, read: b, pop: B, to: q}
        - {from: q, read: ε, pop: Z, push: [Z], to: f}
    samples:
      - name: one edit, does not look for the bottom
        score: [7, 9.9]
        text: |
          kind: npda
          start: p
          accept: [f]
          bottom: Z
          rules:
            - {from: p, read: a, push: [A], to: p}
            - {from: p, read: b, push: [B], to: p}
            - {from: p, read: ε, to: q}
            - {from: q, read: a, pop: A, to: q}
            - {from: q, read: b, pop: B, to: q}
            - {from: q, read: ε, push: [Z], to: f}
      - name: right but for ε
        score: [7, 9.9]
        text: |
          kind: npda
          start: s
          accept: [f]
          bottom: Z
          rules:
            - {from: s, read: a, push: [A], to: p}
            - {from: s, read: b, push: [B], to: p}
            - {from: p, read: a, push: [A], to: p}
            - {from: p, read: b, push: [B], to: p}
            - {from: p, read: ε, to: q}
            - {from: q, read: a, pop: A, to: q}
            - {from: q, read: b, pop: B, to: q}
            - {from: q, read: ε, pop: Z, push: [Z], to: f}
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: npda
          start: q0
          accept: [q0]
          bottom: Z
          rules:
            - {from: q0, read: a, to: q0}
            - {from: q0, read: b, to: q0}
      - name: accepts one word
        score: [0, 2]
        text: |
          kind: npda
          start: q0
          accept: [q4]
          bottom: Z
          rules:
            - {from: q0, read: b, to: q1}
            - {from: q1, read: a, to: q2}
            - {from: q2, read: a, to: q3}
            - {from: q3, read: b, to: q4}
