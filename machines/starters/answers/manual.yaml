# A person marks the answer. It is pending, and scores 0, until a row such as
#     ada,q1,3.5,The base case is missing
# stands under the heading id,problem,score,comment in a CSV file:
#     machinectl grade THIS-FILE CLASS --marks THAT-FILE
kind: assignment
name: A proof
problems:
  - name: q1
    description: Prove that the reverse of a regular language is regular.
    points: 5
    answer: manual
    file: [q1.txt, q1.pdf]
    samples:
      - {name: not yet marked, score: 0, text: Reverse every arrow.}
