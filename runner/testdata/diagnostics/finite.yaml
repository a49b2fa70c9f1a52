kind: dfa
name: choices
start: [p, q] # error nondeterministic@12 "use kind: nfa"
accept: q
rules:
  - {from: p, read: a, to: q}
  - {from: p, read: [b, a], to: p} # error nondeterministic "on lines 6 and 7"
  - {from: q, read: ε, to: p} # error nondeterministic@21 "use kind: nfa"
  - {from: q, read: a, to: [p, q]} # error nondeterministic "more than one state"
  - {from: q, read: b}
  - {from: q, read: b, to: q} # error duplicate-rule "lines 10 and 11"
  - {from: q, read: []} # error bad-value "reads no symbol"
---
kind: dfa
name: undeclared
states: [even, odd]
alphabet: [0, 1]
start: even
accept: even
rules:
  even: {0: even, 1: od} # error unknown-state@22 "odd"
  odd: {0: odd, l: even} # error unknown-symbol@17
---
kind: dfa # warning no-accept-state
name: slips
alphabet: [a, b, c]
start: start
rules:
  start: {a: start, b: start, c: middle}
  middle: {a: strat} # warning missing-move@3 "or" # warning dead-end-state "start" # warning missing-move@15
  island: {a: start, b: start, c: start} # warning unreachable-state
---
kind: nfa
name: symbols
start: p
accept: p
rules:
  - {from: p, read: [a, b]}
  - {from: p, read: "a,b"} # warning suspect-symbol "read: [a, b]"
  - {from: p, read: ab} # warning suspect-symbol "put a state between them"
  - {from: p, read: 0-9} # warning suspect-symbol "no ranges"
  - {from: p, read: other} # warning suspect-symbol "Turing"
  - {from: p, read: " "} # warning suspect-symbol "spaces only separate"
  - {from: p, read: coin}
  - {from: p, read: b} # warning duplicate-rule
---
kind: nfa
name: nothing-wrong
alphabet: [a, b, ab]
start: p
accept: q
rules:
  p: {a: [p, q], b: [], ab: r}
  q:
  r: {}
---
kind: nfa
name: no-start
start: [] # error bad-value "no start state"
rules: []
---
kind: mealy
name: two-outputs
start: p
rules:
  - {from: p, read: a, emit: x}
  - {from: p, read: a, emit: y} # error nondeterministic "two rules"
---
kind: moore
name: silent-state
start: p
emit: {p: x}
rules:
  p: {a: q} # warning missing-output
  q: {a: p}
---
kind: regex
pattern: a(b|(c)d # error syntax@11 "never closed"
---
kind: regex
pattern: ab)c # error syntax@12 "closes nothing"
---
kind: regex
pattern: a|*b # error syntax@12 "nothing to repeat"
---
kind: regex
pattern: '{a,b}*' # error syntax@11 "a choice is (a|b)"
---
kind: regex
pattern: a{3,2} # error syntax@11 "{2,3}"
---
kind: regex
pattern: a{,2} # error syntax@11 "{0,5}"
---
kind: regex
pattern: x[z-a] # error syntax@12 "a-z"
---
kind: regex
pattern: x[ab # error syntax@11 "never closed"
---
kind: regex
pattern: ab\ # error syntax@12 "quotes nothing"
---
kind: regex
pattern: ((a{1000}){1000}){1000} # error too-large@27 "pattern size limit"
---
kind: regex
alphabet: [a, b]
pattern: (a|c)*[x-z] # error unknown-symbol@13 # error unknown-symbol@17 "range"
---
kind: regex
alphabet: [coin, push]
pattern: (coin psuh)* # error unknown-symbol@16 "push"
---
kind: regex
pattern: (0+1)*00 # warning plus-as-union@12 "syntax: textbook"
---
kind: regex
pattern: ab + ba # warning plus-as-union@13
---
kind: regex
pattern: a+b+(c+d+)*
---
kind: regex
syntax: standard
pattern: (a+b)*
---
kind: regex
pattern: ^\d+$ # warning plain-character@10 "whole input" # warning plain-character@11 "[0-9]" # warning plain-character@14
---
kind: regex
syntax: textbook
pattern: ab? # warning plain-character@12 "only repetition"
---
kind: nfa
name: free-move-misspelt
start: p
accept: q
rules:
  - {from: p, read: lambda, to: q} # warning suspect-symbol "write ε"
---
kind: regex
name: operators-spelt-in-letters
pattern: (0 U 1)(eps|0)steps # warning plain-character@13 "for union" # warning plain-character@18 "is ε"
