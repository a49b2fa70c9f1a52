# Partial credit. Model-labelled; a program checked each language and each count of edits.
kind: assignment
name: Grammars
problems:
  - name: not-anbn
    description: "A grammar for the complement of a^n b^n. Nearly every word is in it."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: grammar}
    tests: [{accept: ["a", "ba", "aab"]}, {reject: ["ab", "aabb"]}]
    reference:
      kind: grammar
      rules:
        S: X b a X | A | B
        X: a X | b X | ε
        A: a A b | a A | a
        B: a B b | B b | b
    samples:
      - name: one edit, an alternative left out
        score: [7, 9.9]
        text: |
          kind: grammar
          rules:
            S: X b a X | A
            X: a X | b X | ε
            A: a A b | a A | a
            B: a B b | B b | b
      - name: one edit, a wrong terminal
        score: [7, 9.9]
        text: |
          kind: grammar
          rules:
            S: X a a X | A | B
            X: a X | b X | ε
            A: a A b | a A | a
            B: a B b | B b | b
      - name: the answer for a length above 0
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a S | b S | a | b
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a S | b S | ε

  - name: i-j-or-j-k
    description: "A grammar for a^i b^j c^k with i = j or j = k. A sparse language."
    points: 10
    credit: partial
    alphabet: [a, b, c]
    require: {kind: grammar}
    tests: [{accept: ["abc", "aabbc", "abbcc"]}, {reject: ["ac", "abbc"]}]
    reference:
      kind: grammar
      rules:
        S: L C | A R
        L: a L b | ε
        C: c C | ε
        A: a A | ε
        R: b R c | ε
    samples:
      - name: one edit, a symbol left out
        score: [7, 9.9]
        text: |
          kind: grammar
          rules:
            S: L C | A R
            L: a L b | ε
            C: c C | ε
            A: a A | ε
            R: b R | ε
      - name: one edit, a rule too many
        score: [7, 9.9]
        text: |
          kind: grammar
          rules:
            S: L C | A R | A C
            L: a L b | ε
            C: c C | ε
            A: a A | ε
            R: b R c | ε
      - name: the answer for a before b before c
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a S | B
            B: b B | C
            C: c C | ε
      - name: accepts nothing
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a S

  - name: anbn
    description: "A grammar for a^n b^n. The reference is small, and few short words are in the language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: grammar}
    tests: [{accept: ["ab", "aabb", "aaabbb"]}, {reject: ["a", "abab"]}]
    reference:
      kind: grammar
      rules:
        S: a S b | ε
    samples:
      - name: right but for ε
        score: [7, 9.9]
        text: |
          kind: grammar
          rules:
            S: a S b | a b
      - name: the answer for as many a as b
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a S b S | b S a S | ε
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: grammar
          rules:
            S: a b | a a b b | a a a b b b
