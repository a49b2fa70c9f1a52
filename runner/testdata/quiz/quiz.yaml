kind: assignment
problems:
  - {name: even, points: 2, reference: {kind: regex, pattern: (aa)*}}
  - {name: proof, points: 5, answer: manual}
