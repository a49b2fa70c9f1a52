kind: dfs # error unknown-kind@7 "did you mean"
---
kind: turing # error unknown-kind "dtm"
---
knid: dfa # error unknown-key@1 "kind"
---
start: q # error missing-key "kind"
---
kind: regex
version: 2 # error later-version "version 2"
novelty: 1
---
kind: dfa # error missing-key "start"
accept: q
rules: []
---
kind: dfa
init: p # error unknown-key "start"
final_states: [p] # error unknown-key "accept"
colour: red # error unknown-key "the keys here are"
rules:
  - {read: a} # error missing-key "from"
  - {from: p, read: a, to: [p, q]} # error nondeterministic "kind: nfa"
---
KIND: Regex # warning key-spelling
pattern: a
Limits: {Steps: 1e3} # warning key-spelling@1 # warning key-spelling@10
---
kind: regex
pattern: [a-c] # error wrong-type "'[a-c]'"
---
kind: regex
pattern: a
Pattern: b # error duplicate-key "twice"
---
kind: regex
pattern: #
# ^error needs-quotes "'#'"
---
kind: regex
pattern: a
input:
# ^error no-value
---
kind: regex
pattern: a
limits: {steps: many, seconds: 0, memory: 3} # error bad-value@17 # error bad-value@32 # error bad-value@43
tests:
  - input: a # error empty-test
  - accept: [] # error empty-test
  - {accept: a, output: b} # error mixed-test
  - verdict: accepts # error bad-value "did you mean"
  - steps: -1 # error bad-value "at least 0"
  - steps: many # error wrong-type "a whole number"
---
kind: regex
pattern: a
tests:
  - with: {patern: b} # error unknown-key "pattern"
    accept: a
  - with: {pattern: (b} # error syntax@21
    accept: a
  - equivalent: nowhere.yaml # error unreadable "no such file"
---
kind: suite
name: itself
machine: shape.yaml#itself # error call-cycle
---
kind: suite
machine: shape.yaml#itslef # error unknown-name "did you mean"
---
kind: dfa
start: p
rules:
  p: a:q # error wrong-type "space after each colon"
---
kind: tag
delete: 2
rules: # error wrong-type "arrow"
  a -> bc
---
kind: regex
pattern: [a,b]
# ^error wrong-type "'[a,b]'"
---
kind: regex
pattern: a
tests:
  - reject: [&a, b] # error needs-quotes "'&a'"
