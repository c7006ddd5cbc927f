#compdef socctl
_socctl() {
	local line
	local -a suggestions
	for line in ${(f)"$("${words[1]}" completion words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"}; do
		line=${line//:/\\:}
		suggestions+=("${line/$'\t'/:}")
	done
	if (( ${#suggestions} )); then
		_describe socctl suggestions
	else
		_files
	fi
}
if [[ ${funcstack[1]} == _socctl ]]; then
	_socctl "$@"
else
	compdef _socctl socctl
fi
