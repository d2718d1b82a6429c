"""How much of what really runs each analysis finds, with no reflection log."""

from pathlib import Path

import full
import workloads
from outcome import FINISHED, Outcome
from peers import PEERS
from programs import Case, Program
from tables import print_header, print_row


def print_outcome(program: Program, title: str, outcome: Outcome, executed: set[str]) -> None:
    reachable = program.own(outcome.methods)
    figures = (f"{len(executed & reachable) / len(executed):.1%}", f"{len(reachable):,}")
    if outcome.state != FINISHED:
        figures = (outcome.state, outcome.reason)
    print_row(program.name, f"{len(executed):,}", title, *figures, f"{outcome.seconds:.1f}")


def report(cases: list[Case], tools: list[str], limit: float, heap: str, scratch: Path) -> None:
    print_header("Program", "Executed methods", "Tool", "Recall", "Reachable application methods",
                 "Seconds")
    for program in dict.fromkeys(program for program, _ in cases):
        executed = workloads.executed(program, scratch)
        for setting in (setting for each, setting in cases if each == program and "ptdb" in tools):
            outcome = full.analyse(program, setting, scratch, list_methods=True)
            print_outcome(program, f"ptdb, {setting}", outcome, executed)
        for peer in (peer for name, peer in PEERS.items() if name in tools):
            outcome = peer.analyse(program, "ci", scratch, limit, heap, list_methods=True)
            print_outcome(program, peer.title(), outcome, executed)
