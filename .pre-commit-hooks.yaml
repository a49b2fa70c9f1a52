# Both hooks look at the whole repository, since a change to one file can break another that
# names it. Give "args" to name other paths.
- id: machinectl-validate
  name: machinectl validate
  description: Report every error and warning in definitions.
  entry: machinectl validate
  args: [.]
  language: golang
  files: \.(ya?ml|json|jff|jflap|rle|cells|tm)$
  pass_filenames: false
- id: machinectl-test
  name: machinectl test
  description: Run the tests in definitions.
  entry: machinectl test
  args: [.]
  language: golang
  files: \.(ya?ml|json|jff|jflap|rle|cells|tm)$
  pass_filenames: false
