kind: moore
name: traffic-light
description: Shows a colour in each state, and stays green until a walker presses the button.
alphabet: [tick, press]
start: green
emit: {green: G, amber: A, red: R}
rules:
  green: {tick: green, press: amber}
  amber: {tick: red, press: amber}
  red: {tick: green, press: red}
tests:
  - {input: "", output: G}
  - {input: tick press tick tick, output: GGARG}
  - {input: press press tick press tick, output: GAARRG}
