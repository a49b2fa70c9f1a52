kind: pcf
name: ends-by-name
description: A term that ends by name but not by value, because its endless argument is never used.
definitions:
  forever: fixfun again n -> again n
  first: fun x y -> x
strategy: name
input: first 7 (forever 0)
tests:
  - {output: 7, steps: 2}
  - {with: {strategy: need}, output: 7}
  - {with: {strategy: normal}, output: 7}
  - {with: {strategy: value}, verdict: loop}
  - name: an argument that is used must end under any strategy
    input: first (forever 0) 7
    verdict: loop
