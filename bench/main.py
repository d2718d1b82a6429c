"""Measures ptdb on real programs, and prints the tables of docs/performance.md."""

import argparse
import tempfile
from pathlib import Path

import full
import updates
from programs import PROGRAMS

EVERY_PROGRAM = [f"{name}:ci" for name in PROGRAMS]
PARTS = {
    "full": (full.report, [*EVERY_PROGRAM, "antlr:1-call", "antlr:1-obj", "antlr:2-type"]),
    "updates": (updates.report, ["antlr:ci", "h2:ci", "antlr:2-type"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("part", nargs="?", choices=PARTS, help="default: every part")
    parser.add_argument("cases", nargs="*", metavar="PROGRAM:SETTING", help="such as h2:1-call")
    arguments = parser.parse_args()
    for case in arguments.cases:
        if case.partition(":")[0] not in PROGRAMS:
            parser.error(f"unknown program in {case}; choose from {', '.join(PROGRAMS)}")
    for part in [arguments.part] if arguments.part else PARTS:
        report, usual = PARTS[part]
        cases = [case.partition(":") for case in arguments.cases or usual]
        with tempfile.TemporaryDirectory() as scratch:
            report([(PROGRAMS[name], setting or "ci") for name, _, setting in cases], Path(scratch))


if __name__ == "__main__":
    main()
