kind: grammar
rules:
  S: ε | a S b
