# Partial credit. Model-labelled; a program checked each language and each count of edits.
kind: assignment
name: Turing machines
problems:
  - name: anbn
    description: "A Turing machine for a^n b^n. A sparse language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: dtm}
    tests: [{accept: ["ab", "aabb", "aaabbb"]}, {reject: ["a", "abab"]}]
    reference:
      kind: dtm
      start: s
      accept: [yes]
      rules:
        - {from: s, read: a, write: X, move: R, to: r}
        - {from: s, read: Y, move: R, to: e}
        - {from: s, read: _, to: yes}
        - {from: r, read: a, move: R, to: r}
        - {from: r, read: Y, move: R, to: r}
        - {from: r, read: b, write: Y, move: L, to: l}
        - {from: l, read: a, move: L, to: l}
        - {from: l, read: Y, move: L, to: l}
        - {from: l, read: X, move: R, to: s}
        - {from: e, read: Y, move: R, to: e}
        - {from: e, read: _, to: yes}
    samples:
      - name: one edit, a move the wrong way
        score: [7, 9.9]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, write: X, move: R, to: r}
            - {from: s, read: Y, move: R, to: e}
            - {from: s, read: _, to: yes}
            - {from: r, read: a, move: R, to: r}
            - {from: r, read: Y, move: R, to: r}
            - {from: r, read: b, write: Y, move: L, to: l}
            - {from: l, read: a, move: L, to: l}
            - {from: l, read: Y, move: L, to: l}
            - {from: l, read: X, move: L, to: s}
            - {from: e, read: Y, move: R, to: e}
            - {from: e, read: _, to: yes}
      - name: one edit, a rule left out
        score: [7, 9.9]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, write: X, move: R, to: r}
            - {from: s, read: Y, move: R, to: e}
            - {from: s, read: _, to: yes}
            - {from: r, read: a, move: R, to: r}
            - {from: r, read: b, write: Y, move: L, to: l}
            - {from: l, read: a, move: L, to: l}
            - {from: l, read: Y, move: L, to: l}
            - {from: l, read: X, move: R, to: s}
            - {from: e, read: Y, move: R, to: e}
            - {from: e, read: _, to: yes}
      - name: right but for ε
        score: [7, 9.9]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, write: X, move: R, to: r}
            - {from: s, read: Y, move: R, to: e}
            - {from: r, read: a, move: R, to: r}
            - {from: r, read: Y, move: R, to: r}
            - {from: r, read: b, write: Y, move: L, to: l}
            - {from: l, read: a, move: L, to: l}
            - {from: l, read: Y, move: L, to: l}
            - {from: l, read: X, move: R, to: s}
            - {from: e, read: Y, move: R, to: e}
            - {from: e, read: _, to: yes}
      - name: the answer for a before b
        score: [0, 2]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, move: R, to: s}
            - {from: s, read: b, move: R, to: t}
            - {from: s, read: _, to: yes}
            - {from: t, read: b, move: R, to: t}
            - {from: t, read: _, to: yes}
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: dtm
          start: q0
          accept: [yes]
          rules:
            - {from: q0, read: a, move: R, to: q1}
            - {from: q1, read: a, move: R, to: q2}
            - {from: q1, read: b, move: R, to: q3}
            - {from: q2, read: a, move: R, to: q4}
            - {from: q2, read: b, move: R, to: q5}
            - {from: q4, read: b, move: R, to: q6}
            - {from: q5, read: b, move: R, to: q7}
            - {from: q6, read: b, move: R, to: q8}
            - {from: q8, read: b, move: R, to: q9}
            - {from: q3, read: _, to: yes}
            - {from: q7, read: _, to: yes}
            - {from: q9, read: _, to: yes}

  - name: same-ends
    description: "A Turing machine for the words that end as they begin. A dense language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: dtm}
    tests: [{accept: ["a", "aba", "bb"]}, {reject: ["ab", "bba"]}]
    reference:
      kind: dtm
      start: s
      accept: [yes]
      rules:
        - {from: s, read: a, move: R, to: a}
        - {from: s, read: b, move: R, to: b}
        - {from: a, read: a, move: R, to: a}
        - {from: a, read: b, move: R, to: a}
        - {from: a, read: _, move: L, to: ca}
        - {from: b, read: a, move: R, to: b}
        - {from: b, read: b, move: R, to: b}
        - {from: b, read: _, move: L, to: cb}
        - {from: ca, read: a, to: yes}
        - {from: cb, read: b, to: yes}
    samples:
      - name: one edit, the wrong next state
        score: [7, 9.9]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, move: R, to: a}
            - {from: s, read: b, move: R, to: b}
            - {from: a, read: a, move: R, to: a}
            - {from: a, read: b, move: R, to: a}
            - {from: a, read: _, move: L, to: ca}
            - {from: b, read: a, move: R, to: b}
            - {from: b, read: b, move: R, to: b}
            - {from: b, read: _, move: L, to: ca}
            - {from: ca, read: a, to: yes}
            - {from: cb, read: b, to: yes}
      - name: the answer for ends in a
        score: [0, 2]
        text: |
          kind: dtm
          start: s
          accept: [yes]
          rules:
            - {from: s, read: a, move: R, to: s}
            - {from: s, read: b, move: R, to: s}
            - {from: s, read: _, move: L, to: c}
            - {from: c, read: a, to: yes}
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: dtm
          start: q0
          accept: [yes]
          rules:
            - {from: q0, read: a, move: R, to: q0}
            - {from: q0, read: b, move: R, to: q0}
            - {from: q0, read: _, to: yes}
