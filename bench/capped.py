"""A store that is many times its memory cap: a first version, an update, a diff and a rollback."""

import contextlib
import json
import os
import shutil
from pathlib import Path
from typing import Iterator

import updates
from measure import MIB, Run, Store, run
from programs import Case, Program, setting_flags
from tables import print_header, print_row

USUAL = "yarn-cli:2-type+turner,conch"
USUAL_MIB = 96
# For stacks and libraries.
MARGIN_MIB = 32


@contextlib.contextmanager
def memory_group(limit_mib: int | None) -> Iterator[list[object]]:
    """Yields what starts a command in a new cgroup below ours, or nothing if there can be none."""
    listed = (line.split(":", 2) for line in Path("/proc/self/cgroup").read_text().splitlines())
    own = {controllers: path for _, controllers, path in listed}
    root, limit = (("/sys/fs/cgroup/memory", "memory.limit_in_bytes") if "memory" in own
                   else ("/sys/fs/cgroup", "memory.max"))
    group = Path(root + own.get("memory", own.get("", "/"))) / f"ptdb-bench-{os.getpid()}"
    prefix: list[object] = []
    with contextlib.suppress(OSError):
        if limit_mib:
            group.mkdir()
            with (group / limit).open("r+") as file:
                file.write(str(limit_mib * MIB))
            prefix = ["sh", "-c", 'echo $$ >"$0" && exec "$@"', group / "cgroup.procs"]
    try:
        yield prefix
    finally:
        with contextlib.suppress(OSError):
            group.rmdir()


def measure(program: Program, setting: str, cap_mib: int, group: list[object],
            scratch: Path) -> list[str]:
    classes, store = scratch / "classes", Store(scratch / "store")

    def capped(*words: object) -> Run:
        return run([*group, "prlimit", f"--data={(cap_mib + MARGIN_MIB) * MIB}",
                    *store.command(*words, "--memory", f"{cap_mib}M")])

    program.unpack(classes)
    first = capped("ingest", classes, *program.flags(), *setting_flags(setting))
    size = store.size_mib()
    with updates.Editor(store, classes, program.main).deletion("statement"):
        update = capped("ingest", classes, "--json")
    diff, rollback = capped("diff", "--format", "tsv"), capped("rollback", "@~1")
    return [f"{size:,.0f} ({size / cap_mib:.1f})", f"{first.seconds:,.0f}",
            f"{update.seconds:,.1f}, {json.loads(update.output)['ingest']['mode']}",
            f"{diff.seconds:,.1f}, {len(diff.output.splitlines()):,} rows",
            f"{rollback.seconds:.3f}"]


def report(cases: list[Case], cap_mib: int, page_cache_mib: int | None, scratch: Path) -> None:
    print_header("Program", "Setting", "Cap MiB", "With the page cache", "Store MiB (caps)",
                 "First version, s", "Update, s", "`diff`, s", "Rollback, s")
    for program, setting in cases:
        with memory_group(page_cache_mib) as group:
            cells = measure(program, setting, cap_mib, group, scratch / "capped")
        print_row(program.name, setting, cap_mib,
                  f"{page_cache_mib:,} MiB" if group else "not limited", *cells)
        shutil.rmtree(scratch / "capped")
