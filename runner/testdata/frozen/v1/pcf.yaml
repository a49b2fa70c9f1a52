kind: pcf
name: my-pcf

definitions:
  double: fun n -> n + n
  sum: fixfun f n -> ifz n then 0 else n + f (n - 1)

strategy: value

input: double (sum 3)

tests:
  - output: 12
  - input: sum 100
    output: 5050
  - input: (fun n -> n + n) (1 + 2)
    trace: |
      (fun n -> n + n) (1 + 2)
      (fun n -> n + n) 3
      3 + 3
      6
