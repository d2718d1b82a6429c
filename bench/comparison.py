"""ptdb and its peers side by side, on the same jars, JDK and setting."""

import sys
from dataclasses import asdict, dataclass
from pathlib import Path

import full
import plot
from outcome import FAILED, FINISHED, OUT_OF_MEMORY, SKIPPED, TIMED_OUT, Outcome
from peers import PEERS, Peer
from programs import Case, Program
from tables import Figures, print_header, print_row


@dataclass(frozen=True)
class Limits:
    seconds: float
    factor: float | None
    floor: float
    heap: str

    def for_peer(self, ptdb: Outcome) -> float:
        if self.factor is None:
            return self.seconds
        return min(self.seconds, max(self.floor, self.factor * ptdb.seconds))


def cell(outcome: Outcome) -> str:
    memory = f"{outcome.peak_mib:,.0f} MiB"
    if outcome.state == FINISHED:
        return (f"{outcome.seconds:,.1f} s, {memory}<br>"
                f"{outcome.reachable_methods:,} / {outcome.call_edges:,}")
    if outcome.state == SKIPPED:
        return f"{SKIPPED}: {outcome.reason}"
    if outcome.seconds:
        return f"{outcome.state} at {outcome.seconds:,.0f} s, {memory}"
    return outcome.state


def ratios(ptdb: Outcome, peers: list[Outcome]) -> list[str]:
    """Against the fastest peer that finished, or else bounds that hold for all that were stopped.

    A peer that crashed or was skipped tells nothing of what it would have needed.
    """
    finished = [each for each in peers if each.state == FINISHED]
    stopped = [each for each in peers if each.state in (TIMED_OUT, OUT_OF_MEMORY)]
    if ptdb.state != FINISHED or not (finished or stopped):
        return ["", ""]
    if finished:
        fastest = min(finished, key=lambda each: each.seconds)
        return [f"{fastest.seconds / ptdb.seconds:.1f}", f"{fastest.peak_mib / ptdb.peak_mib:.1f}"]
    bounds = (min(each.seconds for each in stopped) / ptdb.seconds,
              min(each.peak_mib for each in stopped) / ptdb.peak_mib)
    # Rounded down to stay bounds, with a hair for a limit that is an exact multiple.
    return [f">{int(10 * bound + 1e-9) / 10}" for bound in bounds]


class Comparison:
    def __init__(self, limits: Limits, scratch: Path, figures: Figures) -> None:
        self.limits, self.scratch, self.figures = limits, scratch, figures
        self.timed_out_under_ci: dict[tuple[str, Program], float] = {}

    def run_tool(self, peer: Peer | None, program: Program, setting: str, limit: float) -> Outcome:
        """No peer means ptdb."""
        tool = peer.title() if peer else "ptdb"
        supported = not peer or peer.supports(setting)
        if supported and self.timed_out_under_ci.get((tool, program), 0) >= limit:
            outcome = Outcome(SKIPPED, reason="timed out under ci")
        elif peer:
            outcome = peer.analyse(program, setting, self.scratch, limit, self.limits.heap)
        else:
            outcome = full.analyse(program, setting, self.scratch, limit)
        if setting == "ci" and outcome.state == TIMED_OUT:
            self.timed_out_under_ci[tool, program] = limit
        if outcome.state == FAILED:
            print(f"{tool} failed on {program.name}:{setting}: {outcome.reason}", file=sys.stderr)
        members = {key: value for key, value in asdict(outcome).items() if key != "methods"}
        self.figures.add(program=program.name, setting=setting, tool=tool, limit=limit, **members)
        return outcome

    def run_case(self, case: Case, peers: list[Peer]) -> list[Outcome]:
        """ptdb's outcome, then that of each peer."""
        ptdb = self.run_tool(None, *case, self.limits.seconds)
        return [ptdb, *(self.run_tool(peer, *case, self.limits.for_peer(ptdb)) for peer in peers)]


def report(cases: list[Case], tools: list[str], limits: Limits, scratch: Path,
           output: Path) -> None:
    peers = [peer for name, peer in PEERS.items() if name in tools]
    titles = ["ptdb", *(peer.title() for peer in peers)]
    comparison = Comparison(limits, scratch, Figures(output / "peers.jsonl"))
    programs = [program for program, _ in cases]
    rows: list[plot.Row] = []
    print(f"\nEach tool's time and peak memory, over its reachable methods / call edges. "
          f"The peers' heap is {limits.heap}.")
    print_header("Program", "Setting", *titles, "Store MiB", "Times faster", "Times less memory")
    # ci goes first, since it decides what is skipped.
    for program, setting in sorted(cases, key=lambda c: (programs.index(c[0]), c[1] != "ci")):
        ptdb, *others = outcomes = comparison.run_case((program, setting), peers)
        print_row(program.name, setting, *map(cell, outcomes),
                  f"{ptdb.store_mib:,.0f}" if ptdb.store_mib else "", *ratios(ptdb, others))
        rows.append(plot.Row(program.name, setting, outcomes))
        (output / "peers.svg").write_text(plot.draw(titles, rows), encoding="utf-8")
