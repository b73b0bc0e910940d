#!/usr/bin/env bash
# Turns the inputs of action.yml into a command line.
set -euo pipefail

words=(--reporter=github)

add_lines() {
  while IFS= read -r line; do
    line=${line%$'\r'}
    if [ -n "$line" ]; then words+=("$line"); fi
  done <<<"$1"
}

case "$DENEST_MODE" in
  check | write) words+=("--$DENEST_MODE") ;;
  report) ;;
  *)
    echo "::error title=denest::The input mode takes check, report or write."
    exit 2
    ;;
esac
if [ -n "$DENEST_SINCE" ]; then words+=("--since=$DENEST_SINCE"); fi
if [ -n "$DENEST_SARIF_FILE" ]; then words+=("--reporter=sarif=$DENEST_SARIF_FILE"); fi
add_lines "$DENEST_ARGS"
words+=(--)
add_lines "$DENEST_PATHS"

exec node "$(dirname "$0")/../../dist/cli.js" "${words[@]}"
