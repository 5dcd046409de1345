"""Times `check` beside other prompt linters on the Markdown files of a folder.

    python -m benchmarks.check_speed CORPUS [--peers VENV] [--runs 3]

Without --peers, the peers are installed into a temporary environment. Linux only: memory is
read from /proc. Exits 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import compileall
import contextlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

import prompt_optimizer

PEERS = ("promptlint-cli==1.3.0", "lintlang==0.8.3", "agnix==0.59.3")
OURS = [str(Path(sys.executable).with_name("prompt-optimizer")), "check", "--format", "json"]
COLD_RUNS = 21


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float


def timed(command: list[str], folder: Path) -> Timing:
    """One run. Its output is left in `folder`'s parent, as `output`."""
    with (folder.parent / "output").open("wb") as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        said = errors.read().decode(errors="replace")
        if process.returncode not in (0, 1, 2) or "Traceback" in said or not output.tell():
            sys.exit(f"{command[0]} did not run properly: {said[-500:]}")
    return Timing(seconds, usage.ru_utime + usage.ru_stime)


def medians(commands: dict[str, list[str]], folder: Path, runs: int) -> dict[str, Timing]:
    """The tools take turns, so that a busy spell on the machine slows them all."""
    rounds = [[timed(command, folder) for command in commands.values()] for _ in range(runs)]
    results = {}
    for name, timings in zip(commands, zip(*rounds, strict=True), strict=True):
        results[name] = Timing(*map(statistics.median, zip(*timings, strict=True)))
        print(f"  {name:<18}{results[name].seconds:8.3f} s  {results[name].cpu_seconds:8.3f} s CPU")
    return results


def peak_megabytes(command: list[str], folder: Path) -> float:
    """The most resident memory that the command and its workers held together."""
    process = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    ended, peak = threading.Event(), 0
    threading.Thread(target=lambda: (process.wait(), ended.set())).start()
    while not ended.wait(0.02):
        with contextlib.suppress(OSError):
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            sizes = (Path(f"/proc/{pid}/statm").read_text() for pid in (process.pid, *children))
            peak = max(peak, sum(int(size.split()[1]) for size in sizes))
    return peak * os.sysconf("SC_PAGE_SIZE") / 1e6


def copy_markdown(corpus: Path, folder: Path, copies: int) -> list[str]:
    """Each copy gets a line of its own, so that nothing can be gained by remembering a text."""
    names = []
    for copy in range(copies):
        for original in sorted(corpus.rglob("*.md")):
            target = folder / str(copy) / original.relative_to(corpus)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(original.read_bytes() + (b"\nCopy %d.\n" % copy if copy else b""))
            names.append(str(target.relative_to(folder)))
    return names


def install_peers(folder: Path) -> Path:
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([folder / "bin/pip", "install", "--quiet", *PEERS], check=True)
    return folder


def measure(corpus: Path, peers: Path, work: Path, runs: int) -> bool:
    folder = work / "files"
    many = copy_markdown(corpus, folder, 10)
    names = many[: len(many) // 10]
    sizes = {name: (folder / name).stat().st_size for name in names}
    typical = sorted(names, key=sizes.__getitem__)[len(names) // 2]
    promptlint = [str(peers / "bin/promptlint"), "--format", "json", "--show-score"]

    timed([*OURS, *names], folder)
    scored = {item["path"] for item in json.loads((work / "output").read_bytes())["prompts"]}
    print(f"{len(names)} files, {sum(sizes.values()) / 1e6:.1f} MB; we scored {len(scored)}")
    batch = medians(
        {
            "prompt-optimizer": [*OURS, *names],
            "promptlint": [*promptlint, *names],
            "lintlang": [str(peers / "bin/lintlang"), "scan", "--format", "json", *names],
            "agnix": [str(peers / "bin/agnix"), "--format", "json", *names],
        },
        folder,
        runs,
    )
    print(f"One file of the median size ({sizes[typical]:,} bytes), from a cold start")
    commands = {"prompt-optimizer": [*OURS, typical], "promptlint": [*promptlint, typical]}
    cold = medians(commands, folder, COLD_RUNS)
    print("Ten times the files")
    growth = medians({"once": [*OURS, *names], "ten times": [*OURS, *many]}, folder, runs)
    memory = peak_megabytes([*OURS, *many], folder)

    ours = batch["prompt-optimizer"].seconds
    faster = batch["promptlint"].seconds / ours
    start = cold["prompt-optimizer"].seconds / cold["promptlint"].seconds
    scaling = growth["ten times"].seconds / growth["once"].seconds
    targets = [
        ("Times faster than promptlint", faster, "at least 5", faster >= 5),
        ("One file, our time over promptlint's", start, "at most 1", start <= 1),
        ("Ten times the files, times the time", scaling, "at most 11", scaling <= 11),
        ("Ten times the files, MB in all processes", memory, "under 500", memory < 500),
    ]
    print(f"\nOn {len(os.sched_getaffinity(0))} cores")
    for label, figure, target, met in targets:
        print(f"  {label:<42}{figure:8.2f}  {target:<12}{'met' if met else 'MISSED'}")
    print(f"  {'Times faster than lintlang':<42}{batch['lintlang'].seconds / ours:8.2f}")
    print(f"  {'Times slower than agnix':<42}{ours / batch['agnix'].seconds:8.2f}")
    return all(met for *_, met in targets)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with Markdown prompts")
    parser.add_argument("--peers", type=Path, help=f"an environment with {', '.join(PEERS)}")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    if not any(args.corpus.rglob("*.md")):
        parser.error(f"{args.corpus} has no Markdown files")
    # pip compiled the peers as it installed them; an editable install has to be told.
    compileall.compile_dir(Path(prompt_optimizer.__file__).parent, quiet=2)
    work = Path(tempfile.mkdtemp(prefix="check-speed-"))
    try:
        peers = args.peers.resolve() if args.peers else install_peers(work / "peers")
        return 0 if measure(args.corpus, peers, work, args.runs) else 1
    finally:
        shutil.rmtree(work)


if __name__ == "__main__":
    sys.exit(main())
