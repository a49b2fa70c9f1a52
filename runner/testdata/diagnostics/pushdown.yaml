kind: dpda
name: clashes
start: p
accept: p
bottom: Z
rules:
  - {from: p, read: a, pop: Z, push: [A, Z]}
  - {from: p, read: a, pop: Z} # error nondeterministic "lines 7 and 8"
  - {from: p, read: b, pop: A}
  - {from: p, read: b, pop: [A, Z]} # error nondeterministic "whatever lies below"
  - {from: p, read: ε, pop: A, to: q} # error nondeterministic "a free move applies"
  - {from: q, read: [a, ε]} # error nondeterministic "both a free move"
---
kind: npda
name: glued
start: p
accept: p
bottom: Z
rules:
  - {from: p, read: a, pop: Z, push: aZ} # error glued-symbols@38 "[a, Z]"
  - {from: p, read: a, pop: a, push: a a} # error glued-symbols "[a, a]"
  - {from: p, read: b, pop: a, push: ba} # warning glued-symbols "[b, a]"
---
kind: npda
name: never-pushed
start: p
accept: p
rules:
  - {from: p, read: a, push: A}
  - {from: p, read: b, pop: AA} # warning never-pushed "[A, A]"
  - {from: p, read: c, pop: $} # warning never-pushed "bottom: $"
  - {from: p, read: a, push: A} # warning duplicate-rule "line 29"
---
kind: npda # warning no-accept-state "accept-by: empty"
name: accepts-nothing
start: p
rules:
  - {from: p, read: a}
---
kind: npda
name: both-ways-to-accept
start: p
accept: p # warning unused-accept
accept-by: empty
rules: []
---
kind: dpda
name: undeclared
states: [p]
alphabet: [a]
start: p
accept: p
rules:
  - {from: p, read: a, to: q} # error unknown-state
  - {from: p, read: b} # error unknown-symbol
  - {from: p, read: []} # error bad-value
---
kind: npda
name: symbols-that-are-not-what-they-seem
start: p
accept: p
rules:
  - {from: p, read: [a, b], push: A}
  - {from: p, read: 'a,b', pop: A} # warning suspect-symbol "read: [a, b]"
  - {from: p, read: Epsilon, pop: A} # warning suspect-symbol "written ε"
  - {from: p, read: b, push: lambda} # warning suspect-symbol "written ε"
  - {from: p, read: a, pop: Lambda} # warning never-pushed "written ε"
---
kind: dpda
name: top-written-last
start: p
accept: f
bottom: Z
rules:
  - {from: p, read: a, pop: Z, push: [Z, A]} # warning buried-symbol "push: [A, Z]"
  - {from: p, read: b, pop: A, to: q}
  - {from: q, read: ε, pop: Z, to: f}
---
kind: npda
name: left-recursion-buries-nothing
start: p
accept-by: empty
bottom: S
rules:
  - {from: p, read: ε, pop: S, push: [S, a]}
  - {from: p, read: ε, pop: S}
  - {from: p, read: a, pop: a}
