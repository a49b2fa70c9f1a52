kind: semantics
name: simple-rules
description: The language SIMPLE by small steps, by big steps and with types, each compared with the built-in engine.
syntax: |
  n ::= integer
  x ::= name
  b ::= true | false
  v ::= n | b
  e ::= v | x | e * e | e + e | e - e | e < e
  s ::= do-nothing | x = e | s; s | if (e) { s } else { s } | while (e) { s }
  T ::= number | boolean
  U ::= void
  σ ::= map x v
  Γ ::= map x T
precedence: |
  left  e * e
  left  e + e | e - e
  left  e < e
  right s; s
judgements:
  step: {form: "s, σ → s', σ'", out: [s', σ'], final: "do-nothing, σ"}
  reduce: {form: "e, σ ⇝ e'", out: e', final: "v, _"}
  execute: {form: "s, σ ⇓ σ'", out: σ'}
  evaluate: {form: "e, σ ↓ v", out: v}
  type: {form: "e under Γ : T", out: T}
  check: {form: "s under Γ :: U", out: U}
rules: |
  # Small steps of expressions
  ----------- variable
  x, σ ⇝ σ(x)

  where n = n1 * n2
  ----------------- multiply
  n1 * n2, σ ⇝ n

  where n = n1 + n2
  ----------------- add
  n1 + n2, σ ⇝ n

  where n = n1 - n2
  ----------------- subtract
  n1 - n2, σ ⇝ n

  where n1 < n2
  ----------------- less
  n1 < n2, σ ⇝ true

  where n1 ≥ n2
  ------------------ not-less
  n1 < n2, σ ⇝ false

  e1, σ ⇝ e1'
  --------------------- multiply-left
  e1 * e2, σ ⇝ e1' * e2

  e, σ ⇝ e'
  ----------------- multiply-right
  v * e, σ ⇝ v * e'

  e1, σ ⇝ e1'
  --------------------- add-left
  e1 + e2, σ ⇝ e1' + e2

  e, σ ⇝ e'
  ----------------- add-right
  v + e, σ ⇝ v + e'

  e1, σ ⇝ e1'
  --------------------- subtract-left
  e1 - e2, σ ⇝ e1' - e2

  e, σ ⇝ e'
  ----------------- subtract-right
  v - e, σ ⇝ v - e'

  e1, σ ⇝ e1'
  --------------------- less-left
  e1 < e2, σ ⇝ e1' < e2

  e, σ ⇝ e'
  ----------------- less-right
  v < e, σ ⇝ v < e'

  # Small steps of statements
  ------------------------------- assign
  x = v, σ → do-nothing, σ[x ↦ v]

  e, σ ⇝ e'
  -------------------- assign-step
  x = e, σ → x = e', σ

  ----------------------- sequence
  do-nothing; s, σ → s, σ

  s1, σ → s1', σ'
  ----------------------- sequence-step
  s1; s2, σ → s1'; s2, σ'

  --------------------------------------- if-true
  if (true) { s1 } else { s2 }, σ → s1, σ

  ---------------------------------------- if-false
  if (false) { s1 } else { s2 }, σ → s2, σ

  e, σ ⇝ e'
  ------------------------------------------------------------ if-step
  if (e) { s1 } else { s2 }, σ → if (e') { s1 } else { s2 }, σ

  ------------------------------------------------------------------------- while
  while (e) { s }, σ → if (e) { s; while (e) { s } } else { do-nothing }, σ

  # Big steps. An operation on values is as in the small steps.
  -------- value-of
  v, σ ↓ v

  ----------- variable-of
  x, σ ↓ σ(x)

  e1, σ ↓ v1    e2, σ ↓ v2    v1 * v2, σ ⇝ v
  ------------------------------------------ product-of
  e1 * e2, σ ↓ v

  e1, σ ↓ v1    e2, σ ↓ v2    v1 + v2, σ ⇝ v
  ------------------------------------------ sum-of
  e1 + e2, σ ↓ v

  e1, σ ↓ v1    e2, σ ↓ v2    v1 - v2, σ ⇝ v
  ------------------------------------------ difference-of
  e1 - e2, σ ↓ v

  e1, σ ↓ v1    e2, σ ↓ v2    v1 < v2, σ ⇝ v
  ------------------------------------------ comparison-of
  e1 < e2, σ ↓ v

  ----------------- run-nothing
  do-nothing, σ ⇓ σ

  e, σ ↓ v
  ------------------- run-assign
  x = e, σ ⇓ σ[x ↦ v]

  s1, σ ⇓ σ1    s2, σ1 ⇓ σ2
  ------------------------- run-sequence
  s1; s2, σ ⇓ σ2

  e, σ ↓ true    s1, σ ⇓ σ'
  --------------------------------- run-then
  if (e) { s1 } else { s2 }, σ ⇓ σ'

  e, σ ↓ false    s2, σ ⇓ σ'
  --------------------------------- run-else
  if (e) { s1 } else { s2 }, σ ⇓ σ'

  e, σ ↓ true    s, σ ⇓ σ1    while (e) { s }, σ1 ⇓ σ2
  ---------------------------------------------------- run-loop
  while (e) { s }, σ ⇓ σ2

  e, σ ↓ false
  ---------------------- run-exit
  while (e) { s }, σ ⇓ σ

  # Types
  ------------------ type-number
  n under Γ : number

  ------------------- type-boolean
  b under Γ : boolean

  ---------------- type-variable
  x under Γ : Γ(x)

  e1 under Γ : number    e2 under Γ : number
  ------------------------------------------ type-product
  e1 * e2 under Γ : number

  e1 under Γ : number    e2 under Γ : number
  ------------------------------------------ type-sum
  e1 + e2 under Γ : number

  e1 under Γ : number    e2 under Γ : number
  ------------------------------------------ type-difference
  e1 - e2 under Γ : number

  e1 under Γ : number    e2 under Γ : number
  ------------------------------------------ type-comparison
  e1 < e2 under Γ : boolean

  -------------------------- check-nothing
  do-nothing under Γ :: void

  e under Γ : Γ(x)
  --------------------- check-assign
  x = e under Γ :: void

  s1 under Γ :: void    s2 under Γ :: void
  ---------------------------------------- check-sequence
  s1; s2 under Γ :: void

  e under Γ : boolean    s1; s2 under Γ :: void
  --------------------------------------------- check-if
  if (e) { s1 } else { s2 } under Γ :: void

  e under Γ : boolean    s under Γ :: void
  ---------------------------------------- check-while
  while (e) { s } under Γ :: void
properties: |
  s, σ → s', σ'    s', σ' ⇓ σ''
  ----------------------------- steps-keep-meaning
  s, σ ⇓ σ''
tests:
  - input: "t = 0; while (0 < k) { t = t + k; k = k - 1 }, {k: 4}"
    output: "{k: 0, t: 10}"
  - with: {run: execute}
    input: "if (a < 2) { a = a * 7 } else { do-nothing }, {a: 1}"
    output: "{a: 7}"
  - with: {run: check}
    accept: ["a = a + 1, {a: number}"]
    reject: ["while (a) { do-nothing }, {a: number}"]
  - equivalent: {kind: simple, semantics: small-step}
  - with: {run: execute}
    equivalent: {kind: simple, semantics: big-step}
  - with: {run: check}
    equivalent: {kind: simple, semantics: types}
