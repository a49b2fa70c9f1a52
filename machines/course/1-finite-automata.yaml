kind: assignment
name: 1. Finite automata
description: Build, run, determinise and minimise small automata.
problems:
  - name: q1
    description: |
      A lift serves floors 0, 1 and 2, and starts on 0. The symbol u takes it up a floor, and d down.
      Give a DFA for the words that never take it out of the shaft, and leave it on floor 0.
    points: 10
    credit: partial
    reference:
      kind: dfa
      start: ground
      accept: [ground]
      rules:
        ground: {u: first}
        first: {u: second, d: ground}
        second: {d: first}
    require: {kind: dfa}
    tests:
      - accept: ["", ud, uudd]
      - reject: [d, uuuddd]
    hidden:
      - accept: [uududd]
      - reject: [udd, uud]
    samples:
      - name: with a trap
        score: 10
        text: |
          kind: dfa
          start: f0
          accept: [f0]
          rules:
            f0: {u: f1, d: crash}
            f1: {u: f2, d: f0}
            f2: {u: crash, d: f1}
            crash: {u: crash, d: crash}
      - name: may stop on the top floor too
        score: [4, 9]
        text: |
          kind: dfa
          start: f0
          accept: [f0, f2]
          rules:
            f0: {u: f1}
            f1: {u: f2, d: f0}
            f2: {d: f1}

  - name: q2
    description: |
      This NFA accepts the words whose last symbol but one is 1. Trace it on 0110, with sets of states.
                0     1
        → s     s     s, t
          t     f     f
        * f
    points: 4
    answer: trace
    input: "0110"
    credit: partial
    reference: &last-but-one
      kind: nfa
      start: s
      accept: [f]
      rules:
        s: {0: s, 1: [s, t]}
        t: {0: f, 1: f}
    samples:
      - name: right
        score: 4
        text: ({s}, 0110) ⊢ ({s}, 110) ⊢ ({s, t}, 10) ⊢ ({s, t, f}, 0) ⊢ ({s, f}, ε)
      - name: forgets that s may guess again
        score: 2
        text: ({s}, 0110) ⊢ ({s}, 110) ⊢ ({s, t}, 10) ⊢ ({s, f}, 0) ⊢ ({s}, ε)

  - name: q3
    description: Turn the NFA of q2 into a DFA by the subset construction. Name each state for its set.
    points: 8
    answer: construction
    construction: subset
    credit: partial
    reference: *last-but-one
    samples:
      - name: right
        score: 8
        text: |
          kind: dfa
          start: s
          accept: [sf, stf]
          rules:
            s: {0: s, 1: st}
            st: {0: sf, 1: stf}
            sf: {0: s, 1: st}
            stf: {0: sf, 1: stf}
      - name: one wrong move
        score: [4, 7]
        text: |
          kind: dfa
          start: s
          accept: [sf, stf]
          rules:
            s: {0: s, 1: st}
            st: {0: sf, 1: stf}
            sf: {0: s, 1: s}
            stf: {0: sf, 1: stf}

  - name: q4
    description: |
      Minimise this DFA. Name each state for the states that it merges.
                a   b
        → p     q   r
        * q     q   p
        * r     r   p
    points: 6
    answer: construction
    construction: minimal
    reference:
      kind: dfa
      start: p
      accept: [q, r]
      rules:
        p: {a: q, b: r}
        q: {a: q, b: p}
        r: {a: r, b: p}
    samples:
      - name: right
        score: 6
        text: "{kind: dfa, start: p, accept: [qr], rules: {p: {a: qr, b: qr}, qr: {a: qr, b: p}}}"
      - name: the question again
        score: 0
        text: "{kind: dfa, start: p, accept: [q, r], rules: {p: {a: q, b: r}, q: {a: q, b: p}, r: {a: r, b: p}}}"
