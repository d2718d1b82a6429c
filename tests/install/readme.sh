# shellcheck shell=bash
# Runs each command that the README shows after a prompt, and checks what it shows in reply.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

without_times() { sed -E 's/ in [0-9.]+ m?s$/ in TIME/'; }

# In what is shown, a line of "..." stands for any lines.
check() {
    echo "\$ $1"
    local printed shown pattern
    printed=$(bash -euo pipefail -c "$1" </dev/null | without_times)
    shown=$(without_times <<<"$2")
    pattern=$(sed -E 's/[][\\*?(]/\\&/g; s/^\.\.\.$/*/' <<<"$shown")
    # shellcheck disable=SC2053
    [[ -z $shown || $printed == $pattern ]] || same "$shown" "$printed"
}

command='' reply='' checked=0
while IFS= read -r line; do
    if [[ -n $command && ($line == '$ '* || $line == '```') ]]; then
        check "$command" "$reply"
        command='' checked=$((checked + 1))
    fi
    if [[ $line == '$ '* ]]; then
        command=${line#'$ '} reply=''
    else
        reply+=$line$'\n'
    fi
done <"$PREFIX/share/doc/ptdb/README.md"
((checked >= 5))
expect "$(<report.html)" 'Casts that may now fail'
