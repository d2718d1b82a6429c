"""A first version, from jars to a published store."""

import shutil
from pathlib import Path

from measure import Store, attempt, run
from outcome import FINISHED, Outcome, unfinished
from programs import INPUTS, PROGRAMS, Program, setting_flags
from tables import print_header, print_row

ONE_LINE = "one-line"


def analyse(program: Program, setting: str, scratch: Path, limit: float | None = None,
            list_methods: bool = False) -> Outcome:
    """The counterpart of a peer's run."""
    store = Store(scratch / "full")
    ingest = attempt(store.command("ingest", *program.arguments(), *setting_flags(setting)),
                     limit=limit)
    try:
        if ingest.status:
            return unfinished(ingest)
        stats = store.stats()
        methods = store.ptdb("export", "reachable").output.splitlines() if list_methods else []
        return Outcome(FINISHED, ingest.seconds, ingest.peak_mib, stats["reachable_methods"],
                       stats["call_edges"], store.size_mib(), methods=methods)
    finally:
        shutil.rmtree(store.path, ignore_errors=True)


def ingest_arguments(name: str, scratch: Path) -> list[object]:
    if name != ONE_LINE:
        return PROGRAMS[name].arguments()
    run(["javac", "-g", "-d", scratch / name, INPUTS / "OneLine.java"])
    return [scratch / name, "--main", "OneLine"]


def report(cases: list[tuple[str, str]], scratch: Path) -> None:
    print_header("Program", "Setting", "Seconds", "Peak MiB", "Store MiB", "Methods",
                 "Call edges", "Facts, millions")
    for name, setting in cases:
        store = Store(scratch / "full")
        ingest = store.ptdb("ingest", *ingest_arguments(name, scratch), *setting_flags(setting))
        stats = store.stats()
        print_row(name, setting, f"{ingest.seconds:.1f}", f"{ingest.peak_mib:,.0f}",
                  f"{store.size_mib():,.0f}", f"{stats['reachable_methods']:,}",
                  f"{stats['call_edges']:,}", f"{stats['facts'] / 1e6:,.0f}")
        shutil.rmtree(store.path)
