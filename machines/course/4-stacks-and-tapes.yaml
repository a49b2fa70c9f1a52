kind: assignment
name: 4. Stacks and tapes
description: Pushdown automata, Turing machines, and what lies between them.
limits: {steps: 100000}
problems:
  - name: q1
    description: |
      This PDA starts in p with Z on its stack, and accepts in f. Give an accepting run on aabbb.
        p, a, ε → p, X        p, ε, ε → q, ε        q, ε, Z → f, Z
        p, a, ε → p, XX       q, b, X → q, ε
    points: 7
    answer: steps
    input: aabbb
    credit: partial
    reference:
      kind: npda
      start: p
      accept: [f]
      bottom: Z
      rules:
        - {from: p, read: a, push: X}
        - {from: p, read: a, push: [X, X]}
        - {from: p, read: ε, to: q}
        - {from: q, read: b, pop: X}
        - {from: q, read: ε, pop: Z, push: Z, to: f}
    samples:
      - name: the first a pushes two
        score: 7
        text: |
          (p, aabbb, Z) |- (p, abbb, XXZ) |- (p, bbb, XXXZ) |- (q, bbb, XXXZ)
          |- (q, bb, XXZ) |- (q, b, XZ) |- (q, ε, Z) |- (f, ε, Z)
      - name: pushes too few, and is stuck
        score: 1
        text: (p, aabbb, Z) |- (p, abbb, XZ) |- (p, bbb, XXZ) |- (q, bbb, XXZ) |- (q, bb, XZ) |- (q, b, Z)

  - name: q2
    description: Show by the pumping lemma that { a^n b^(2n) c^n } is not context-free.
    points: 6
    answer: pumping
    lemma: context-free
    reference: {kind: language, alphabet: [a, b, c], form: a^n b^(2n) c^n}
    samples:
      - {name: right, score: 6, text: "word: a^p b^(2p) c^p"}
      - {name: not in the language, score: 0, text: "word: a^p b^p c^p"}

  - name: q3
    description: |
      This Turing machine starts in s and accepts in y. Trace it on 001.
        s, 0 → s, 0, R        s, 1 → t, 1, R        t, _ → y, _, L        t, 1 → u, 1, L        u, 1 → t, 1, R
    points: 4
    answer: trace
    input: "001"
    credit: partial
    reference: &zeros-then-one
      kind: dtm
      alphabet: [0, 1]
      start: s
      accept: [y]
      rules:
        - {from: s, read: 0, move: R}
        - {from: s, read: 1, move: R, to: t}
        - {from: t, read: _, move: L, to: y}
        - {from: t, read: 1, move: L, to: u}
        - {from: u, read: 1, move: R, to: t}
    samples:
      - {name: right, score: 4, text: s001 ⊢ 0s01 ⊢ 00s1 ⊢ 001t ⊢ 00y1}
      - {name: moves right at the end, score: 3, text: s001 ⊢ 0s01 ⊢ 00s1 ⊢ 001t ⊢ 001_y}

  - name: q4
    description: Give two words on which the machine of q3 never halts.
    points: 2
    answer: word
    want: loop
    count: 2
    credit: partial
    reference: *zeros-then-one
    samples:
      - {name: right, score: 2, text: "11\n0110"}
      - {name: one is only rejected, score: 1, text: "11\n10"}

  - name: q5
    description: Prove that no Turing machine decides whether a given one accepts the empty word.
    points: 6
    answer: manual
    file: [q5.txt, q5.pdf]
    samples:
      - {name: waits for its mark, score: 0, text: "Given M and w, build a machine that writes w and then runs M."}
