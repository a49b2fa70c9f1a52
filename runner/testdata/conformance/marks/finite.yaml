# Partial credit. Model-labelled; a program checked each language and each count of edits.
kind: assignment
name: Finite automata
problems:
  - name: thirds
    description: "A DFA for the binary multiples of 3, with ε. A dense language, and a reference of just 6 rules."
    points: 10
    credit: partial
    alphabet: [0, 1]
    require: {kind: dfa}
    tests: [{accept: ["11", "110", "1001"]}, {reject: ["10", "111"]}]
    reference:
      kind: dfa
      start: r0
      accept: [r0]
      rules:
        r0: {0: r0, 1: r1}
        r1: {0: r2, 1: r0}
        r2: {0: r1, 1: r2}
    samples:
      - name: a state to spare
        score: 10
        text: |
          kind: dfa
          start: s
          accept: [s, r0]
          rules:
            s: {0: r0, 1: r1}
            r0: {0: r0, 1: r1}
            r1: {0: r2, 1: r0}
            r2: {0: r1, 1: r2}
      - name: one edit, an arrow goes astray
        score: [7, 9.9]
        text: |
          kind: dfa
          start: r0
          accept: [r0]
          rules:
            r0: {0: r0, 1: r1}
            r1: {0: r1, 1: r0}
            r2: {0: r1, 1: r2}
      - name: one edit, no accept state
        score: [7, 9.9]
        text: |
          kind: dfa
          start: r0
          accept: []
          rules:
            r0: {0: r0, 1: r1}
            r1: {0: r2, 1: r0}
            r2: {0: r1, 1: r2}
      - name: two edits, the wrong state accepts
        score: [4, 9.9]
        text: |
          kind: dfa
          start: r0
          accept: [r1]
          rules:
            r0: {0: r0, 1: r1}
            r1: {0: r2, 1: r0}
            r2: {0: r1, 1: r2}
      - name: right but for ε
        score: [7, 9.9]
        text: |
          kind: dfa
          start: s
          accept: [r0]
          rules:
            s: {0: r0, 1: r1}
            r0: {0: r0, 1: r1}
            r1: {0: r2, 1: r0}
            r2: {0: r1, 1: r2}
      - name: the answer for an odd length
        score: [0, 2]
        text: |
          kind: dfa
          start: e
          accept: [o]
          rules:
            e: {0: o, 1: o}
            o: {0: e, 1: e}
      - name: accepts one word
        score: [0, 2]
        text: |
          kind: dfa
          start: q0
          accept: [q3]
          rules:
            q0: {1: q1}
            q1: {1: q2}
            q2: {0: q3}
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: dfa
          start: q0
          accept: [q3, q5, q6]
          rules:
            q0: {1: q1}
            q1: {0: q2, 1: q3}
            q2: {0: q4}
            q3: {0: q5}
            q4: {1: q6}

  - name: ends-in-abab
    description: "A DFA for the words that end in abab: one word in 16."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: dfa}
    tests: [{accept: ["abab", "babab"]}, {reject: ["ab", "ababa"]}]
    reference:
      kind: dfa
      start: s
      accept: [abab]
      rules:
        s: {a: a, b: s}
        a: {a: a, b: ab}
        ab: {a: aba, b: s}
        aba: {a: a, b: abab}
        abab: {a: aba, b: s}
    samples:
      - name: one edit, forgets the overlap
        score: [7, 9.9]
        text: |
          kind: dfa
          start: s
          accept: [abab]
          rules:
            s: {a: a, b: s}
            a: {a: a, b: ab}
            ab: {a: aba, b: s}
            aba: {a: a, b: abab}
            abab: {a: a, b: s}
      - name: two edits, an arrow astray and a rule left out
        score: [4, 9.9]
        text: |
          kind: dfa
          start: s
          accept: [abab]
          rules:
            s: {a: a, b: s}
            a: {a: a, b: ab}
            ab: {a: aba, b: ab}
            aba: {a: a, b: abab}
            abab: {a: aba}
      - name: the answer for ends in ab
        score: [0, 2]
        text: |
          kind: dfa
          start: s
          accept: [ab]
          rules:
            s: {a: a, b: s}
            a: {a: a, b: ab}
            ab: {a: a, b: s}
      - name: right, but not deterministic
        score: 0
        text: |
          kind: nfa
          start: s
          accept: [f]
          rules:
            - {from: s, read: a, to: s}
            - {from: s, read: b, to: s}
            - {from: s, read: a, to: p}
            - {from: p, read: b, to: q}
            - {from: q, read: a, to: r}
            - {from: r, read: b, to: f}
      - name: accepts nothing
        score: [0, 2]
        text: |
          kind: dfa
          start: q0
          accept: []
          rules:
            q0: {a: q0, b: q0}
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: dfa
          start: q0
          accept: [q0]
          rules:
            q0: {a: q0, b: q0}

  - name: third-from-last
    description: "An NFA for the words whose third symbol from the end is 1. A dense language."
    points: 10
    credit: partial
    alphabet: [0, 1]
    require: {kind: nfa}
    tests: [{accept: ["100", "0111"]}, {reject: ["10", "1011"]}]
    reference:
      kind: nfa
      start: s
      accept: [f]
      rules:
        - {from: s, read: 0, to: s}
        - {from: s, read: 1, to: s}
        - {from: s, read: 1, to: p}
        - {from: p, read: 0, to: q}
        - {from: p, read: 1, to: q}
        - {from: q, read: 0, to: f}
        - {from: q, read: 1, to: f}
    samples:
      - name: one edit, a rule left out
        score: [7, 9.9]
        text: |
          kind: nfa
          start: s
          accept: [f]
          rules:
            - {from: s, read: 0, to: s}
            - {from: s, read: 1, to: p}
            - {from: p, read: 0, to: q}
            - {from: p, read: 1, to: q}
            - {from: q, read: 0, to: f}
            - {from: q, read: 1, to: f}
      - name: one edit, guesses at the wrong symbol
        score: [7, 9.9]
        text: |
          kind: nfa
          start: s
          accept: [f]
          rules:
            - {from: s, read: 0, to: s}
            - {from: s, read: 1, to: s}
            - {from: s, read: 0, to: p}
            - {from: p, read: 0, to: q}
            - {from: p, read: 1, to: q}
            - {from: q, read: 0, to: f}
            - {from: q, read: 1, to: f}
      - name: two edits, reads only 0 after the guess
        score: [4, 9.9]
        text: |
          kind: nfa
          start: s
          accept: [f]
          rules:
            - {from: s, read: 0, to: s}
            - {from: s, read: 1, to: s}
            - {from: s, read: 1, to: p}
            - {from: p, read: 0, to: q}
            - {from: q, read: 0, to: f}
      - name: the answer for contains 11
        score: [0, 2]
        text: |
          kind: nfa
          start: s
          accept: [f]
          rules:
            - {from: s, read: 0, to: s}
            - {from: s, read: 1, to: s}
            - {from: s, read: 1, to: p}
            - {from: p, read: 1, to: f}
            - {from: f, read: 0, to: f}
            - {from: f, read: 1, to: f}
      - name: accepts only the shown tests
        score: [0, 2]
        text: |
          kind: nfa
          start: q0
          accept: [q6, q7]
          rules:
            - {from: q0, read: 0, to: q1}
            - {from: q0, read: 1, to: q2}
            - {from: q1, read: 1, to: q3}
            - {from: q2, read: 0, to: q4}
            - {from: q3, read: 1, to: q5}
            - {from: q4, read: 0, to: q6}
            - {from: q5, read: 1, to: q7}

  - name: two-loops
    description: "An NFA for (ab)* or (abb)*. A sparse language."
    points: 10
    credit: partial
    alphabet: [a, b]
    require: {kind: nfa}
    tests: [{accept: ["ababab", "abbabb"]}, {reject: ["a", "ababb"]}]
    reference:
      kind: nfa
      start: s
      accept: [p0, q0]
      rules:
        - {from: s, read: ε, to: p0}
        - {from: s, read: ε, to: q0}
        - {from: p0, read: a, to: p1}
        - {from: p1, read: b, to: p0}
        - {from: q0, read: a, to: q1}
        - {from: q1, read: b, to: q2}
        - {from: q2, read: b, to: q0}
    samples:
      - name: one edit, a loop returns to the start
        score: [7, 9.9]
        text: |
          kind: nfa
          start: s
          accept: [p0, q0]
          rules:
            - {from: s, read: ε, to: p0}
            - {from: s, read: ε, to: q0}
            - {from: p0, read: a, to: p1}
            - {from: p1, read: b, to: s}
            - {from: q0, read: a, to: q1}
            - {from: q1, read: b, to: q2}
            - {from: q2, read: b, to: q0}
      - name: two edits, both loops return to the start
        score: [4, 9.9]
        text: |
          kind: nfa
          start: s
          accept: [p0, q0]
          rules:
            - {from: s, read: ε, to: p0}
            - {from: s, read: ε, to: q0}
            - {from: p0, read: a, to: p1}
            - {from: p1, read: b, to: s}
            - {from: q0, read: a, to: q1}
            - {from: q1, read: b, to: q2}
            - {from: q2, read: b, to: s}
      - name: the answer for no aa
        score: [0, 2]
        text: |
          kind: nfa
          start: s
          accept: [s, p]
          rules:
            - {from: s, read: b, to: s}
            - {from: s, read: a, to: p}
            - {from: p, read: b, to: s}
      - name: accepts everything
        score: [0, 2]
        text: |
          kind: nfa
          start: q0
          accept: [q0]
          rules:
            - {from: q0, read: a, to: q0}
            - {from: q0, read: b, to: q0}
