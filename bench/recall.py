"""How much of what really runs each analysis finds, with no reflection log."""

import shutil
import tempfile
from pathlib import Path

import workloads
from measure import Store, print_header, print_row
from peers import PEERS, Outcome
from programs import Program

TOOLS = ["ptdb", *PEERS]


def with_ptdb(program: Program, context: str, scratch: Path) -> Outcome:
    store = Store(scratch / "recall")
    ingest = store.ptdb("ingest", *program.jars(), *program.flags(), "--context", context)
    methods = store.ptdb("export", "reachable").output.splitlines()
    shutil.rmtree(store.path)
    return Outcome(ingest.seconds, methods)


def print_outcome(program: Program, title: str, outcome: Outcome, executed: set[str]) -> None:
    reachable = program.own(outcome.methods)
    recall = f"{len(executed & reachable) / len(executed):.1%}"
    figures = (outcome.failure, "") if outcome.failure else (recall, f"{len(reachable):,}")
    print_row(program.name, f"{len(executed):,}", title, *figures, f"{outcome.seconds:.1f}")


def report(cases: list[tuple[Program, str]], tools: list[str], limit: float, scratch: Path) -> None:
    print_header("Program", "Executed methods", "Tool", "Recall", "Reachable application methods",
                 "Seconds")
    for program in dict.fromkeys(program for program, _ in cases):
        executed = workloads.executed(program, scratch)
        for context in (context for each, context in cases if each == program and "ptdb" in tools):
            print_outcome(program, f"ptdb, {context}", with_ptdb(program, context, scratch),
                          executed)
        for peer in (peer for name, peer in PEERS.items() if name in tools):
            directory = Path(tempfile.mkdtemp(dir=scratch))
            print_outcome(program, peer.title, peer.analyse(program, directory, limit), executed)
