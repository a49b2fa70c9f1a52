kind: grammar
name: empty-parts-multiply-parses
rules:
  S: a S E | b
  E: ε | F F
  F: ε
tests:
  - {input: aaab, details: {parses: 8}}
  - {input: ba, verdict: reject, details: {parses: 0, position: 2}}
---
kind: grammar
name: a-cycle-counts-only-where-it-is-used
rules:
  S: a | A b
  A: A | a
tests:
  - {input: a, details: {parses: 1}}
  - {input: ab, details: {parses: infinite, tree: S(A(a) b)}}
---
kind: grammar
name: steps-do-not-bind
limits: {steps: 1}
rules:
  S: (S)S | eps
  T: []
start: S
tests:
  - with: {rules: {S: [(S)S, ""]}}
    input: (())
    steps: 5
    details: {tree: "S('(' S('(' S(ε) ')' S(ε)) ')' S(ε))"}
  - with: {rules: {S: ε}}
    input: ε
    trace: [S, ε]
  - with: {start: T}
    reject: [""]
---
kind: grammar
name: awkward-terminals
rules:
  S: "' ' | '|' | '''' | 'ε' | 'S' S"
tests:
  - accept: [" ", "|", "'", ε, SS|]
  - reject: ["", S]
---
kind: grammar
name: longest-nonterminal-first
rules:
  E: TE'
  E': +TE' | λ
  T: x
tests:
  - input: x+x
    trace: [E, T E', x E', x + T E', x + x E', x + x]
---
kind: lexer
name: white-space-inside-a-token-stays
tokens:
  text: '"[^"]*"'
  word: '[a-zé]+'
tests:
  - input: " say\n\"a b\"  é "
    output: word text word
    steps: 3
  - input: a ""
    trace: ['a "", ε', '"", word', 'ε, word text']
  - {input: ε, output: ""}
  - {input: é "a, verdict: reject, details: {position: 3}}
---
kind: grammar
name: nonterminals-go-first-inside-a-word
alphabet: [a, b, ab, Ab, id, (, )]
rules:
  S: abS|ab|(id)|Aba
  A: (
tests:
  - accept: [ab, a b ab, ( id ), ( b a]
  - reject: [ab ab, a b, Ab a]
