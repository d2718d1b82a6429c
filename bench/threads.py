"""A full run on one thread against one on every core, which must give the same result."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from measure import Store
from programs import Case, setting_flags
from tables import print_header, print_row

# Every points-to row of the JDK would be gigabytes of text; the counts stand in for those.
EXPORTS = (["reachable", "--all", "--contexts"], ["calls", "--all"], ["var-pts"], ["field-pts"])
COUNTS = ("contexts", "method_contexts", "nodes", "edges", "facts")


def digest(store: Store) -> str:
    stats = store.stats()
    hashed = hashlib.sha256(repr([stats[count] for count in COUNTS]).encode())
    for words in EXPORTS:
        with subprocess.Popen(store.command("export", *words), stdout=subprocess.PIPE) as child:
            while child.stdout and (block := child.stdout.read(1 << 20)):
                hashed.update(block)
        if child.returncode:
            sys.exit(f"export {words[0]} ended with {child.returncode}")
    return hashed.hexdigest()


def report(cases: list[Case], runs: int, scratch: Path) -> None:
    cores, differing = len(os.sched_getaffinity(0)), []
    print_header("Program", "Setting", "1 thread, s", f"{cores} threads, s", "Times faster",
                 "1 thread, peak MiB", f"{cores} threads, peak MiB", "Exports")
    for program, setting in cases:
        store, ingests, digests = Store(scratch / "threads"), [], set()
        # Taking turns spreads any other load on the machine over both sides.
        for turn, count in enumerate([1, cores] * runs):
            ingests.append(store.ptdb("ingest", *program.arguments(), *setting_flags(setting),
                                      "--threads", count))
            # One thread repeats itself, but each parallel run is another chance for a race.
            if turn == 0 or count > 1:
                digests.add(digest(store))
            shutil.rmtree(store.path)
        one, every = (min(ingests[side::2], key=lambda each: each.seconds) for side in (0, 1))
        print_row(program.name, setting, f"{one.seconds:.2f}", f"{every.seconds:.2f}",
                  f"{one.seconds / every.seconds:.2f}", f"{one.peak_mib:,.0f}",
                  f"{every.peak_mib:,.0f}", "identical" if len(digests) == 1 else "DIFFERENT")
        if len(digests) > 1:
            differing.append(f"{program.name}:{setting}")
    if differing:
        sys.exit(f"The result depends on --threads for {', '.join(differing)}")
