# shellcheck shell=bash
# For the parts of check.sh. Each runs in a copy of the example project.
set -euo pipefail
# shellcheck disable=SC2034
EXAMPLES=$PREFIX/share/doc/ptdb/docs/example
SOURCE=src/main/java/shop/Shop.java
AUTHOR=(-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false)

# expect TEXT PART
expect() { [[ $1 == *"$2"* ]] || { printf 'no "%s" in:\n%s\n' "$2" "$1" >&2 && return 1; }; }

# same EXPECTED ACTUAL
same() { diff -u <(echo "$1") <(echo "$2") >&2; }

compile() { javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -g -d target/classes "$SOURCE"; }

# commit MESSAGE
commit() {
    [[ -d .git ]] || git init --quiet --initial-branch main
    git add src
    git "${AUTHOR[@]}" commit --quiet --message "$1"
}

pay_by_voucher() { sed -i 's/new Card/new Voucher/' "$SOURCE"; }

# Formatting reaches thousands of the JDK's methods.
format_a_string() { sed -i 's/settle(new /String.format("%s", "java.io.File"); &/' "$SOURCE"; }
