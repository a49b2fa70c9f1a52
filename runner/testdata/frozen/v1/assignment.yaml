kind: assignment
name: My homework
limits: {steps: 1000000}

problems:
  - name: ends-in-b
    points: 10
    file: q1.*
    reference: {kind: regex, pattern: (a|b)*b}
    credit: all-or-nothing
    tests:
      - accept: [b, aab]
    hidden:
      - reject: ["", ba]
