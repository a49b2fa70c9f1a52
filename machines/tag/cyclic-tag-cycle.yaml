kind: cyclic-tag
name: cyclic-tag-cycle
description: Three rules that wander for a while and then go round for ever.
rules: [1, 0010, 10]
input: 11
tests:
  - verdict: loop
    trace: [11, 11, 10010, 001010, ...]
  - {name: zeros only die out, input: 000, steps: 3, output: ""}
