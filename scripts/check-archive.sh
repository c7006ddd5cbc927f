#!/usr/bin/env bash
# Runs this machine's archive from dist/ as a new user would: alone, in an empty folder, not as root.
set -euo pipefail
cd "$(dirname "$0")/../dist"

sha256sum --check --quiet SHA256SUMS
work=$(mktemp -d)
as_user=(env -i PATH="$work/bin:/usr/bin:/bin" HOME="$work/home")
[ "$(id -u)" != 0 ] || as_user=(setpriv --reuid 65534 --regid 65534 --clear-groups "${as_user[@]}")
socctl() { (cd "$work/home" && "${as_user[@]}" socctl "$@"); }
trap 'socctl testnet down --purge || true; rm -rf "$work"' EXIT

mkdir "$work/bin" "$work/home"
chmod 755 "$work" && chmod 777 "$work/home"
tar -C "$work/bin" --strip-components 1 --wildcards -xzf socchain-*-linux-"$(go env GOHOSTARCH)".tar.gz '*/socctl'
if readelf --program-headers "$work/bin/socctl" | grep INTERP; then
	echo "socctl needs the host's C library" >&2
	exit 1
fi

socctl testnet up
socctl election start
socctl vote --all --random
socctl election wait
socctl bench --txs 500
socctl testnet down
