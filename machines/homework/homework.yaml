# Grade the sample class with: machinectl grade homework.yaml class
kind: assignment
name: Homework 3
description: A sample assignment; its class of five made-up students is beside it.
limits: {steps: 1000000}
problems:
  - name: ends-in-ab
    description: Give a DFA of at most three states for the words over a and b that end in ab.
    points: 10
    file: q1.*
    reference: solutions/q1.yaml
    require: {kind: dfa, max-states: 3}
    tests:
      - accept: [ab, bab]
    hidden:
      - reject: [abba]

  - name: even-length
    description: Give a pattern or an automaton for the words over a and b of even length.
    points: 5
    file: q2.*
    reference: {kind: regex, pattern: ((a|b)(a|b))*}
    credit: partial

  - name: a-then-b
    description: Give a pushdown automaton or a grammar for aⁿbⁿ, with n from 0.
    points: 10
    file: q3.*
    reference: solutions/q3.yaml
    credit: partial
    tests:
      - accept: ["", aabb]
      - reject: [aab]
    hidden:
      - reject: [abab, abb]

  - name: by-hand
    description: Write out the small steps of x = 2 * 3 + 1, one configuration a line.
    points: 5
    file: q4.*
    answer: trace
    reference: {kind: simple, program: x = 2 * 3 + 1}
