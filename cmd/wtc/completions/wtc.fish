# Completes wtc's command lines in fish.

function __wtc_answer
    set -l words (commandline -opc)
    set -l current (commandline -ct | string unescape)
    set -l program (string replace -r '^~' -- $HOME $words[1])
    command -q $program; or set program wtc # for an alias
    set -e words[1]
    command $program __complete -- $words "$current" 2>/dev/null
end

function __wtc_wants_files
    set -l answer (__wtc_answer)
    test "$answer[1]" = files
end

function __wtc_candidates
    set -l answer (__wtc_answer)
    # The second line is the start of the word that stays, such as --coder=.
    for line in $answer[3..-1]
        printf '%s%s\n' "$answer[2]" $line
    end
end

complete -c wtc -e
complete -c wtc --no-files -a '(__wtc_candidates)'
complete -c wtc -n __wtc_wants_files --force-files
