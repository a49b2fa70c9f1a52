kind: pcf
name: order-of-evaluation
definitions:
  endless: fix x x
tests:
  - {name: the argument comes before the call fails, input: 1 endless, verdict: loop}
  - {with: {strategy: name}, input: 1 endless, verdict: stuck}
  - {name: the right operand too, input: (fun x -> x) + endless, verdict: loop}
  - {name: the left operand fails first, input: 1 / 0 + endless, verdict: stuck, details: {subterm: 1 / 0}}
  - {with: {strategy: normal}, input: 1 / 0 + endless, verdict: loop}
  - {with: {strategy: normal}, input: fun x -> 1 / 0 + (1 + 1), output: fun x -> 1 / 0 + 2}
  - {with: {strategy: normal}, input: ifz (fun x -> x) then 1 + 1 else 0, verdict: stuck, steps: 1}
  - {input: let x = 1 / 0 in 2, verdict: stuck}
  - {with: {strategy: need}, input: let x = 1 / 0 in 2, output: 2, steps: 1}
  - {input: ifz (fun x -> x) - 1 then 1 else 2, verdict: stuck, details: {subterm: (fun x -> x) - 1}}
---
kind: pcf
name: function-results
tests:
  - {input: fixfun f x -> f x, output: fun y -> (fix g fun z -> g z) y, steps: 1}
  - {input: (fun x -> fun y -> x) (1 + 2), output: fun y -> 3}
  - {with: {strategy: name}, input: let x = 1 + 2 in ifz x then 0 else fun y -> x, output: fun y -> 1 + 2}
  - {with: {strategy: need}, input: let x = 1 + 2 in ifz x then 0 else fun y -> x, output: fun y -> 3}
  - {with: {strategy: need}, input: let x = 1 + 2 in fun y -> x, output: fun y -> 1 + 2}
  - {with: {strategy: normal}, input: fun y -> (fun x -> fun y -> x) y, output: fun a -> fun b -> a}
  - {with: {strategy: normal}, input: fun y y1 -> (fun x y -> x y1 y) y, output: fun a b c -> a b c}
---
kind: pcf
name: fix-of-no-function
input: (fix f let k = 2 in fun n -> ifz n then 0 else k + f (n - 1)) 4
tests:
  - output: 8
  - {with: {evaluator: recursive-closure}, output: 8}
  - {with: {evaluator: rational}, output: 8}
  - {with: {evaluator: rational}, input: fix x 3, output: 3}
  - {with: {evaluator: rational}, input: fix x x + 1, limits: {steps: 1000}, verdict: limit}
---
kind: pcf
name: arithmetic
tests:
  - {input: 10 - 3 - 2, output: 5}
  - {input: 1 - 2 + 3, output: 3}
  - {input: 7 / 2 * 2, output: 6}
  - {input: 9223372036854775807 + 1, output: 9223372036854775808}
  - {input: 4294967296 * 4294967296 / 4294967296, output: 4294967296}
  - {input: ifz 18446744073709551616 - 18446744073709551616 then 1 else 2, output: 1}
  - {input: ifz 18446744073709551616 - 1 then 1 else 2, output: 2}
  - {input: 5 - 18446744073709551616, output: 0}
  - {input: (fixfun f n -> ifz n then 0 else let m = n - 1 in f m + m) 10, output: 45}
  - {input: (fixfun f n -> f (n * n)) 2, verdict: limit}
---
kind: pcf
name: steps-and-loops
definitions:
  two: 1 + 1
tests:
  - {name: a definition is free but its work is not, input: two + two, output: 4, steps: 3}
  - {name: a variable hides a definition, input: (fun two -> two) 5, output: 5}
  - {input: 1 + 2 + 3, limits: {steps: 2}, output: 6, steps: 2}
  - {input: 1 + 2 + 3, limits: {steps: 1}, verdict: limit, steps: 1}
  - {input: fix x x, verdict: loop, trace: [fix x x, fix x x, fix x x, fix y y]}
  - name: by need a term counts as met again though its cells are new
    with: {strategy: need, evaluator: small-step}
    input: (fixfun f x -> ifz x then f (x * 1) else 1) (0 + 0)
    verdict: loop
  - name: a judgement may leave out its rule
    with: {evaluator: big-step}
    input: (fun x -> x) 1
    trace: |
      (fun y -> y) 1 ⇓ 1 [call]
        fun x→x ⇓ fun x→x
        ...
---
kind: pcf
name: an-argument-that-is-used-first
input: (fixfun f n -> ifz n then fun x -> n else f (n - 1)) 1
tests:
  - {with: {strategy: name}, output: "fun x -> 1 - 1"}
  - {with: {strategy: need}, output: "fun x -> 0"}
  - {input: "ifz 0 - 5 then 1 else 2", output: 1}
  - {input: "(fun n -> ifz 2 - n then 1 else 0) 18446744073709551616", output: 1}
  - {input: "(fun n -> ifz 2 - n then 1 else 0) (fun x -> x)", verdict: stuck, details: {subterm: "2 - (fun x -> x)"}}
