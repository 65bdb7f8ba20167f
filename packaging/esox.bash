# Completion for esox. The commands, options, stages and examples come from its own help.

_esox_stages() {
    "$1" help | sed -n '/^Stages:/,/^$/s/^  \([a-z_][a-z_]*\) .*/\1/p'
}

_esox() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices="$("$1" help | sed -n 's/^  esox \([a-z-]*\).*/\1/p')"
    elif [[ $before$word == --example= || ${COMP_WORDS[COMP_CWORD - 2]}$before == --example= ]]; then
        # bash makes a word of the "=".
        word=${word#=}
        choices="$("$1" init --help | sed -n '/--example/{s/.*: //; s/ (default)//; s/,//gp}')"
    elif [[ $before == --only ]]; then
        choices="tables figures"
    elif [[ $word == -* ]]; then
        choices="$("$1" "$command" --help 2>/dev/null | sed -n 's/^        \(-[a-z-]*\).*/\1/p')"
    elif [[ $before == -[oj] || $before == --@(set|parts|part|launcher) ]]; then
        choices=
    elif [[ $command == @(help|stage) ]] && ((COMP_CWORD == 2)); then
        choices="$(_esox_stages "$1")"
    elif [[ $command == run && " ${COMP_WORDS[*]:2:COMP_CWORD-2} " == *".ini "* ]]; then
        choices="$(_esox_stages "$1")"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _esox esox
