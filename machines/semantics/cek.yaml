kind: semantics
name: cek
description: An abstract machine for the lambda calculus by value, with a control, an environment and a continuation.
syntax: |
  n ::= integer
  x ::= name
  e ::= n | x | λx. e | e e | e + e
  v ::= n | ⟨x, e, ρ⟩
  c ::= e | v
  ρ ::= map x v
  κ ::= done | argument(e, ρ, κ) | call(v, κ) | addend(e, ρ, κ) | add(v, κ)
precedence: |
  left e e
  left e + e
binders: |
  λx. e binds x in e
judgements:
  step:
    form: c, ρ, κ ⟼ c', ρ', κ'
    out: [c', ρ', κ']
    start: e, {}, done
    final: v, _, done
rules: |
  --------------------- variable
  x, ρ, κ ⟼ ρ(x), {}, κ

  ------------------------------ close
  λx. e, ρ, κ ⟼ ⟨x, e, ρ⟩, {}, κ

  --------------------------------------- function
  e1 e2, ρ, κ ⟼ e1, ρ, argument(e2, ρ, κ)

  ------------------------------------------ argument
  v, _, argument(e, ρ, κ) ⟼ e, ρ, call(v, κ)

  ----------------------------------------- call
  v, _, call(⟨x, e, ρ⟩, κ) ⟼ e, ρ[x ↦ v], κ

  --------------------------------------- left
  e1 + e2, ρ, κ ⟼ e1, ρ, addend(e2, ρ, κ)

  --------------------------------------- right
  v, _, addend(e, ρ, κ) ⟼ e, ρ, add(v, κ)

  where n = n1 + n2
  ---------------------------- add
  n2, _, add(n1, κ) ⟼ n, {}, κ
tests:
  - input: (λy. y + 1) 2
    output: 3
    trace: |
      (λy. y + 1) 2, {}, done
      λy. y + 1, {}, argument(2, {}, done)
      ⟨y, y + 1, {}⟩, {}, argument(2, {}, done)
      2, {}, call(⟨y, y + 1, {}⟩, done)
      y + 1, {y: 2}, done
      ...
      3, {}, done
  - {input: (λf. f f) λf. f f, verdict: loop}
  - {input: 1 2, verdict: stuck}
