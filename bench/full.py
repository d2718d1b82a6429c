"""A first version, from jars to a published store."""

import shutil
from pathlib import Path

from measure import Store, print_header, print_row, run
from programs import INPUTS, PROGRAMS

ONE_LINE = "one-line"


def ingest_arguments(name: str, scratch: Path) -> list[object]:
    if name != ONE_LINE:
        return [*PROGRAMS[name].jars(), *PROGRAMS[name].flags()]
    run(["javac", "-g", "-d", scratch / name, INPUTS / "OneLine.java"])
    return [scratch / name, "--main", "OneLine"]


def report(cases: list[tuple[str, str]], scratch: Path) -> None:
    print_header("Program", "Setting", "Seconds", "Peak MiB", "Store MiB", "Methods",
                 "Call edges", "Facts, millions")
    for name, context in cases:
        store = Store(scratch / "full")
        ingest = store.ptdb("ingest", *ingest_arguments(name, scratch), "--context", context)
        stats = store.stats()
        print_row(name, context, f"{ingest.seconds:.1f}", f"{ingest.peak_mib:,.0f}",
                  f"{store.size_mib():,.0f}", f"{stats['reachable_methods']:,}",
                  f"{stats['call_edges']:,}", f"{stats['facts'] / 1e6:,.0f}")
        shutil.rmtree(store.path)
