"""A first version, from jars to a published store."""

import shutil
from pathlib import Path

from measure import Store, print_header, print_row
from programs import Program


def report(cases: list[tuple[Program, str]], scratch: Path) -> None:
    print_header("Program", "Setting", "Seconds", "Peak MiB", "Store MiB", "Methods",
                 "Call edges", "Facts, millions")
    for program, context in cases:
        store = Store(scratch / "full")
        ingest = store.ptdb("ingest", *program.jars(), *program.flags(), "--context", context)
        stats = store.stats()
        print_row(program.name, context, f"{ingest.seconds:.1f}", f"{ingest.peak_mib:,.0f}",
                  f"{store.size_mib():,.0f}", f"{stats['reachable_methods']:,}",
                  f"{stats['call_edges']:,}", f"{stats['facts'] / 1e6:,.0f}")
        shutil.rmtree(store.path)
