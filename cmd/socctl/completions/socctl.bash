# bash completion for socctl
_socctl() {
	local word meaning
	COMPREPLY=()
	while IFS=$'\t' read -r word meaning; do
		printf -v word '%q' "$word"
		COMPREPLY+=("$word")
	done < <("${COMP_WORDS[0]}" completion words -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _socctl socctl
