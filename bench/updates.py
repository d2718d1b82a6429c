"""Updates against a full run: the application's classes go, one at a time, and come back."""

import random
import shutil
from pathlib import Path
from typing import Iterator

import replay
from measure import Store
from programs import Case, Program, setting_flags
from tables import Figures

CLASSES_EDITED = 10
SEED = 1


def reachable_files(store: Store, classes: Path, main: str) -> list[Path]:
    methods = store.ptdb("export", "reachable").output.splitlines()
    owners = {method[1:].partition(":")[0] for method in methods} - {main}
    files = (classes / (owner.replace(".", "/") + ".class") for owner in sorted(owners))
    return [file for file in files if file.exists()]


def edits(store: Store, classes: Path, main: str, aside: Path,
          count: int = CLASSES_EDITED) -> Iterator[None]:
    """Yields once a class has gone, and again once it is back."""
    for file in random.Random(SEED).sample(reachable_files(store, classes, main), count):
        for source, target in ((file, aside), (aside, file)):
            source.rename(target)
            yield


def measure(program: Program, setting: str, scratch: Path, figures: Figures) -> None:
    classes, store = scratch / "classes", Store(scratch / "store")
    program.unpack(classes)
    versions = replay.Replay(program.name, store, figures)
    versions.ingest(classes, *program.flags(), *setting_flags(setting))
    for _ in edits(store, classes, program.main, scratch / "aside"):
        versions.ingest(classes)
    store.verify()
    versions.print_row()


def report(cases: list[Case], scratch: Path, output: Path) -> None:
    figures = Figures(output / "updates.jsonl")
    replay.print_titles()
    for program, setting in cases:
        measure(program, setting, scratch / "updates", figures)
        shutil.rmtree(scratch / "updates")
