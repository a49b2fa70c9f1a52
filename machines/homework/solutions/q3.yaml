kind: grammar
rules:
  S: a S b | ε
