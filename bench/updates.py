"""Updates against a full run: the application's classes go, one at a time, and come back."""

import json
import random
import shutil
import statistics
import sys
import zipfile
from pathlib import Path

from measure import Store, print_header, print_row
from programs import Program

CLASSES_EDITED = 10
SEED = 1


def reachable_files(store: Store, classes: Path, main: str) -> list[Path]:
    methods = store.ptdb("export", "reachable").output.splitlines()
    owners = {method[1:].partition(":")[0] for method in methods} - {main}
    files = (classes / (owner.replace(".", "/") + ".class") for owner in sorted(owners))
    return [file for file in files if file.exists()]


def measure(program: Program, context: str, scratch: Path) -> None:
    classes, store = scratch / "classes", Store(scratch / "store")
    for jar in program.jars():
        with zipfile.ZipFile(jar) as archive:
            archive.extractall(classes)
    full = store.ptdb("ingest", classes, *program.flags(), "--context", context).seconds
    times, afresh = [], 0
    chosen = random.Random(SEED).sample(reachable_files(store, classes, program.main),
                                        CLASSES_EDITED)
    for file in chosen:
        for source, target in ((file, scratch / "aside"), (scratch / "aside", file)):
            source.rename(target)
            update = store.ptdb("ingest", classes, "--json")
            times.append(update.seconds)
            afresh += json.loads(update.output)["ingest"]["mode"] == "full"
    if not json.loads(store.ptdb("verify", "--resolve", "--json").output)["ok"]:
        sys.exit(f"{program.name}: the last version differs from a fresh solve")
    median = statistics.median(times)
    print_row(program.name, context, f"{full:.1f}", f"{1000 * median:.0f}", f"{full / median:.0f}",
              f"{max(times) / full:.2f}", f"{afresh} of {len(times)}")


def report(cases: list[tuple[Program, str]], scratch: Path) -> None:
    print_header("Program", "Setting", "Full run, s", "Median update, ms", "Times faster",
                 "Worst, in full runs", "Solved afresh")
    for program, context in cases:
        measure(program, context, scratch / "updates")
        shutil.rmtree(scratch / "updates")
