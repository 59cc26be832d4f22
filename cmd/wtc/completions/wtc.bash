# Completes wtc's command lines in bash. It does not need the bash-completion package.

_wtc() {
	local program=${1/#\~/$HOME} replaced=$2
	type -P "$program" >/dev/null || program=wtc # for an alias
	COMPREPLY=()
	[[ $3 == *[\<\>] ]] && return # a redirection takes a file name

	# Bash splits words at = and :, so join the pieces that have no space between them.
	local line=${COMP_LINE:0:COMP_POINT} words=() piece space
	for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
		space=${line%%[![:space:]]*}
		piece=${line:${#space}:${#piece}}
		line=${line:${#space}+${#piece}}
		if [[ -z $space && ${#words[@]} -gt 0 ]]; then
			words[${#words[@]} - 1]+=${piece//[\"\']/}
		else
			words+=("${piece//[\"\']/}")
		fi
	done

	local answer=()
	while IFS= read -r line; do
		answer+=("$line")
	done < <(command "$program" __complete -- "${words[@]:1}" 2>/dev/null)
	# With no reply, "-o default" has bash complete file names.
	[[ ${answer[0]-} == words ]] || return 0
	compopt +o default 2>/dev/null # bash 3 has no compopt

	# Bash replaces only the last piece of the word, so the replies leave out the others.
	local current=${words[${#words[@]} - 1]} word
	local kept=${current%"$replaced"}
	for line in "${answer[@]:2}"; do
		word=${answer[1]}${line%%$'\t'*}
		word=${word#"$kept"}
		# At the second Tab, whose type is 63, the replies are listed and not inserted.
		if [[ ${COMP_TYPE-} == 63 && ${#answer[@]} -gt 3 && $line == *$'\t'* ]]; then
			printf -v word '%-22s (%s)' "$word" "${line#*$'\t'}"
			((${#word} < ${COLUMNS:-80})) || word="${word:0:${COLUMNS:-80}-5}...)"
		fi
		COMPREPLY+=("$word")
	done
}

complete -o default -F _wtc wtc
