kind: lambda
name: streams
description: Endless lists, of which only the items that are printed are ever worked out.

definitions:
  PAIR: λa b f. f a b
  CONS: λx l. PAIR (λa b. b) (PAIR x l)
  # OPEN s f gives f the first item of s and the rest.
  OPEN: λs. s (λempty cell. cell)
  Y: λf. (λx. f (x x)) (λx. f (x x))
  PLUS: λm n f x. m f (n f x)
  FROM: Y (λfrom n. CONS n (from (PLUS 1 n)))
  MAP: λf. Y (λmap s. OPEN s (λx rest. CONS (f x) (map rest)))
  FIBONACCI: Y (λnext a b. CONS a (next b (PLUS a b))) 0 1

input: FIBONACCI
decode: list(number)
take: 10

tests:
  - output: [0, 1, 1, 2, 3, 5, 8, 13, 21, 34]
  - {with: {take: 3}, input: FROM 7, output: [7, 8, 9]}
  - {with: {take: 5}, input: MAP 2 (FROM 1), output: [1, 4, 9, 16, 25]}
