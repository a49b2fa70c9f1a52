# Cases at the edges of each key. The results were worked out from the format's rules.
kind: dtm
name: exactly-at-the-limit
start: s
accept: y
rules:
  - {from: s, read: a, move: right}
  - {from: s, read: _, move: Stay, to: y}
tests:
  - {input: aa, limits: {steps: 3}, verdict: accept, steps: 3}
  - {input: aaa, limits: {steps: 3}, verdict: limit, steps: 3, details: {head: 3}}
  - {input: aaab, limits: {steps: 3}, verdict: reject, steps: 3, details: {word: b}}
  - {input: ε, verdict: accept, output: "", steps: 1}
  - {input: a_a, verdict: accept, output: a_a, details: {head: 1, marks: 2, word: ""}}
  - {input: baa, with: {head: 1}, verdict: accept, steps: 3}
  - {input: b, with: {head: 4}, trace: ["s, b___(_)", "y, b___(_)"]}
  - {input: "", with: {head: last}, details: {head: 0}}
  - {input: b, with: {start: y}, verdict: accept, steps: 0}
  - {input: a, with: {accept: []}, verdict: reject}
---
kind: dtm
name: when-states-decide
start: s
accept: y
reject: n
halt: h
accept-on: halt
rules:
  - {from: s, read: a, move: R, to: y}
  - {from: y, read: a, move: R, to: n}
  - {from: n, read: a, move: R, to: y}
  - {from: y, read: b, to: h}
tests:
  - accept: [a, aaa]
  - reject: ["", aa]
  - {input: ab, verdict: halt, steps: 2}
  - {input: aa, with: {accept-on: entry}, verdict: accept, steps: 1}
---
kind: dtm
name: other-blanks
blank: [□, " "]
start: s
rules:
  - {from: s, read: other, except: [□, x], write: _, move: R}
tests:
  - {input: ab c, verdict: halt, output: __□c, details: {marks: 3}}
  - {input: axb, output: _xb, steps: 1}
---
kind: dtm
name: reserved-words-as-symbols
alphabet: [other, same]
start: s
rules:
  - {from: s, read: other, write: same, move: R}
tests:
  - input: other other same
    output: same same same
    trace: ["s, (other) other same", "...", "s, same same (same)"]
---
kind: dtm
name: long-markers
start: s
rules:
  - {from: s, read: other, write: seen, move: R}
  - {from: s, read: x, write: seen, move: R}
  - {from: s, read: seen, move: R}
  - {from: s, read: _, move: L, to: end}
tests:
  - {input: xyz, output: seen seen seen, steps: 4}
  - {input: x seen, output: seen seen}
---
kind: dtm
name: half-tape
tape: half
start: s
accept: y
rules:
  - {from: s, read: a, write: b, move: L}
  - {from: s, read: b, move: L, to: t}
  - {from: t, read: b, to: y}
  - {from: s, read: c, move: L}
tests:
  - {input: a, verdict: accept, steps: 3, details: {head: 0}}
  - {input: c, verdict: loop}
  - {input: acccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc, with: {head: last}, verdict: accept}
---
kind: dtm
name: grid-rows
tape: grid
start: s
rules:
  - {from: s, read: a, write: X, move: down}
  - {from: s, read: _, write: Y, move: U, to: end}
tests:
  - input: ab/a/abc
    output: Xb_/X__/Xbc/Y__
    details: {head: 0, row: 2, word: Xbc, marks: 7}
  - {input: ab/a/abc, output: Xb/X/Xbc/Y}
  - {input: b/ba, with: {head: last}, output: b_/bX/_Y}
  - {input: a/b, trace: ["s, (a)/b", "s, X/(b)"]}
---
kind: dtm
name: fewer-wildcards-first
tapes: 2
start: s
rules:
  - {from: s, read: [other, other], write: [2, same], to: end}
  - {from: s, read: [[a, b], other], write: [1, same], to: end}
  - {from: s, read: [a, _], write: [0, x], to: end}
tests:
  - {input: a, trace: ["s, (a) | (_)", "end, (0) | (x)"]}
  - {input: b, output: 1}
  - {input: z, output: 2}
---
kind: dtm
name: calls-in-place
start: skip
accept: y
calls:
  skip:
    then: check
    machine:
      kind: dtm
      blank: B
      start: s
      accept: ok
      reject: bad
      rules:
        - {from: s, read: a, move: R}
        - {from: s, read: [b, B], to: ok}
        - {from: s, read: c, to: bad}
rules:
  - {from: check, read: b, move: R, to: skip}
  - {from: check, read: _, to: y}
tests:
  - input: ab
    trace: ["skip.s, (a)b", "skip.s, a(b)", "check, a(b)", "skip.s, ab(_)", "check, ab(_)", "y, ab(_)"]
  - {input: ac, verdict: reject, details: {state: skip.bad}}
  - {input: az, verdict: reject, details: {state: skip.s}}
---
kind: dtm
name: sweeps-for-ever
start: r
rules:
  - {from: r, read: 1, move: R}
  - {from: r, read: _, write: 1, move: L, to: l}
  - {from: l, read: 1, move: L}
  - {from: l, read: _, write: 1, move: R, to: r}
tests:
  - {input: "", verdict: loop}
---
kind: ntm
name: no-branch-accepts
start: s
accept: y
rules:
  - {from: s, read: a, to: circle}
  - {from: s, read: a, to: stuck}
  - {from: s, read: b, to: circle}
  - {from: s, read: b, write: a, to: circle}
  - {from: s, read: c, to: stuck}
  - {from: s, read: c, to: away}
  - {from: s, read: d, to: scribble}
  - {from: circle, read: other}
  - {from: away, read: other, write: x, move: L}
  - {from: scribble, read: other, write: 0, move: R}
  - {from: scribble, read: other, write: 1, move: R}
tests:
  - {name: one branch stops and one circles, input: a, verdict: reject}
  - {name: every branch circles, input: b, verdict: loop}
  - {name: one branch drifts away, input: c, verdict: loop}
  - {input: c, trace: ["s, (c)", "...", "away, (_)xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx", "..."]}
  - {name: the branches never run out, input: d, limits: {steps: 10}, verdict: limit, steps: 10}
  - {input: b, trace: ["s, (b)", "circle, (a)", "circle, (a)", "circle, (a)", "..."]}
---
kind: ntm
name: only-computes
start: s
rules:
  - {from: s, read: a, move: R}
  - {from: s, read: a, write: b, to: end}
tests:
  - {input: aaa, verdict: halt, output: baa, steps: 1}
---
kind: ntm
name: a-list-of-next-states
start: s
accept: y
rules:
  - {from: s, read: a, move: R, to: [s, t]}
  - {from: s, read: b, move: R}
  - {from: t, read: _, to: y}
tests:
  - accept: [a, aba]
  - reject: ["", ab]
