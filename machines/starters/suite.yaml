# Tests for a machine that is kept elsewhere, or that another tool saved.
# Run them with: machinectl test THIS-FILE
kind: suite
name: my-suite

# Name the machine's file, relative to this one:
#   machine: homework.jff
# Until there is one, this suite has a machine written in place.
machine:
  kind: regex
  pattern: a(a|b)*

tests:
  - accept: [a, ab, abba]
  - reject: ["", b, ba]
