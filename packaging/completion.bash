# shellcheck shell=bash
# Bash completion for kitbound. Every word comes from the program's own help.

# _kitbound_commands PROGRAM
_kitbound_commands() {
    "$1" --help | sed -En 's/^  ([a-z][a-z-]*)  +[A-Z].*/\1/p'
}

# _kitbound_values PROGRAM COMMAND OPTION: the choices that the help lists below the option.
_kitbound_values() {
    if [[ $3 == --method ]]; then
        "$1" methods | awk 'NR > 1 && /^[^ ]/ && !seen[$1]++ { print $1 }'
    else
        "$1" "$2" --help | awk -v option="$3" '
            !/^    / { wanted = $1 == option; next }
            wanted && /^ +[^ ,]+(, [^ ,]+)*,?$/ { gsub(/,/, ""); print }'
    fi
}

_kitbound() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 command=${COMP_WORDS[1]} words='' listed=''
    # Bash splits --option=value into three words.
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    {
        if ((COMP_CWORD == 1)); then
            words="$(_kitbound_commands "$program") --help --version"
        elif [[ $word == -* ]]; then
            words=$("$program" "$command" --help | sed -En 's/^  (--[a-z0-9-]+).*/\1/p')
        elif [[ $previous == --* ]]; then
            words=$(_kitbound_values "$program" "$command" "$previous")
            listed=${word%"${word##*,}"}
        fi
    } 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${word#"$listed"}")
}

# Where there is no word to offer, file names are.
complete -o default -F _kitbound kitbound
