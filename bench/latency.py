"""Commands that do little work, and so should take no longer on a large store."""

import shutil
import statistics
from pathlib import Path

from measure import Store, run
from programs import Case, setting_flags
from tables import print_header, print_row

REPEATS = 20
# A second entry point gives every store the same small change, and the same answers.
PROBE = """public class Probe {{
    public static void main(String[] arguments) {{ Object held = new {}(); held.hashCode(); }}
    static class Before {{ public int hashCode() {{ return 1; }} }}
    static class After {{ public int hashCode() {{ return 2; }} }}
}}
"""


def median_ms(store: Store, *commands: list[object]) -> float:
    """The commands take turns."""
    return 1000 * statistics.median(store.ptdb(*commands[turn % len(commands)]).seconds
                                    for turn in range(REPEATS))


def compile_probe(allocated: str, scratch: Path) -> Path:
    (scratch / "Probe.java").write_text(PROBE.format(allocated))
    run(["javac", "-g", "-d", scratch / allocated, scratch / "Probe.java"])
    return scratch / allocated


def report(cases: list[Case], scratch: Path) -> None:
    before, after = compile_probe("Before", scratch), compile_probe("After", scratch)
    print_header("Program", "Setting", "Store MiB", "Unchanged ingest, ms", "`pts`, ms",
                 "Small `diff`, ms", "Rollback, ms")
    for program, setting in cases:
        store = Store(scratch / "latency")
        for probe in (before, after):
            store.ptdb("ingest", probe, *program.arguments(), "--main", "Probe",
                       *setting_flags(setting), "--name", probe.name)
        size = store.size_mib()
        times = [median_ms(store, ["ingest", after, *program.jars()]),
                 median_ms(store, ["pts", "Probe.main/held"]),
                 median_ms(store, ["diff", before.name, after.name]),
                 median_ms(store, ["rollback", before.name], ["rollback", after.name])]
        print_row(program.name, setting, f"{size:,.0f}", *(f"{each:.1f}" for each in times))
        shutil.rmtree(store.path)
