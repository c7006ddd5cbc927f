# The steps that socctl takes on a host. It sets $dir to the network's folder there and calls one.
# Each step is safe to repeat. Only POSIX sh and tools that BusyBox also has are used.
set -u
umask 077
unset CDPATH
export LC_ALL=C PATH="$PATH:/usr/sbin:/sbin"

# The exit status for something that the host lacks, as opposed to a failure.
unavailable=69

fail() { printf '%s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Prints the system, the processor, and then a line for each thing that stands in the way.
step_check() {
	uname -s; uname -m
	for tool in sha256sum setsid dirname readlink grep tail head ln mv rm; do
		has "$tool" || echo "$tool is not installed"
	done
	[ "$1" != systemd ] || find_systemd ||
		echo "systemd is not usable: it needs root, or 'loginctl enable-linger $(id -un)'"
	has dirname || return 0
	parent=$dir
	while [ ! -e "$parent" ]; do parent=$(dirname "$parent"); done
	[ -d "$parent" ] && [ -w "$parent" ] || echo "$(id -un) cannot write in $parent"
}

# Makes a folder and its parents, and marks each one made as ours to remove.
make_folder() {
	[ ! -d "$1" ] || return 0
	make_folder "$(dirname "$1")"
	if mkdir "$1" 2>/dev/null; then : >"$1/.made-by-socctl"; fi
	[ -d "$1" ] || fail "cannot make the folder $1"
}

prepare() { make_folder "$dir"; mkdir -p "$dir/bin" "$dir/run" || exit; }

# Reserves $1 ports from each of the other arguments up, and prints a line for each. A reservation
# is a link to the folder, so it is atomic and holds while the nodes are stopped.
step_ports() {
	prepare
	find_reservations
	count=$1 taken=' '; shift
	for port; do
		left=$count
		while [ "$left" -gt 0 ]; do
			[ "$port" -le 65535 ] || fail "no free port is left"
			case $taken in *" $port "*) ;; *)
				if reserve "$port"; then taken="$taken$port "; left=$((left - 1)); echo "$port"; fi
			esac
			port=$((port + 1))
		done
	done
}

# Sets $links to what reservations start with, where every user sees them if possible, and $owner to
# what ours point at.
find_reservations() {
	owner=$(cd "$dir" && pwd -P) || exit
	links=/var/tmp/.socchain-port-
	[ -w /var/tmp ] || links=${owner%/*}/.socchain-port-
}

reserve() {
	link=$links$1
	holder=$(readlink "$link")
	[ "$holder" != "$owner" ] || return 0
	! grep -qs ":$(printf %04X "$1") 0*:0000 0A" /proc/net/tcp /proc/net/tcp6 || return 1
	[ -z "$holder" ] || [ -e "$holder" ] || rm -f "$link" 2>/dev/null
	ln -sn "$owner" "$link" 2>/dev/null
}

checksum() { sum=$(sha256sum <"$1") && echo "${sum%% *}"; }

# Prints the checksum of the installed binary, if there is one.
step_installed() {
	prepare
	rm -f "$dir"/bin/upload-*
	[ ! -f "$dir/bin/socctl" ] || checksum "$dir/bin/socctl"
}

# Puts the upload $1 in place by renaming, which leaves a running binary as it is.
step_install() {
	cd "$dir/bin" || exit
	[ "$(checksum "$1")" = "$2" ] || { rm -f "$1"; fail "the uploaded binary has the wrong checksum"; }
	chmod 700 "$1"
	said=$("./$1" --help 2>&1) || { rm -f "$1"; fail "the binary does not run here: $said"; }
	mv -f "$1" socctl
}

# Sets $scope if systemd can keep a node running. Without lingering, a user's units end at logout.
find_systemd() {
	[ -d /run/systemd/system ] && has systemd-run || return 1
	scope=--system
	if [ "$(id -u)" != 0 ]; then
		scope=--user
		export XDG_RUNTIME_DIR="${XDG_RUNTIME_DIR:-/run/user/$(id -u)}"
		[ -e "/var/lib/systemd/linger/$(id -un)" ] || return 1
	fi
	systemctl "$scope" show-environment >/dev/null 2>&1
}

# Sets $pid if the process $1 runs. Its record holds the boot's id and its own /proc/PID/stat, whose
# start time tells it from any later process with the same pid.
find_process() {
	{ read -r boot && read -r recorded; } 2>/dev/null <"$dir/run/$1.pid" || return 1
	pid=${recorded%% *}
	read -r this_boot </proc/sys/kernel/random/boot_id
	read -r current 2>/dev/null <"/proc/$pid/stat" || return 1
	set -- ${recorded##*) }
	started=${20}
	set -- ${current##*) }
	# A process whose first thread has ended holds its files and ports until the others have too.
	[ "$boot" = "$this_boot" ] && [ "${20}" = "$started" ] && { [ "$1" != Z ] || [ "${18}" -gt 1 ]; }
}

step_pid() { if find_process "$1"; then echo "$pid"; else echo 0; fi; }

step_signal() { ! find_process "$1" || kill -s "$2" "$pid" || ! find_process "$1"; }

# Starts the process $1 under the supervisor $2, unless it runs, and prints its pid. $3 is its quoted
# command line. The process writes its own record first, so none runs without one.
step_start() {
	if find_process "$1"; then echo "$pid"; return; fi
	record=run/$1.pid launcher=run/$1.sh unit=socchain-${dir##*/}-$1
	cd "$dir" && rm -f "$record" || exit
	printf '%s\n' "umask 077" \
		"cat /proc/sys/kernel/random/boot_id /proc/\$\$/stat >$record.new && mv $record.new $record || exit" \
		"exec $3" >"$launcher" || exit
	if [ "$2" = detached ] || ! start_unit; then
		[ "$2" != systemd ] || fail "systemd did not start $unit: ${said:-it is not usable}"
		setsid sh "$launcher" </dev/null >/dev/null 2>&1 &
	fi
	tries=0
	until [ -s "$record" ]; do
		[ $((tries += 1)) -le 1200 ] || fail "$1 did not start"
		sleep 0.05
	done
	{ read -r boot; read -r pid rest; } <"$record"
	echo "$pid"
}

