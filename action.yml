name: machinectl
description: Validate and test machines, grammars and programs, with failures shown on their lines.
branding: {icon: check-circle, color: blue}
inputs:
  paths:
    description: The files and folders to test, separated by spaces.
    default: .
  flags:
    description: Further flags for "machinectl test", such as --cover or --shard 1/4.
    default: ""
  assignment:
    description: An assignment to grade the one folder in "paths" by, instead of running its tests.
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-go@v5
      with:
        go-version: stable
        cache: false
    - name: Build machinectl
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        CGO_ENABLED=0 go build -o "$RUNNER_TEMP/machinectl/" ./cmd/machinectl
        echo "$RUNNER_TEMP/machinectl" >> "$GITHUB_PATH"
    - name: Run machinectl
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        FLAGS: ${{ inputs.flags }}
        ASSIGNMENT: ${{ inputs.assignment }}
      run: |
        if [ -n "$ASSIGNMENT" ]; then
          machinectl grade "$ASSIGNMENT" --one "$PATHS" --format github $FLAGS
        else
          machinectl test --format github $FLAGS $PATHS
        fi
