name: denest
description: Find or rewrite anonymous classes, inner classes and double braces in Java code. Needs no build and no JDK.
branding:
  icon: minimize-2
  color: green

inputs:
  mode:
    description: "`check` fails if anything would change, `report` only annotates, `write` changes the files."
    default: check
  paths:
    description: The files and folders to look at, one a line.
    default: "."
  since:
    description: Only sites on lines that changed since the merge base with this ref.
    default: ""
  sarif-file:
    description: Also write a SARIF report to this file.
    default: ""
  args:
    description: More arguments, one a line, such as `--allow=api`. No shell reads them.
    default: ""
  working-directory:
    description: The folder to run in.
    default: "."

runs:
  using: composite
  steps:
    - name: Build denest
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build
    - name: Run denest
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs travel in the environment, so that no character in them can become a command.
      env:
        DENEST_MODE: ${{ inputs.mode }}
        DENEST_PATHS: ${{ inputs.paths }}
        DENEST_SINCE: ${{ inputs.since }}
        DENEST_SARIF_FILE: ${{ inputs.sarif-file }}
        DENEST_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action/run.sh"
