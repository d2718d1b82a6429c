#!/usr/bin/env bash
# usage: review.sh BASE INGEST_OPTION...
# Compares HEAD with the commit BASE, in the repository that is the working directory. Writes
# ptdb.md, ptdb.html and ptdb.sarif, and exits with 1 if a cast may newly fail. $SOURCE_ROOT says
# where the findings' files are, if not in src/main/java.
set -euo pipefail
base=$(git rev-parse --verify "${1:?usage: review.sh BASE INGEST_OPTION...}^{commit}")
head=$(git rev-parse HEAD)

# A store that has the base, as one restored from an earlier run may, does not analyse it again.
ptdb ingest "$base" --git . "${@:2}"
ptdb ingest "$head" --git . "${@:2}"

ptdb diff "$base" "$head" --why --format markdown >ptdb.md
ptdb diff "$base" "$head" --why --format html >ptdb.html
ptdb check casts --since "$base" --source-root "${SOURCE_ROOT:-src/main/java}" --format sarif >ptdb.sarif
