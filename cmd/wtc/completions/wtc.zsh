#compdef wtc
# Completes wtc's command lines in zsh.

_wtc() {
	local program=${${(Q)words[1]}/#\~/$HOME} line
	local -a answer candidates
	answer=("${(@f)$(command $program __complete -- "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" 2>/dev/null)}")

	# The second line is the start of the word that stays, such as --coder=.
	compset -p ${#answer[2]}
	if [[ $answer[1] == files ]]; then
		_files
		return
	fi
	for line in "${(@)answer[3,-1]}"; do
		candidates+=("${line/$'\t'/:}")
	done
	_describe wtc candidates
}

# Zsh runs this file as the function _wtc when it finds it on $fpath. Otherwise it was sourced.
if [[ $funcstack[1] == _wtc ]]; then
	_wtc "$@"
else
	compdef _wtc wtc
fi
