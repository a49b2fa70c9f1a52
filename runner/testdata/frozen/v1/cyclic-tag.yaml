kind: cyclic-tag
name: my-cyclic-tag-system
description: Dies out or goes round for ever, by where the 1 stands.
rules: [01, ""]
input: 1
tests:
  - input: 01
    steps: 2
    output: ""
  - verdict: loop
    trace: |
      1
      01
      1
      ...
