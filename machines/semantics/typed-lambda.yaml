kind: semantics
name: typed-lambda
description: The simply typed lambda calculus with booleans, and its two theorems.
syntax: |
  x ::= name
  T ::= Bool | T → T
  t ::= x | true | false | λx:T. t | t t | if t then t else t
  v ::= true | false | λx:T. t
  Γ ::= map x T
precedence: |
  left  t t
  right T → T
binders: |
  λx:T. t binds x in t
judgements:
  step: {form: t ⟶ t', out: t', final: v}
  type: {form: "Γ ⊢ t : T", out: T, start: "{}, t"}
rules: |
  -------------------- E-Beta
  (λx:T. t) v ⟶ t[v/x]

  t1 ⟶ t1'
  -------------- E-Function
  t1 t2 ⟶ t1' t2

  t ⟶ t'
  ---------- E-Argument
  v t ⟶ v t'

  ---------------------------- E-True
  if true then t1 else t2 ⟶ t1

  ----------------------------- E-False
  if false then t1 else t2 ⟶ t2

  t ⟶ t'
  -------------------------------------------- E-Condition
  if t then t1 else t2 ⟶ if t' then t1 else t2

  ------------ T-Variable
  Γ ⊢ x : Γ(x)

  --------------- T-True
  Γ ⊢ true : Bool

  ---------------- T-False
  Γ ⊢ false : Bool

  Γ[x ↦ T1] ⊢ t : T2
  ---------------------- T-Function
  Γ ⊢ λx:T1. t : T1 → T2

  Γ ⊢ t1 : T1 → T2    Γ ⊢ t2 : T1
  ------------------------------- T-Call
  Γ ⊢ t1 t2 : T2

  Γ ⊢ t : Bool    Γ ⊢ t1 : T    Γ ⊢ t2 : T
  ---------------------------------------- T-If
  Γ ⊢ if t then t1 else t2 : T
properties: |
  {} ⊢ t : T
  ----------- progress
  where t = v
  or t ⟶ t'

  {} ⊢ t : T    t ⟶ t'
  -------------------- preservation
  {} ⊢ t' : T
tests:
  - input: (λf:Bool → Bool. f (f true)) λb:Bool. if b then false else true
    output: "true"
    steps: 5
  - with: {run: type}
    input: λf:Bool → Bool. f true
    output: (Bool → Bool) → Bool
  - with: {run: type}
    reject: [true false, λb:Bool. b b]
  - holds: [progress, preservation]
