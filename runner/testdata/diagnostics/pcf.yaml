kind: pcf
name: names
definitions:
  double: fun count -> 2 * cuont # error unknown-variable@28 "did you mean "count"?"
  four: duoble 2 # error unknown-variable@9 "did you mean "double"?"
  open: fun x -> y + z + y # error unknown-variable@18 "must be closed" # error unknown-variable@22
  fact: fun n -> n * fact (n - 1) # error recursive-definition@22 "fix fact fun n"
  early: late + 1 # error later-definition@10
  late: 1
  triple n: 3 * n # error bad-value@3 "parameters go after the colon" # error unknown-variable
  fix: 1 # error bad-value@3
---
kind: pcf
name: habits
definitions:
  a: if 0 then 1 else 2 # error unknown-variable@6 "ifz n then"
  b: \x. x # error syntax@6 "fun x ->"
  c: λx. x # error unknown-variable@6 "fun x ->"
  d: fun x => x # error syntax@12 "fun x ->"
  e: fun n -> ifz n = 0 then 1 else 2 # error syntax@21 "no comparisons"
  f: fun n -> ifz n thn 1 else 2 # error unknown-variable@21 "did you mean "then"?"
  g: fun n -> ifz n then 1 # error syntax "both branches"
  h: let rec f n = 1 in f # error syntax@10 "fixfun"
  i: fix f -> f # error syntax@12 "no arrow"
  j: fun n -> 2n # error syntax@16 "2 * n"
  k: 1 + -1 # error syntax@10 "negative"
  l: 2 * (1 + 2 # error syntax@10 "never closed"
  m: fun in -> 1 # error syntax@10 "keyword"
  n: 7 % 2 # error syntax@8 "remainder"
  o: fix f (fun n -> f n) 3 # warning fix-takes-arguments@6 "bracket the whole fix"
---
kind: pcf
name: pair
strategy: need
evaluator: rational # error bad-value@12 "evaluator: environment"
---
kind: pcf
name: inputs
definitions: {double: fun n -> n + n}
input: doubel 2 # error unknown-variable@8 "double"
