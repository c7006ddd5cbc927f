#!/bin/sh
# Starts a network, loads it, elects a new committee, and cleans up. `make demo` runs it.
set -eu

SOCCTL_DIR=$(mktemp -d)
export SOCCTL_DIR
trap 'socctl testnet down --purge >/dev/null' EXIT
trap 'exit 1' INT TERM

show() {
	printf '\n$ %s\n' "$*"
	"$@"
}

show socctl testnet up
show socctl bench --txs 5000
show socctl election start
show socctl vote --as node1 node9 node8 node7 node6
show socctl vote --all --random
show socctl election wait
show socctl committee
show socctl testnet down
