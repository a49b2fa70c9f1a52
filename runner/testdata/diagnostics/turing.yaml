kind: dtm
name: slips-in-rules
start: s
accept: y
head: middle # error bad-value "first, last"
rules:
  - {from: s, read: a, move: 0} # error bad-value@30 "write S for stay"
  - {from: s, read: b, move: rihgt} # error bad-value "right"
  - {from: s, read: c, move: U} # error bad-value "needs a grid"
  - {from: s, read: ε, to: y} # error empty-symbol "the blank is"
  - {from: s, read: d, write: λ} # error empty-symbol
  - {from: s, read: e, write: other} # error bad-value "write same"
  - {from: s, read: f, write: [x, y]} # error tape-count "tapes: 2"
  - {from: s, read: []} # error bad-value
  - {from: s, read: g, except: h} # error bad-value "narrows other"
  - {from: s, read: [i, a], to: y} # error nondeterministic "lines 7 and 16"
---
kind: dtm
name: several-tapes
tapes: 2
start: s
rules:
  - {from: s, read: a} # error tape-count
  - {from: s, read: [b, b], move: R} # error tape-count "S for a tape"
  - {from: s, read: [[c, other], c]} # error bad-value "second rule"
  - {from: t, read: [a, other]}
  - {from: t, read: [other, b]} # error nondeterministic "goes before both"
  - {from: u, read: [a, other]}
  - {from: u, read: [other, b]}
  - {from: u, read: [a, b]}
---
kind: ntm
name: declared
states: [s, y]
alphabet: [a]
start: s
accept: y
halt: y # error halt-and-verdict
rules:
  - {from: s, read: a, write: X}
  - {from: s, read: [X, _], to: z} # error unknown-state
  - {from: s, read: x} # error unknown-symbol "no rule writes it"
  - {from: s, read: □} # error unknown-symbol "meant as the blank"
---
kind: dtm
name: likely-slips
start: s
accept: y
rules:
  - {from: s, read: "0,1", move: R} # warning suspect-symbol "[0, 1]"
  - {from: s, read: Other, move: R} # warning suspect-symbol "lower case"
  - {from: s, read: □, to: y} # warning not-the-blank
  - {from: y, read: a} # warning rule-never-fires
  - {from: lost, read: a} # warning unreachable-state
---
kind: dtm
name: grid
tape: grid
blank: "" # error bad-value
start: s
rules:
  - {from: s, read: /} # error bad-value "separates the rows"
---
kind: dtm
name: bad-calls
start: a
accept: d
calls:
  a: {machine: {kind: dtm, tapes: 2, start: s, accept: s}, then: b} # error bad-call "2 tapes"
  b: {machine: {kind: dtm, tape: half, start: s, accept: s}, then: c} # error bad-call "tape: half"
  c: {machine: no-such-machine.yaml, then: d} # error unreadable
  d: {machine: {kind: dtm, start: s, accept: s}, then: e} # error bad-call "is a call"
  e: {then: a, machine: {kind: ntm, start: s, accept: y, rules: [{from: s, read: a}, {from: s, read: a, to: y}]}} # error bad-call "nondeterministic"
rules:
  - {from: a, read: x} # error call-has-rules
---
kind: dtm
name: calls-without-a-step
start: a
calls:
  a: {machine: {kind: dtm, start: s, accept: s}, then: a} # error call-cycle "without a step"
---
kind: dtm
name: call-with-no-end
start: a
calls:
  a: {machine: {kind: dtm, start: s}, then: a} # warning call-never-returns
---
kind: dtm
name: a-textbook-blank
start: s
rules:
  - {from: s, read: 0, write: "1,R"} # warning suspect-symbol "a key of its own"
  - {from: s, read: 1, write: blank} # warning not-the-blank "does not erase"
  - {from: s, read: 01} # warning suspect-symbol "one cell"
  - {from: s, read: B, write: B, to: q_accept} # warning not-the-blank "blank: "
accept: q_accept
---
kind: dtm
name: b-as-a-marker
start: s
rules:
  - {from: s, read: [b, B], write: B, move: R}
  - {from: s, read: _, to: accept} # warning no-accept-state "accept: [accept]"
---
kind: dtm
name: tapes-left-out
start: s
alphabet: [a]
rules:
  - {from: s, read: [a, _], write: [a, a], move: [R, R]} # error tape-count "tapes: 2"
  - {from: s, read: [_, _], write: [a, a], move: [L, L]}
---
kind: dtm
name: choices
start: s
alphabet: [a]
rules:
  - {from: s, read: a, write: X, to: [s, t]} # error nondeterministic "kind: ntm"
  - {from: t, read: a, to: []} # error bad-value "no state"
  - {from: t, read: x} # error unknown-symbol "did you mean"
  - {from: t, read: B} # error unknown-symbol "meant as the blank"
