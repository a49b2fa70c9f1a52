# A program in PCF: functions, natural numbers and recursion.
# Try: machinectl run THIS-FILE "sum 100"
#      machinectl trace THIS-FILE "double (1 + 2)" --explain
kind: pcf
name: my-pcf

# Names for terms. Each may use the ones above it.
definitions:
  double: fun n -> n + n
  # "fixfun f n" is a function of n that calls itself as f.
  # "ifz" takes its first branch if the number is 0.
  sum: fixfun f n -> ifz n then 0 else n + f (n - 1)

# When arguments are evaluated: value, name, need or normal.
strategy: value

# The term that runs when no other is given.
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
