# Edge cases of the format. The results are model-labelled.
kind: nfa
name: declared-epsilon-is-a-symbol
alphabet: [ε, eps]
start: p
accept: r
rules:
  p: {ε: q}
  q: {λ: r, eps: q}
tests:
  - accept: [ε, ε eps eps]
  - reject: ["", λ, eps]
---
kind: nfa
name: order-of-names
start: q1
accept: q10
rules:
  q1: {a: [q10, q2]}
  q2: {}
tests:
  - input: axa
    verdict: reject
    steps: 2
    trace: ["{q1}, axa", "{q2, q10}, xa", "{}, a"]
---
kind: dfa
name: longest-symbol-first
alphabet: [i, id, "|"]
start: p
accept: q
rules:
  p: {id: q, i: p, "|": p}
  q: {"|": p, i: p, id: p}
tests:
  - accept: [id|id, "  iid ", i id]
  - reject: [i d, idi]
  - input: id|id
    limits: {steps: 1}
    trace: ["p, id | id", "q, | id", "p, id", "q, ε"]
---
kind: dfa
name: space-is-a-symbol
start: p
accept: q
rules:
  p: {" ": q}
tests:
  - accept: [" "]
  - reject: ["", "  ", ε]
---
kind: mealy
name: stuck-transducer
start: p
rules:
  - {from: p, read: a, emit: 01}
  - {from: p, read: b, to: q, emit: ε}
tests:
  - {input: aab, verdict: halt, output: 0101, steps: 3}
  - input: aba
    verdict: reject
    trace: ["p, aba, ε", "p, ba, 01", "q, a, 01"]
---
kind: moore
name: start-emits-first
start: p
emit: {p: x, q: ""}
rules:
  p: {a: q}
  q: {a: p}
tests:
  - {input: aa, trace: ["p, aa, x", "q, a, x", "p, ε, xx"]}
---
kind: regex
name: operators
pattern: a{2}b{1,}c{0,2}
tests:
  - accept: [aab, aabbbcc]
  - reject: [ab, aa, aabccc]
  - {with: {pattern: 'a{0}|b{ 2, 3 }'}, accept: ["", bb, bbb], reject: [a, b]}
  - {with: {pattern: '.[^a-c]'}, accept: [ad, "é🙂", "  "], reject: [ab, a]}
  - {with: {pattern: '.[^a]', alphabet: [a, b]}, accept: [ab, bb], reject: [cb, ac]}
  - {with: {pattern: 'a b\ c[ ]'}, accept: ["ab c "], reject: [abc, a b c]}
  - {with: {pattern: '[-+*][a\]-]\.\\'}, accept: ['-].\', '*-.\'], reject: ['+ax\']}
  - {with: {pattern: '|aλ|'}, accept: ["", ε, a], reject: [aλ]}
  - {with: {pattern: ''}, accept: [""], reject: [a]}
  - {with: {pattern: '\ε'}, accept: [ε], reject: [""]}
  - {with: {pattern: 'ε()', alphabet: [ε]}, accept: [ε], reject: [""]}
  - {with: {pattern: '[α-ω]'}, accept: [ε, λ, β], reject: ["", a]}
  - {with: {pattern: 'a∪b|c+d*', syntax: textbook}, accept: [a, b, c, "", dd], reject: [cc, cd]}
  - {with: {pattern: '(coin+ push)* .?', alphabet: [coin, push]}, accept: [coin coin push push], reject: [push push]}
