#!/bin/sh
# For CI: starts a network, runs an election, and fails if the new committee is too slow.
#   usage: gate.sh [MANIFEST]
# Each run has its own folder and ports, so any number can run at once. The exit status is
# socctl's: 3 if the benchmark misses a gate or a wait times out.
set -eu

: "${TXS:=2000}" "${MIN_TPS:=200}" "${MAX_P99:=10s}" "${RESULTS:=.}"

SOCCTL_DIR=$(mktemp -d)
export SOCCTL_DIR
mkdir -p "$RESULTS"

finish() {
	status=$?
	if [ "$status" -ne 0 ]; then
		socctl testnet logs >"$RESULTS/nodes.log" || true
	fi
	socctl testnet down --purge
	exit "$status"
}
trap finish EXIT
trap 'exit 1' INT TERM

socctl testnet up "$@"
socctl election start
socctl vote --all --random --seed 1
socctl election wait
socctl bench --txs "$TXS" --min-tps "$MIN_TPS" --max-p99 "$MAX_P99" --json >"$RESULTS/bench.json"
