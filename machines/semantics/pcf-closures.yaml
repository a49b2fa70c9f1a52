kind: semantics
name: pcf-closures
description: PCF by value, with environments and closures, compared with substitution and with the built-in engine.
syntax: |
  n ::= natural
  x, y, f ::= name
  t, u ::= n | x | fun x -> t | t t | t * t | t + t | t - t | ifz t then t else t | let x = t in t | fix f t
  # A value, and what a name stands for: a value, or a fixed point that is yet to be unfolded
  v ::= n | ⟨x, t, ρ⟩
  d ::= v | ⟨t, ρ⟩
  ρ ::= nil | [ρ; x = d]
  w ::= n | fun x -> t
precedence: |
  left t t
  left t * t
  left t + t | t - t
binders: |
  fun x -> t binds x in t
  let x = t in u binds x in u
  fix f t binds f in t
judgements:
  result: {form: t gives u, out: u}
  evaluate: {form: ρ ⊢ t ⇓ v, out: v, start: "nil, t"}
  operate: {form: t makes n, out: n}
  find: {form: ρ has x as d, out: d}
  read-back: {form: d reads t, out: t}
  close: {form: t within ρ is u, out: u}
  substitute: {form: t ↓ w, out: w}
rules: |
  nil ⊢ t ⇓ v    v reads u
  ------------------------ result
  t gives u

  --------- number
  ρ ⊢ n ⇓ n

  ρ has x as v
  ------------ variable
  ρ ⊢ x ⇓ v

  ρ has x as ⟨t, ρ'⟩    ρ' ⊢ t ⇓ v
  -------------------------------- unfold
  ρ ⊢ x ⇓ v

  -------------------------- function
  ρ ⊢ fun x -> t ⇓ ⟨x, t, ρ⟩

  ρ ⊢ t1 ⇓ v1    ρ ⊢ t2 ⇓ v2    where v1 = ⟨x, t, ρ'⟩    [ρ'; x = v2] ⊢ t ⇓ v
  --------------------------------------------------------------------------- call
  ρ ⊢ t1 t2 ⇓ v

  ρ ⊢ t1 ⇓ v1    ρ ⊢ t2 ⇓ n2    where v1 = n1    n1 * n2 makes n
  -------------------------------------------------------------- product
  ρ ⊢ t1 * t2 ⇓ n

  ρ ⊢ t1 ⇓ v1    ρ ⊢ t2 ⇓ n2    where v1 = n1    n1 + n2 makes n
  -------------------------------------------------------------- sum
  ρ ⊢ t1 + t2 ⇓ n

  ρ ⊢ t1 ⇓ v1    ρ ⊢ t2 ⇓ n2    where v1 = n1    n1 - n2 makes n
  -------------------------------------------------------------- difference
  ρ ⊢ t1 - t2 ⇓ n

  ρ ⊢ t ⇓ 0    ρ ⊢ t1 ⇓ v
  ----------------------------- zero
  ρ ⊢ ifz t then t1 else t2 ⇓ v

  ρ ⊢ t ⇓ n    where n > 0    ρ ⊢ t2 ⇓ v
  -------------------------------------- nonzero
  ρ ⊢ ifz t then t1 else t2 ⇓ v

  ρ ⊢ t ⇓ v1    [ρ; x = v1] ⊢ u ⇓ v
  --------------------------------- let
  ρ ⊢ let x = t in u ⇓ v

  [ρ; f = ⟨fix f t, ρ⟩] ⊢ t ⇓ v
  ----------------------------- fix
  ρ ⊢ fix f t ⇓ v

  where n = n1 * n2
  ----------------- multiply
  n1 * n2 makes n

  where n = n1 + n2
  ----------------- add
  n1 + n2 makes n

  where n1 ≥ n2    where n = n1 - n2
  ---------------------------------- subtract
  n1 - n2 makes n

  where n1 < n2
  --------------- stop-at-zero
  n1 - n2 makes 0

  --------------------- here
  [ρ; x = d] has x as d

  where x ≠ y    ρ has x as d
  --------------------------- there
  [ρ; y = d'] has x as d

  # A closure reads back as its term, with the environment put in.
  --------- read-number
  n reads n

  (fun x -> t) within ρ is u
  -------------------------- read-closure
  ⟨x, t, ρ⟩ reads u

  t within ρ is u
  --------------- read-fixed-point
  ⟨t, ρ⟩ reads u

  ----------------- close-nil
  t within nil is t

  d reads t'    t[t'/x] within ρ is u
  ----------------------------------- close-binding
  t within [ρ; x = d] is u

  # The same language by substitution
  ----- by-value
  w ↓ w

  t1 ↓ fun x -> t    t2 ↓ w2    t[w2/x] ↓ w
  ----------------------------------------- by-call
  t1 t2 ↓ w

  t1 ↓ n1    t2 ↓ n2    n1 * n2 makes n
  ------------------------------------- by-product
  t1 * t2 ↓ n

  t1 ↓ n1    t2 ↓ n2    n1 + n2 makes n
  ------------------------------------- by-sum
  t1 + t2 ↓ n

  t1 ↓ n1    t2 ↓ n2    n1 - n2 makes n
  ------------------------------------- by-difference
  t1 - t2 ↓ n

  t ↓ 0    t1 ↓ w
  ------------------------- by-zero
  ifz t then t1 else t2 ↓ w

  t ↓ n    where n > 0    t2 ↓ w
  ------------------------------ by-nonzero
  ifz t then t1 else t2 ↓ w

  t ↓ w1    u[w1/x] ↓ w
  --------------------- by-let
  let x = t in u ↓ w

  t[fix f t/f] ↓ w
  ---------------- by-fix
  fix f t ↓ w
properties: |
  t ↓ n1    nil ⊢ t ⇓ n2
  ---------------------- same-number
  where n1 = n2
tests:
  - input: (fix f fun k -> ifz k then 1 else k * f (k - 1)) 6
    output: 720
  - name: a function sees the names where it was made
    input: let a = 1 in let g = fun b -> a + b in let a = 20 in g a
    output: 21
  - input: (fun a -> fun b -> a) 3
    output: fun b -> 3
  - equivalent: {kind: pcf}
  - holds: same-number