start_unit() {
	find_systemd || return 1
	systemctl "$scope" stop "$unit.service" >/dev/null 2>&1 # the last run's may not be collected yet
	said=$(systemd-run "$scope" --quiet --collect --unit="$unit.service" --working-directory="$PWD" \
		--property=LimitNOFILE=65536 /bin/sh "$launcher" 2>&1)
}

# Prints the offset reached, then at most $3 bytes of the file $1 from offset $2, or of its last -$2.
step_read() {
	[ -f "$dir/$1" ] || { echo 0; return; }
	size=$(wc -c <"$dir/$1") || exit
	from=$2
	[ "$from" -ge 0 ] || from=$((size + from > 0 ? size + from : 0))
	[ "$from" -le "$size" ] || from=0
	echo "$from"
	tail -c "+$((from + 1))" "$dir/$1" | head -c "$3"
}

# Removes the folder, its ports, and each parent that socctl made and that now holds nothing else.
step_remove() {
	if [ -e "$dir/.made-by-socctl" ]; then
		find_reservations
		for link in "$links"*; do
			[ "$(readlink "$link")" != "$owner" ] || rm -f "$link"
		done
		rm -rf "${dir:?}"/* && rm -rf "$dir" || exit
	elif [ -d "$dir" ]; then
		rmdir "$dir" 2>/dev/null || fail "$dir was not made by socctl, so it is left as it is"
	fi
	parent=$(dirname "$dir")
	while [ "$(ls -A "$parent" 2>/dev/null)" = .made-by-socctl ]; do
		rm -f "$parent/.made-by-socctl"
		rmdir "$parent" 2>/dev/null || break
		parent=$(dirname "$parent")
	done
}

need() { has "$1" || { echo "$1 is not installed" >&2; exit "$unavailable"; }; }

step_qdiscs() { need tc; tc qdisc show; }

# Runs tc on the lines in $1. This is the only use of sudo.
step_tc() {
	sudo=
	if [ "$(id -u)" != 0 ]; then
		need sudo
		sudo="sudo -n"
		$sudo tc -V >/dev/null 2>&1 ||
			{ echo "$(id -un) may not run 'sudo tc' without a password" >&2; exit "$unavailable"; }
	fi
	printf '%s\n' "$1" | $sudo tc -batch -
}

# Prints the route to each host name or address, a line each.
step_routes() {
	need ip
	for host; do
		case $host in
		*:*) ;;
		*[!0-9.]*)
			found=$(getent ahosts "$host") || fail "the name $host does not resolve here"
			host=${found%% *}
		esac
		ip -o route get "$host" || exit
	done
}
