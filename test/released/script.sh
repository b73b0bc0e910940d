#!/usr/bin/env bash
# Uses every flag and exit status of the release. Run it in a work tree of project/, with $CLI and a folder in $OUT.
set -euo pipefail

# ends STATUS ARGUMENTS...
ends() {
  local wanted=$1 status=0
  shift
  node "$CLI" "$@" >"$OUT/stdout" 2>"$OUT/stderr" || status=$?
  [ "$status" = "$wanted" ] || { echo "denest $* ended with $status, not $wanted: $(cat "$OUT/stderr")" >&2; exit 1; }
}
has() { grep -qF -- "$2" "$1" || { echo "$1 lacks $2: $(cat "$1")" >&2; exit 1; }; }
lacks() { ! grep -qF -- "$2" "$1" || { echo "$1 holds $2: $(cat "$1")" >&2; exit 1; }; }
undo() { git checkout -q . && git clean -fdq; }
CART=src/shop/Cart.java

ends 0 --version
ends 0 -V
ends 0 --help
ends 0 -h
ends 2 --no-such-flag
ends 2 no-such-path
ends 0 explain public-api
ends 0 explain $CART:27
has "$OUT/stdout" "--allow api"
ends 0 survey --reporter json="$OUT/survey.json" --reporter html="$OUT/survey.html"

ends 1 --check --show-skipped --no-color --jobs 1 --reporter diff --reporter json="$OUT/report.json" \
  --reporter sarif="$OUT/sarif.json" --reporter gitlab="$OUT/gitlab.json" --reporter html="$OUT/report.html"
has "$OUT/stderr" "$CART:27:5"
git apply "$OUT/stdout"
has $CART "static class Line"
ends 0 --check --no-findings
ends 1 --check --strict --findings serializable-inner-class --reporter github --color
has "$OUT/stdout" "::warning file=src/shop/Till.java,line=6,col=5,"
undo

ends 0 --check --strict --baseline baseline.json
ends 0 --update-baseline --baseline "$OUT/baseline.json"
ends 0 --check --baseline "$OUT/baseline.json"
ends 0 --check --since HEAD
ends 0 --check --exclude Cart.java
ends 0 --config ../every-key.json
has "$OUT/stdout" '"changes": []'
ends 0 --stdin-filepath $CART <$CART
has "$OUT/stdout" "return () -> Math.random();"

ends 0 --write --verify --quiet --allow api,serialization --allow visibility --method-refs --lift-type-params \
  --keep-type java.util.HashMap --release 11 --classpath "$OUT" --encoding UTF-8 --root . --format changed --print-width 100 src
has $CART "return Math::random;"
has $CART "static class Slot<T>"
has $CART "public static class Coupon"
has $CART "{{"
undo
ends 0 --write --transform inner-to-top-level --class Cart.Line
has src/shop/Line.java "class Line"
undo

ends 0 -i -t inner-to-static <<<y
has $CART "static class Line"
undo
ends 0 --interactive -t inner-to-static <<<n
lacks $CART "static class Line"
