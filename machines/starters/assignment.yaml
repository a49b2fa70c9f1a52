# Check this file with:        machinectl test THIS-FILE
# Grade a class with:          machinectl grade THIS-FILE CLASS --out marks
# Grade one student with:      machinectl grade THIS-FILE --one FOLDER
kind: assignment
name: My homework
limits: {steps: 1000000}          # for each run of a student's machine

problems:
  - name: ends-in-ab
    points: 10
    file: q1.*                    # any readable format, in any letter case
    # What is right, written in place or as a file such as solutions/q1.jff.
    # Students never see it, and it need not be of the kind that they hand in.
    reference:
      kind: dfa
      start: none
      accept: [ab]
      rules:
        none: {a: a, b: none}
        a: {a: a, b: ab}
        ab: {a: a, b: none}
    credit: partial               # by how near a wrong answer is; or all-or-nothing
    # require: {kind: dfa, max-states: 3}
    # hints: place                # what feedback gives away: none, word, place or repair
    tests:                        # shown to a student who fails them
      - accept: [ab, bab]
    hidden:                       # never shown
      - reject: ["", abb]
    samples:                      # answers of your own, and what each must score
      - name: one arrow goes astray
        score: [7, 9.9]
        text: |
          kind: dfa
          start: p
          accept: [r]
          rules:
            p: {a: q, b: p}
            q: {a: p, b: r}
            r: {a: q, b: p}
      - name: accepts everything
        score: 0
        text: |
          kind: dfa
          start: p
          accept: [p]
          rules:
            p: {a: p, b: p}
