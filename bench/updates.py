"""Updates against a full run: the application's classes go, one at a time, and come back."""

import random
import shutil
import zipfile
from pathlib import Path

import replay
from measure import Store
from programs import Case, Program
from tables import Figures

CLASSES_EDITED = 10
SEED = 1


def reachable_files(store: Store, classes: Path, main: str) -> list[Path]:
    methods = store.ptdb("export", "reachable").output.splitlines()
    owners = {method[1:].partition(":")[0] for method in methods} - {main}
    files = (classes / (owner.replace(".", "/") + ".class") for owner in sorted(owners))
    return [file for file in files if file.exists()]


def measure(program: Program, setting: str, scratch: Path, figures: Figures) -> None:
    classes, store = scratch / "classes", Store(scratch / "store")
    for jar in program.jars():
        with zipfile.ZipFile(jar) as archive:
            archive.extractall(classes)
    versions = replay.Replay(program.name, store, figures)
    versions.ingest(classes, *program.flags(), "--context", setting)
    chosen = random.Random(SEED).sample(reachable_files(store, classes, program.main),
                                        CLASSES_EDITED)
    for file in chosen:
        for source, target in ((file, scratch / "aside"), (scratch / "aside", file)):
            source.rename(target)
            versions.ingest(classes)
    store.verify()
    versions.print_row()


def report(cases: list[Case], scratch: Path, output: Path) -> None:
    figures = Figures(output / "updates.jsonl")
    replay.print_titles()
    for program, setting in cases:
        measure(program, setting, scratch / "updates", figures)
        shutil.rmtree(scratch / "updates")
