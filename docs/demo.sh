#!/usr/bin/env bash
# A tour of ptdb on Debian's antlr. Usage: demo.sh DIRECTORY, where the store and sources go.
# PTDB and ANTLR_JAR override the command and the jar.
set -euo pipefail

ANTLR_JAR=${ANTLR_JAR:-/usr/share/java/antlr.jar}
if [[ ! -f $ANTLR_JAR ]]; then
    echo "$ANTLR_JAR is missing: install libantlr-java, or set ANTLR_JAR to antlr 2.7's jar" >&2
    exit 2
fi
mkdir -p "${1:?usage: demo.sh DIRECTORY}"
cd "$1"
export PTDB_DB=$PWD/store
rm -rf store classes

ptdb() { command "${PTDB:-ptdb}" "$@"; }
say() { printf '\n# %s\n' "$1"; }

# Prints a command as it would be typed, then runs it.
show() {
    local word typed='$'
    for word; do
        [[ $word =~ ^[[:alnum:]_./@~:=-]+$ ]] || word="'$word'"
        typed+=" $word"
    done
    echo "$typed"
    "$@"
}

cat >Launcher.java <<'END'
import antlr.Tool;

public class Launcher {
    interface Outcome { void report(int status); }
    static class Silent implements Outcome { public void report(int status) {} }
    static class Exiting implements Outcome { public void report(int status) { last = this; } }
    static Outcome last;

    public static void main(String[] args) {
        Outcome outcome = new Silent();
        outcome.report(new Tool().doEverything(args));
    }
}
END

say "Analyse antlr, with the JDK that it runs on."
show ptdb ingest "$ANTLR_JAR" --main antlr.Tool --context ci --name antlr

say "Where does its error handler come from, and who reports fatal errors?"
show ptdb pts antlr.Tool.doEverything/this.errorHandler
show ptdb callers antlr.Tool.fatalError

say "Add a launcher of our own. Only the change is analysed."
show javac -g -cp "$ANTLR_JAR" -d classes Launcher.java
show ptdb ingest "$ANTLR_JAR" classes --main antlr.Tool --main Launcher --name launcher
show ptdb pts Launcher.main/outcome

say "Edit one line, and see what that does to the whole program."
show sed -i 's/new Silent/new Exiting/' Launcher.java
show javac -g -cp "$ANTLR_JAR" -d classes Launcher.java
show ptdb ingest "$ANTLR_JAR" classes --name edited
show ptdb diff launcher edited

say "Roll back. Nothing is solved again, and nothing is lost."
show ptdb rollback launcher
show ptdb pts Launcher.main/outcome
show ptdb log

say "The store is yours to explore: ${PTDB:-ptdb} --db $PTDB_DB stats"
