"""Replays a git range, or a series of releases from Maven."""

import json
import statistics
import sys
from pathlib import Path

import replay
from measure import Store, attempt, run
from programs import PROGRAMS, Program
from tables import Figures, print_header, print_row

USUAL_RELEASES = ["org.apache.zookeeper:zookeeper", "3.9.0", "3.9.1", "3.9.2", "3.9.3", "3.9.4"]
USUAL_MAIN = PROGRAMS["zookeeper"].main
BAD_INPUT = 2


def finish(versions: replay.Replay, words: list[list[object]], scratch: Path) -> None:
    """`words` has the arguments that recorded each version."""
    if len(versions.versions) < 2:
        sys.exit("A history needs at least two versions that can be recorded")
    replay.print_titles()
    versions.print_row()
    # The program may have grown since its first version.
    worst = max(range(1, len(words)), key=lambda at: versions.versions[at].analysis_ms)
    alone = replay.Replay(f"{versions.versions[worst].name} alone", Store(scratch / "alone"),
                          versions.figures)
    alone.ingest(*words[worst])
    full_ms = alone.versions[0].analysis_ms
    print(f"\nA full run of the worst update's own version takes {full_ms / 1000:.1f} s, so that "
          f"update took {versions.versions[worst].analysis_ms / full_ms:.2f} of those.", flush=True)
    versions.store.verify()
    print("\nThe last version equals a fresh solve.", flush=True)


def report_releases(artifact: str, releases: list[str], flags: list[str], scratch: Path,
                    output: Path) -> None:
    name = artifact.rpartition(":")[2]
    # A release that Maven lacks should end the run before anything is timed.
    inputs = [Program(name, "", artifact=f"{artifact}:{each}").arguments() for each in releases]
    versions = replay.Replay(f"{name} {releases[0]} to {releases[-1]}", Store(scratch / "store"),
                             Figures(output / "history-releases.jsonl"))
    words = [[*arguments, *flags, "--name", name] for name, arguments in zip(releases, inputs)]
    for each in words:
        versions.ingest(*each)
    finish(versions, words, scratch)


def commits(repository: Path, span: str) -> list[str]:
    start, end = (each or "HEAD" for each in span.split("..", 1))
    git = ["git", "-C", repository]
    base = run([*git, "rev-parse", "--verify", f"{start}^{{commit}}"])
    later = run([*git, "rev-list", "--first-parent", "--reverse", f"{start}..{end}", "--"])
    return base.output.split() + later.output.split()


def print_builds(title: str, builds_ms: list[float], seconds: float) -> None:
    first, *later = builds_ms
    print_row(title, f"{seconds:,.1f}", f"{sum(builds_ms) / 1000:,.1f}", f"{first:,.0f}",
              f"{statistics.median(later):,.0f}", f"{replay.percentile(later, 0.9):,.0f}",
              f"{max(later):,.0f}")


def report_git(repository: Path, span: str, flags: list[str], as_range: bool, scratch: Path,
               output: Path) -> None:
    hashes, figures = commits(repository, span), Figures(output / "history-git.jsonl")
    versions = replay.Replay(f"{hashes[0][:8]}..{hashes[-1][:8]}", Store(scratch / "store"),
                             figures)
    words: list[list[object]] = []
    for commit in hashes:
        ended = attempt(versions.store.command("ingest", "--git", repository, commit, *flags,
                                               "--json"))
        if ended.status == BAD_INPUT:
            print(f"Left out {commit[:8]}: {ended.errors}", end="", file=sys.stderr)
        elif ended.status:
            sys.exit(f"ptdb ended with {ended.status} at {commit}:\n{ended.errors}")
        else:
            versions.add(ended)
            words.append(["--git", repository, commit, *flags])
    finish(versions, words, scratch)
    if left_out := len(hashes) - len(versions.versions):
        print(f"{left_out} of {len(hashes)} commits could not be recorded.")

    print_header("Replayed by", "In all, s", "Compiling, s", "First compile, ms",
                 "Median compile, ms", "90th percentile, ms", "Worst, ms")
    builds = [each.ingest["build_ms"] for each in versions.versions]
    print_builds("a command for each commit", builds,
                 (sum(builds) + sum(each.analysis_ms for each in versions.versions)) / 1000)
    if as_range:
        ended = Store(scratch / "range").ptdb("ingest", "--git", repository,
                                              f"{hashes[0]}..{hashes[-1]}", *flags, "--json")
        recorded = [json.loads(line) for line in ended.output.splitlines()]
        figures.add(range_seconds=ended.seconds, versions=recorded)
        print_builds("one command", [each["ingest"]["build_ms"] for each in recorded],
                     ended.seconds)
