kind: lambda
name: definitions
definitions:
  OPEN: λx. y
  "+": λm n f x. m f (n f x)
  ID: λx. x
tests:
  - {name: a definition's free variable is not captured, input: λy. OPEN, output: λa b. y}
  - {name: a parameter hides a definition, input: λID. ID a, output: λf. f a}
  - {name: expanding is no step, input: ID, steps: 0}
  - {name: a let is a step, input: let a = b; c = a in c, output: b, steps: 2}
  - {name: a let is not recursive, input: let a = a a in a, output: a a}
  - {input: + 2 3, output: 5}
---
kind: lambda
name: letters
names: letters
definitions:
  not: λpab.pba
  TRUE: λab.a
tests:
  - {input: notTRUE, output: λab.b}
  - {input: (λn.not n)TRUExy, output: y}
  - {input: (λxy.xy)y, output: λz.yz}
  - {input: (λxy.xy)y, output: λy1. y y1}
  - {input: 2fx, output: f(fx)}
---
kind: lambda
name: strategies
definitions:
  OMEGA: (λx. x x) (λx. x x)
  ID: λx. x
tests:
  - {with: {strategy: name}, input: (λx. x (λy. x)) (ID ID), output: λy. ID ID}
  - {with: {strategy: need}, input: (λx. x (λy. x)) (ID ID), output: λy. ID}
  - {with: {strategy: need}, input: (λx. x (λy. x)) (ID ID), output: λy. ID, steps: 3}
  - {with: {strategy: name}, input: x OMEGA, output: x OMEGA}
  - {with: {strategy: value}, input: x OMEGA, verdict: loop}
  - {with: {strategy: value}, input: (λy. y y) (x (ID a)), output: x a (x a)}
  - name: a redex that appears under a λ only after a call
    with: {strategy: applicative}
    input: (λz. done) ((λx y. x x) (λx. x x))
    verdict: loop
  - name: a run that ends on its last allowed step
    input: ID (ID a)
    limits: {steps: 2}
    output: a
  - {input: ID (ID a), limits: {steps: 1}, verdict: limit}
  - {input: OMEGA, limits: {steps: 5}, verdict: loop}
  - {with: {strategy: need}, input: (λf. (λx. f (x x)) (λx. f (x x))) ID, verdict: loop, trace: ["..."]}
---
kind: lambda
name: decoding
definitions:
  TRUE: λa b. a
  PAIR: λa b f. f a b
  NIL: PAIR TRUE TRUE
  CONS: λx l. PAIR 0 (PAIR x l)
  OMEGA: (λx. x x) (λx. x x)
decode: list(number)
charset: "a ,"
tests:
  - {input: PAIR TRUE OMEGA, output: []}
  - {name: the stepper meets a loop that is not needed, input: PAIR TRUE OMEGA, output: [], steps: 3}
  - {input: CONS 1 OMEGA, verdict: loop}
  - {with: {take: 1}, input: CONS 1 OMEGA, output: [1]}
  - {with: {take: 1, strategy: value}, input: CONS 1 OMEGA, verdict: loop}
  - {with: {take: 0}, input: CONS 1 NIL, output: []}
  - {input: CONS 1 (CONS 2 NIL), output: "[ 1,2 ]"}
  - {input: CONS TRUE NIL, verdict: stuck}
  - {input: PAIR 2 NIL, verdict: stuck}
  - {name: an item may not use the pair's own argument, input: λf. f 0 (PAIR (λg x. f x) NIL), verdict: stuck}
  - {with: {decode: list(list(boolean))}, input: CONS NIL (CONS (CONS TRUE NIL) NIL), output: [[], [true]]}
  - {with: {decode: text}, input: CONS 0 (CONS 2 (CONS 1 (CONS 0 NIL))), output: "a, a"}
  - {with: {decode: text}, input: NIL, output: ""}
  - {with: {decode: text}, input: CONS 3 NIL, verdict: stuck}
  - {with: {decode: number}, input: 0 2, output: 1}
  - {with: {decode: number}, input: x, verdict: stuck}
  - {with: {decode: boolean}, input: 1, verdict: stuck}
---
kind: lambda
name: applicative-order
strategy: applicative
tests:
  - {name: one redex in two places is no loop, input: "(λx. y) z ((λx. y) z)", output: y y}
  - {name: a part that is thrown away must end too, input: "(λx. y) (λz. (λx. x x) (λx. x x))", verdict: loop}
