kind: grammar
rules:
  S: aSb | ab
