kind: lambda
name: omega
description: A term that reduces to itself, and what each strategy makes of it.

definitions:
  OMEGA: (λx. x x) (λx. x x)

input: OMEGA

tests:
  - verdict: loop
    trace: [OMEGA, OMEGA, ...]
  - name: normal order drops an argument that is not used
    input: (λx. done) OMEGA
    output: done
  - name: by value it is evaluated first
    with: {strategy: value}
    input: (λx. done) OMEGA
    verdict: loop
  - name: unless a λ guards it
    with: {strategy: value}
    input: (λx. done) (λy. OMEGA)
    output: done
  - name: which does not stop applicative order
    with: {strategy: applicative}
    input: (λx. done) (λy. OMEGA)
    verdict: loop
  - name: this one grows, so no term comes twice
    input: (λx. x x x) (λx. x x x)
    limits: {steps: 10000}
    verdict: limit
