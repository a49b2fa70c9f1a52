# Model-written edge cases, worked out from the definitions.
kind: elementary
name: backgrounds
rule: 1
generations: 3
input: 1
tests:
  - {name: it flips, trace: [1, 000, 00100, 1100011]}
  - {name: it stays alive, with: {rule: 255}, trace: [1, 111, 11111, 1111111]}
  - {name: dead edges never do, with: {edges: dead}, input: 0, trace: [0, 1, 0, 1]}
  - {input: "", trace: [ε, 11, 0000, 111111]}
  - {with: {generations: 0}, input: 0010, output: 0010, steps: 0}
  - {name: steps do not bind, limits: {steps: 1}, verdict: halt, steps: 3}
  - name: whole periods are skipped
    with: {rule: 170, edges: wrap, generations: 1000000000000000002}
    input: 10000
    output: 00010
  - {with: {generations: 99999999999}, verdict: limit}
---
kind: life
name: defaults
tests:
  - {input: bo$2bo$3o!, steps: 100, limits: {steps: 1}, details: {left: 25, top: 25}}
  - {input: o, output: "", details: {population: 0}}
  - {input: "", output: "!"}
  - {name: dead borders do not count, input: 2o$2o, output: [...., .OO., .OO., ....]}
  - name: the header's rule
    with: {generations: 1}
    input: |
      #N two seeds
      x = 2, y = 1, rule = B2/S
      2o!
    output: 2o2$2o!
  - {name: the old notation, with: {rule: /2, generations: 1}, input: OO, output: OO/../OO}
  - {name: survival alone, with: {rule: B/S0, generations: 1000000}, input: ob2o, output: o}
---
kind: life
name: far-and-long
generations: 1152921504606846976
tests:
  - input: 3o$o$bo
    output: 3o$o$bo
    details: {left: -288230376151711744, top: -288230376151711744}
  - {input: 2o999999999999b2o$2o999999999999b2o, output: 2o999999999999b2o$2o999999999999b2o}
  - name: a full square, of side 2^61 + 1
    with: {rule: B12345678/S012345678}
    input: o
    details: {population: 5316911983139663496226914259548766209, left: -1152921504606846976}
  - name: a glider on a torus of 8 is home every 32 generations
    with: {edges: wrap, size: 8x8}
    input: bo$2bo$3o
    output: bo$2bo$3o
    details: {left: 0, top: 0}
  - name: a huge board costs nothing
    with: {edges: wrap, size: 1000000000x1000000000, generations: 40}
    input: 3o$o$bo
    details: {population: 5, left: 999999990, top: 999999990}
  - name: on a torus of one cell, all eight neighbours are that cell
    with: {edges: wrap, size: 1x1, rule: B/S8}
    input: o
    output: o
---
kind: life
name: glider-round-a-huge-torus
description: 2^60 generations move it 2^58 cells each way.
input: bo$2bo$3o!
edges: wrap
size: 1000000007x999999937
generations: 1152921504606846976
tests:
  - output: bo$2bo$3o!
    details: {population: 5, left: 134099126, top: 310226566}
