"""Times the local store, and counts the requests of `patterns` against the fake Langfuse.

python -m benchmarks.registry_speed
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time

from prompt_optimizer.operations.patterns import patterns
from prompt_optimizer.operations.track import track
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.registry.connection import open_store
from prompt_optimizer.registry.model import NewVersion
from prompt_optimizer.registry.traces import scored_trace
from prompt_optimizer.registry.versions import save
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from tests.fakes.langfuse import FakeLangfuse
from tests.registry.samples import STRONG

STORED = 100_000
NAMED = 10_000
WORDS = sorted(set(STRONG.lower().split()))


def text(number):
    """About 1 KB, and different for each number."""
    return f"{STRONG}\nCase {number}: {' '.join(random.Random(number).choices(WORDS, k=50))}."


def fill(settings, count):
    """Scores are spread evenly from 0 to 100."""
    evaluation = Scorer().score(Prompt.from_text(STRONG))
    with open_store(settings, 600) as store:
        for start in range(0, count, 1000):
            store.record(
                [
                    scored_trace(
                        Prompt.from_text(text(number)),
                        evaluation,
                        {"category": "general"},
                        quick_score=number * 37 % 100,
                    )
                    for number in range(start, start + 1000)
                ]
            )


def report(label, action, runs, target=""):
    wall, cpu = [], []
    for run in range(runs):
        started = time.perf_counter(), time.process_time()
        action(run)
        wall.append(1000 * (time.perf_counter() - started[0]))
        cpu.append(1000 * (time.process_time() - started[1]))
    median = f"{statistics.median(wall):7.1f} ms (CPU {statistics.median(cpu):.1f})"
    print(f"{label:<46}{median:<28}{target}")


def local(home):
    settings = Settings(environ={"PROMPT_OPTIMIZER_HOME": home})
    fill(settings, STORED)
    print(f"Local store with {STORED:,} prompts; medians.")
    report("track", lambda n: track(text(-n), settings=settings), 200, "target 20 ms")
    report(
        "track with promptId",
        lambda n: track(text(n), prompt_id="p", settings=settings),
        200,
        "target 20 ms",
    )
    report("patterns", lambda _: patterns(settings=settings), 5, "target 1,000 ms")
    report(
        "patterns, nothing high enough (reads all)",
        lambda _: patterns(min_score=100, settings=settings),
        5,
        "target 1,000 ms",
    )
    command = [sys.executable, "-m", "prompt_optimizer", "patterns"]
    options = {"env": {**os.environ, **settings.environ}, "cwd": home, "capture_output": True}
    options["env"] |= {"LANGFUSE_PUBLIC_KEY": "", "LANGFUSE_SECRET_KEY": ""}
    report("patterns, as a command", lambda _: subprocess.run(command, check=True, **options), 5)
    with open_store(settings) as store:
        for number in range(NAMED):
            save(store, NewVersion(name=f"prompt-{number}", prompt=Prompt.from_text(text(number))))
        report(f"the served versions of {NAMED:,} names", lambda _: store.served(), 5)
        report("whether anything changed", lambda _: store.revision(), 100)


def remote(home, version):
    fake = FakeLangfuse(version)
    settings = Settings(environ={"PROMPT_OPTIMIZER_HOME": f"{home}/writer", **fake.environment})
    fill(settings, 2000)
    for index, score_name in enumerate((None, "quickScore")):
        fresh = Settings(environ={**settings.environ, "PROMPT_OPTIMIZER_HOME": f"{home}/{index}"})
        fake.requests.clear()
        read = patterns(score_name=score_name, settings=fresh).stats.total_analyzed
        label = f"patterns on fake {version}, by {score_name or 'default'}"
        print(f"{label:<46}{f'{len(fake.requests)} requests, {read} prompts':<28}target 6")
    fake.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        local(folder)
        for each in ("4.16.0", "3.225.4"):
            remote(folder, each)
