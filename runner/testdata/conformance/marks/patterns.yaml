# Partial credit. Model-labelled; a program checked each language and each count of edits.
kind: assignment
name: Patterns
problems:
  - name: even-zeros
    description: "A pattern for an even number of 0s. A dense language."
    points: 10
    credit: partial
    alphabet: [0, 1]
    require: {kind: regex}
    tests: [{accept: ["00", "1010"]}, {reject: ["0", "1000"]}]
    reference:
      kind: regex
      pattern: "1*(01*01*)*"
    samples:
      - name: another way
        score: 10
        text: |
          kind: regex
          pattern: "(1|01*0)*"
      - name: one edit, a star left out
        score: [7, 9.9]
        text: |
          kind: regex
          pattern: "1(01*01*)*"
      - name: one edit, a wrong symbol
        score: [7, 9.9]
        text: |
          kind: regex
          pattern: "1*(01*11*)*"
      - name: the answer for an even length
        score: [0, 2]
        text: |
          kind: regex
          pattern: "((0|1)(0|1))*"
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: regex
          pattern: "(0|1)*"

  - name: even-then-odd
    description: "A pattern for an even number of a and then an odd number of b, or for (ba)+. A sparse language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: regex}
    tests: [{accept: ["b", "aab", "baba"]}, {reject: ["", "ab"]}]
    reference:
      kind: regex
      pattern: "(aa)*b(bb)*|ba(ba)*"
    samples:
      - name: one edit, a plus for a star
        score: [7, 9.9]
        text: |
          kind: regex
          pattern: "(aa)+b(bb)*|(ba)+"
      - name: right but for ε
        score: [7, 9.9]
        text: |
          kind: regex
          pattern: "(aa)*b(bb)*|(ba)*"
      - name: the answer for a before b
        score: [0, 2]
        text: |
          kind: regex
          pattern: "a*b*"
      - name: accepts one word
        score: [0, 2]
        text: |
          kind: regex
          pattern: "aabbb"
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: regex
          pattern: "b|aab|baba"
