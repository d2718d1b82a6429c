"""Measures ptdb on real programs, and prints the tables of docs/performance.md."""

import argparse
import tempfile
from pathlib import Path

import full
import recall
import shipped
import updates
import workloads
from programs import PROGRAMS

KNOWN_PROGRAMS = {
    "full": [full.ONE_LINE, *PROGRAMS],
    "updates": [*PROGRAMS],
    "recall": [*workloads.ARGUMENTS],
    "shipped": [*shipped.ARTIFACTS],
}
USUAL_CASES = KNOWN_PROGRAMS | {
    "full": [*KNOWN_PROGRAMS["full"], "antlr:1-call", "antlr:1-obj", "antlr:2-type"],
    "updates": ["antlr", "h2", "antlr:2-type"],
}


def report(part: str, arguments: argparse.Namespace, scratch: Path) -> None:
    words = arguments.cases or USUAL_CASES[part]
    cases = [(word.partition(":")[0], word.partition(":")[2] or "ci") for word in words]
    if part == "full":
        full.report(cases, scratch)
    elif part == "shipped":
        shipped.report(cases, scratch)
    elif part == "updates":
        updates.report([(PROGRAMS[name], setting) for name, setting in cases], scratch)
    else:
        recall.report([(PROGRAMS[name], setting) for name, setting in cases],
                      arguments.tool or recall.TOOLS, arguments.limit, scratch)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("part", nargs="?", choices=KNOWN_PROGRAMS, help="default: every part")
    parser.add_argument("cases", nargs="*", metavar="PROGRAM[:SETTING]", help="such as h2:1-call")
    parser.add_argument("--tool", action="append", choices=recall.TOOLS,
                        help="measure only this tool's recall; `--tool ptdb` skips the peers")
    parser.add_argument("--limit", type=float, default=300, metavar="SECONDS",
                        help="how long a peer may take for one program; default: 300")
    arguments = parser.parse_args()
    for case in arguments.cases:
        known = KNOWN_PROGRAMS[arguments.part]
        if case.partition(":")[0] not in known:
            parser.error(f"unknown program in {case}; choose from {', '.join(known)}")
    for part in [arguments.part] if arguments.part else KNOWN_PROGRAMS:
        with tempfile.TemporaryDirectory() as scratch:
            report(part, arguments, Path(scratch))


if __name__ == "__main__":
    main()
