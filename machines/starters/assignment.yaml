# Check the references with:   machinectl test THIS-FILE
# Grade a class with:          machinectl grade THIS-FILE CLASS --out marks
# Grade one student with:      machinectl grade THIS-FILE --one FOLDER
kind: assignment
name: My homework
limits: {steps: 1000000}          # for each run of a student's machine

problems:
  - name: ends-in-b
    points: 10
    file: q1.*                    # any readable format, in any letter case
    # A right answer, written in place or as a file such as solutions/q1.jff.
    # Students never see it.
    reference: {kind: regex, pattern: (a|b)*b}
    credit: all-or-nothing        # or tests, or density
    # require: {kind: dfa, max-states: 2}
    tests:                        # shown to a student who fails them
      - accept: [b, aab]
    hidden:                       # never shown
      - reject: ["", ba]
