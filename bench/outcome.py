"""What one tool made of one program."""

from dataclasses import dataclass, field

from measure import Run

FINISHED = "finished"
TIMED_OUT = "timed out"
OUT_OF_MEMORY = "out of memory"
FAILED = "failed"
SKIPPED = "skipped"
UNSUPPORTED = "not supported"


@dataclass(frozen=True)
class Outcome:
    state: str
    seconds: float = 0
    peak_mib: float = 0
    reachable_methods: int | None = None
    call_edges: int | None = None
    store_mib: float | None = None
    reason: str = ""
    methods: list[str] = field(default_factory=list)


def unfinished(ended: Run) -> Outcome:
    if ended.timed_out:
        return Outcome(TIMED_OUT, ended.seconds, ended.peak_mib)
    if "java.lang.OutOfMemoryError" in ended.output + ended.errors:
        return Outcome(OUT_OF_MEMORY, ended.seconds, ended.peak_mib)
    thrown = ended.errors.partition('Exception in thread "main" ')[2].partition("\n")[0]
    reason = thrown or ended.errors.strip().rpartition("\n")[2] or f"status {ended.status}"
    return Outcome(FAILED, ended.seconds, ended.peak_mib, reason=reason[:200])
