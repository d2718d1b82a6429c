"""Updates against a full run: the application's classes go, one at a time, and come back."""

import contextlib
import random
import shutil
from pathlib import Path
from typing import Iterator

import replay
from class_edits import ClassFile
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


def edits(store: Store, classes: Path, main: str, aside: Path) -> Iterator[None]:
    """Yields once a class has gone, and again once it is back."""
    for file in random.Random(SEED).sample(reachable_files(store, classes, main), CLASSES_EDITED):
        for source, target in ((file, aside), (aside, file)):
            source.rename(target)
            yield


class Editor:
    """Deletes a statement, a method or a class of the reachable code, at random."""

    def __init__(self, store: Store, classes: Path, main: str) -> None:
        self.classes, self.dice = classes, random.Random(SEED)
        self.files = reachable_files(store, classes, main)
        self.reachable = {f"{words[0][1:-1]}.{words[2].partition('(')[0]}" for words in
                          map(str.split, store.ptdb("export", "reachable").output.splitlines())}

    def choices(self, kind: str, file: Path) -> list[bytes | None]:
        if kind == "class":
            return [None]
        parsed = ClassFile(file.read_bytes())
        owner = ".".join(file.relative_to(self.classes).with_suffix("").parts)
        methods = [each for each in parsed.methods if f"{owner}.{each.name}" in self.reachable]
        if kind == "method":
            return [parsed.without_method(each) for each in methods if each.name[0] != "<"]
        return [parsed.without_store(at) for each in methods
                for at in parsed.reference_stores(each)]

    @contextlib.contextmanager
    def deletion(self, kind: str) -> Iterator[None]:
        choices: list[bytes | None] = []
        while not choices:
            file = self.dice.choice(self.files)
            choices = self.choices(kind, file)
        original, edited = file.read_bytes(), self.dice.choice(choices)
        file.unlink()
        if edited:
            file.write_bytes(edited)
        yield
        file.write_bytes(original)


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
