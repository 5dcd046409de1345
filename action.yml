name: prompt-optimizer check
description: Score a repository's prompts, annotate the findings, and fail on an error or a drop.
branding:
  icon: check-circle
  color: green

inputs:
  paths:
    description: Files, folders and patterns such as prompts/**/*.md, separated by spaces or one a line. Default, the repository's prompts.
    default: ""
  base:
    description: Check only the prompts changed since this git revision. Needs fetch-depth 0.
    default: ""
  min-score:
    description: Fail a prompt that scores less, from 0 to 100.
    default: ""
  fail-on:
    description: Fail a prompt with a finding this severe (error, warning, info or never).
    default: ""
  args:
    description: More options for the check command, separated by spaces or one a line.
    default: ""
  sarif-file:
    description: Also write a SARIF report here.
    default: ""
  html-file:
    description: Also write an HTML report here.
    default: ""

outputs:
  exit-status:
    description: 0 passed, 1 a gate failed, 2 wrong usage or unreadable input.
    value: ${{ steps.check.outputs.exit-status }}
  summary-file:
    description: The Markdown summary, ready to post as a pull-request comment.
    value: ${{ steps.check.outputs.summary-file }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.11"
        update-environment: false

    - id: install
      name: Install prompt-optimizer
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        venv="$RUNNER_TEMP/prompt-optimizer"
        "$PYTHON" -I -m venv "$venv"
        scripts="$venv/bin"
        [[ -d "$scripts" ]] || scripts="$venv/Scripts"
        "$scripts/python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        echo "command=$scripts/prompt-optimizer" >> "$GITHUB_OUTPUT"

    - id: check
      name: Check prompts
      shell: bash
      # Inputs reach the script as variables, so the shell never reads them as code.
      env:
        COMMAND: ${{ steps.install.outputs.command }}
        PATHS: ${{ inputs.paths }}
        BASE: ${{ inputs.base }}
        MIN_SCORE: ${{ inputs.min-score }}
        FAIL_ON: ${{ inputs.fail-on }}
        ARGS: ${{ inputs.args }}
        SARIF_FILE: ${{ inputs.sarif-file }}
        HTML_FILE: ${{ inputs.html-file }}
      run: |
        set -f  # The command expands patterns itself: this shell would read ** as *.
        arguments=()
        add_list() {
          local IFS=$' \t' item
          if [[ "$1" == *$'\n'* ]]; then IFS=$'\n'; fi
          for item in $1; do arguments+=("$item"); done
        }
        if [[ -n "$BASE" ]]; then arguments+=("--base=$BASE"); fi
        if [[ -n "$MIN_SCORE" ]]; then arguments+=("--min-score=$MIN_SCORE"); fi
        if [[ -n "$FAIL_ON" ]]; then arguments+=("--fail-on=$FAIL_ON"); fi
        add_list "$ARGS"
        add_list "$PATHS"

        status=0
        "$COMMAND" check "${arguments[@]}" --format github || status=$?
        echo "exit-status=$status" >> "$GITHUB_OUTPUT"

        # The run above has given the verdict and any error.
        write() {
          rm -f -- "$2"
          "$COMMAND" check "${arguments[@]}" --format "$1" "--output=$2" 2> /dev/null || true
          if [[ ! -f "$2" && "$status" != 2 ]]; then echo "::error::The $1 report could not be written."; status=2; fi
        }
        if [[ -n "$SARIF_FILE" ]]; then write sarif "$SARIF_FILE"; fi
        if [[ -n "$HTML_FILE" ]]; then write html "$HTML_FILE"; fi
        summary="$RUNNER_TEMP/prompt-optimizer-$RANDOM.md"
        write markdown "$summary"
        if [[ -f "$summary" ]]; then
          cat "$summary" >> "$GITHUB_STEP_SUMMARY"
          echo "summary-file=$summary" >> "$GITHUB_OUTPUT"
        fi
        exit "$status"
