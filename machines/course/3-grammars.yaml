kind: assignment
name: 3. Grammars
description: Derivations, trees, ambiguity and the tables of a parser.
problems:
  - name: q1
    description: |
      Here is a grammar for formulas:   F → F & F | ~ F | p
      Give a rightmost derivation of ~p&p.
    points: 4
    answer: steps
    input: ~p&p
    order: rightmost
    credit: partial
    reference: &formulas
      kind: grammar
      rules: {F: F & F | ~ F | p}
    samples:
      - {name: the negation of a conjunction, score: 4, text: F => ~F => ~F&F => ~F&p => ~p&p}
      - {name: the conjunction of a negation, score: 4, text: F => F&F => F&p => ~F&p => ~p&p}
      - {name: leftmost, score: 1, text: F => F&F => ~F&F => ~p&F => ~p&p}

  - name: q2
    description: Give two parse trees of ~p&p in the grammar of q1.
    points: 4
    answer: tree
    input: ~p&p
    count: 2
    credit: partial
    reference: *formulas
    samples:
      - name: both
        score: 4
        text: |
          F(~ F(F(p) & F(p)))
          F(F(~ F(p)) & F(p))
      - {name: one, score: 2, text: "[F ~ [F [F p] & [F p]]]"}

  - name: q3
    description: Give an unambiguous grammar for the formulas of q1.
    points: 8
    reference:
      kind: grammar
      rules: {F: F & N | N, N: ~ N | p}
    require: {kind: grammar, unambiguous: true}
    tests:
      - accept: [p, ~~p&p]
      - reject: [p~]
    samples:
      - {name: to the right, score: 8, text: "{kind: grammar, rules: {F: ~ F | p | p & F}}"}
      - {name: the grammar of q1, score: 0, text: "{kind: grammar, rules: {F: F & F | ~ F | p}}"}

  - name: q4
    description: |
      Give FIRST of each nonterminal.
        S → M D        M → - | ε        D → 0 | 1 D
    points: 3
    answer: table
    table: first
    credit: partial
    reference:
      kind: grammar
      rules: {S: M D, M: "- | ε", D: 0 | 1 D}
    samples:
      - {name: right, score: 3, text: "FIRST(S) = {-, 0, 1}\nFIRST(M) = {-, ε}\nFIRST(D) = {0, 1}"}
      - {name: forgets that M may be empty, score: [0.5, 1.5], text: "FIRST(S) = {-}\nFIRST(M) = {-}\nFIRST(D) = {0, 1}"}

  - name: q5
    description: |
      Fill in the CYK table of aab.
        S → A S | A B        A → a        B → b
    points: 5
    answer: table
    table: cyk
    input: aab
    credit: partial
    reference:
      kind: grammar
      rules: {S: A S | A B, A: a, B: b}
    samples:
      - {name: right, score: 5, text: "A | A | B\n∅ | S\nS"}
      - {name: stops after the first row, score: [2, 4], text: "1,1: A\n2,2: A\n3,3: B"}
