"""Prints Markdown tables row by row, and keeps raw figures."""

import json
from pathlib import Path
from typing import Any


def print_row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


class Figures:
    """A file with one JSON object on each line, which is whole wherever a run is cut off."""

    def __init__(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("")
        self.path = path

    def add(self, **members: Any) -> None:
        with self.path.open("a") as file:
            print(json.dumps(members), file=file)
