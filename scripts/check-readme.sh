#!/usr/bin/env bash
# Runs every block of the README that is marked sh, with a scratch network and install folder.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
export GOBIN=$work/bin SOCCTL_DIR=$work/network PATH=$work/bin:$PATH
trap '"$GOBIN/socctl" testnet down --purge >/dev/null 2>&1 || true; rm -rf "$work"' EXIT

awk '/^```/ { run = ($0 == "```sh"); next } run' README.md >"$work/readme.sh"
grep -q 'socctl testnet up' "$work/readme.sh"
bash -euxo pipefail "$work/readme.sh"
