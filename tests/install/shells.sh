# shellcheck shell=bash
# The manual page and the completions.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

page=$(zcat "$PREFIX/share/man/man1/ptdb.1.gz")
same '' "$(groff -man -ww -z <<<"$page" 2>&1)"
text=$(groff -man -Tascii -P-cbou <<<"$page")
commands=$(ptdb help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
for command in $commands; do
    expect "$text" "$(ptdb help "$command" | sed 's/ *$//;q')"
done
expect "$text" '--source-root DIR...'

completions=$PREFIX/share/bash-completion/completions/ptdb
# shellcheck disable=SC1090
source "$completions"
complete_in_bash() {
    COMP_WORDS=(ptdb "$@") COMP_CWORD=$#
    set +e
    _ptdb
    echo "${COMPREPLY[*]}"
}
same "help ${commands//$'\n'/ }" "$(complete_in_bash '')"
same 'diff' "$(complete_in_bash --db store di)"
same '--why' "$(complete_in_bash --db = store diff --w)"
same 'text json dot' "$(complete_in_bash why --format '')"
same 'var-pts' "$(complete_in_bash export v)"
same '' "$(complete_in_bash ingest '')"

# zsh completes only at a terminal. This types a line and a tab, and prints what the line became.
cat >complete.zsh <<'END'
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'fpath=($PREFIX/share/zsh/vendor-completions $fpath); autoload compinit; compinit -uD'
zpty -w shell 'ptdb() { print -r -- "ran:" "$*" ":end" }; print re""ady'
zpty -r shell seen '*ready*'
for line; do
    zpty -w shell "ptdb $line"$'\t'
    zpty -r shell seen '*ran: *:end*'
    print -r -- ${${seen##*ran: }%% :end*}
done
END
same $'rollback\n--db x diff --exit-code\ndiff --format markdown\nexport var-pts' \
    "$(TERM=dumb timeout 120 zsh -f complete.zsh rollb '--db x diff --exit' 'diff --format m' 'export v')"
