#!/usr/bin/env bash
# Runs a `go test -v` command, shows its failures and totals, and fails if any test was skipped.
set -uo pipefail

log=$(mktemp)
trap 'rm -f "$log"' EXIT
"$@" 2>&1 | tee "$log" | grep --line-buffered -E '^(ok|FAIL|panic:)'
status=${PIPESTATUS[0]}
if [ "$status" != 0 ]; then
	grep -vE '^ *(=== |--- PASS)' "$log"
	exit "$status"
fi
if grep -B2 -E '^ *--- SKIP' "$log"; then
	echo "skipped tests count as failures here" >&2
	exit 1
fi
echo "$(grep -cE '^ *--- PASS' "$log") passed, 0 failed"
