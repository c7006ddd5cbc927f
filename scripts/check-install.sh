#!/usr/bin/env bash
# Runs `go install` by module path, with git pointed at this repository's last commit.
set -euo pipefail
cd "$(dirname "$0")/.."

module=$(go list -m)
commit=$(git rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git init --quiet --bare --initial-branch main "$work/origin"
git push --quiet "$work/origin" HEAD:refs/heads/main

cd "$work"
GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$work/origin.insteadOf" GIT_CONFIG_VALUE_0="https://$module" \
	GOPRIVATE=$module GOBIN=$work/bin go install "$module/cmd/...@$commit"
bin/socctl version
bin/socnode version
