kind: grammar
name: words-without-rules
rules:
  S: aSb | aB | Epsilon # warning undefined-nonterminal@13 "B" # warning undefined-nonterminal@17 "written ε"
---
kind: grammar
name: names-without-rules
rules:
  E: Term + E | Trem | Expr # warning undefined-nonterminal "did you mean" # warning undefined-nonterminal "E x p r"
  Term: x E' | <digit> # warning undefined-nonterminal "the prime" # warning undefined-nonterminal "<digit>"
---
kind: grammar
name: textbook-words-are-no-slips
rules:
  S: Sabc | Aaa | abc | 'X' | S'
  S': A'b'A | eps
  A: 01
---
kind: grammar
name: split-words
rules:
  S: A B 'id' | id # warning split-word "elsewhere"
  A: 'num' # warning split-word "YAML takes"
  B: [a | b, c] # warning bar-in-list
---
kind: grammar
name: empty
rules:
  S: a S # warning empty-language
---
kind: grammar
name: useless
rules:
  S: a | A B | a # warning duplicate-rule@16
  A: a A # warning useless-symbol "derives no word"
  B: b # warning useless-symbol "only together"
  C: c # warning useless-symbol "cannot be reached"
---
kind: grammar
name: mistakes
start: Start # error unknown-symbol "has no rule"
alphabet: [a, id]
rules:
  S: a id | ab | Epsilon # error unknown-symbol@14 # error unknown-symbol "written ε"
  noun phrase: a # error bad-value "one symbol on its left"
  C: a 'b # error syntax@8 "never closed"
  D: # error bad-value "nothing after it"
---
kind: grammar
name: only-rule-is-a-map
rules:
  S: {a: b} # error wrong-type
---
kind: grammar
name: no-rules
rules: {} # error bad-value
---
kind: grammar
name: tokens
alphabet: [a] # error bad-value
tokens:
  number: '[0-9]+'
  open: ( # error syntax
rules:
  S: nubmer | S + S # error unknown-symbol "did you mean" # error unknown-symbol "tokens"
---
kind: grammar
name: terminals
alphabet: [S, id, ' ']
rules: # warning unmatchable-terminal
  S: id ' ' 'S' # warning name-clash
---
kind: lexer
name: shadowed
tokens:
  name: '[a-z]+'
  if: if # warning unmatchable-token "above"
  gap: '[ ]' # warning unmatchable-token "white space"
---
kind: lexer
name: badly-named
tokens:
  two words: a # error bad-value
---
kind: grammar
name: other-notations
rules:
  S: -> a T | b # warning arrow-in-rule "the colon"
  T: T "+" T | T => T | "a"T"b" | x # warning split-word "write '+'"
