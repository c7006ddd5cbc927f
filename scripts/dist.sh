#!/usr/bin/env bash
# Builds release archives into dist/. Arguments are targets such as linux/amd64.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^const release = "\(.*\)"$/\1/p' internal/version/version.go)
geth=$(go mod download github.com/ethereum/go-ethereum && go list -m -f '{{.Dir}}' github.com/ethereum/go-ethereum)

# compiler_for prints a C compiler that makes programs for the target, if there is one.
compiler_for() {
	case $1 in
	"$(go env GOHOSTOS)/$(go env GOHOSTARCH)") command -v "$(go env CC)" ;;
	linux/amd64) command -v x86_64-linux-gnu-gcc ;;
	linux/arm64) command -v aarch64-linux-gnu-gcc ;;
	esac || true
}

rm -rf dist
for target in "$@"; do
	name=socchain-$version-${target/\//-}
	compiler=$(compiler_for "$target")
	cgo=0 ldflags="-s -w" note="no cgo: recovering a signature takes about three times as long"
	if [ -n "$compiler" ]; then
		cgo=1 note="cgo signature code"
		# Static, with Go's own resolver, so that the host's glibc does not matter.
		[[ $target != linux/* ]] || ldflags+=" -linkmode external -extldflags -static"
	fi
	mkdir -p "dist/$name/licences"
	GOOS=${target%/*} GOARCH=${target#*/} CGO_ENABLED=$cgo CC=$compiler \
		go build -trimpath -tags netgo,osusergo -ldflags "$ldflags" -o "dist/$name/" ./cmd/socctl ./cmd/socnode
	cp -R README.md CHANGELOG.md docs "dist/$name/"
	mkdir "dist/$name/testnets"
	find testnets -maxdepth 1 -type f ! -name '*.go' -exec cp {} "dist/$name/testnets/" \;
	install -m 644 "$geth/COPYING" "dist/$name/licences/go-ethereum-GPL-3.0.txt"
	install -m 644 "$geth/COPYING.LESSER" "dist/$name/licences/go-ethereum-LGPL-3.0.txt"
	tar -C dist -czf "dist/$name.tar.gz" "$name"
	rm -r "dist/$name"
	echo "$name.tar.gz: $note" | tee -a dist/BUILDS.txt
done

cd dist
if command -v sha256sum >/dev/null; then sum=(sha256sum); else sum=(shasum -a 256); fi
"${sum[@]}" -- *.tar.gz >SHA256SUMS
