"""Tracks 1,000 prompts through faults of the fake Langfuse, and deploys from 8 processes.

python -m benchmarks.registry_faults
"""

import os
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import pairwise

from prompt_optimizer.operations.releases import history
from prompt_optimizer.operations.track import flush
from prompt_optimizer.settings import Settings
from tests.fakes.langfuse import FakeLangfuse

SCORES_A_TRACK = 11
TRACKER = """
import sys
from prompt_optimizer.operations.track import track
for number in range(int(sys.argv[1]), int(sys.argv[2])):
    tracked = track(f"Summarise report {number} in three sentences.")
    print(tracked.trace_id, tracked.delivery, flush=True)
"""
DEPLOYER = """
import sys
from prompt_optimizer.operations.releases import deploy
from prompt_optimizer.operations.track import track
for turn in range(25):
    deploy("p", track(f"Text {turn} of {sys.argv[1]}", prompt_id="p").version)
"""


def start(script, settings, *arguments):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("LANGFUSE_")}
    return subprocess.Popen(
        [sys.executable, "-c", script, *map(str, arguments)],
        env=environment | dict(settings.environ),
        cwd=settings.environ["PROMPT_OPTIMIZER_HOME"],
        stdout=subprocess.PIPE,
        text=True,
    )


def tracks(home):
    fake = FakeLangfuse()
    settings = Settings(environ={"PROMPT_OPTIMIZER_HOME": home, **fake.environment})
    answered, running = {}, []

    def track_up_to(total):
        running.append(start(TRACKER, settings, len(answered), total))
        answered.update(line.split() for line in running[-1].communicate()[0].splitlines())
        fake.recover()

    track_up_to(200)
    fake.go_down()
    track_up_to(500)
    fake.fail("otel", 429, times=3, retry_after=1)
    fake.fail("ingestion", 429, times=3, retry_after=1)
    fake.fail("ingestion", 504, processed=True)
    track_up_to(650)
    flush(settings=settings)
    for route, total in (("otel", 750), ("ingestion", 850)):
        fake.go_down()
        track_up_to(total)
        fake.fail(route, then=lambda: running[-1].kill())
        track_up_to(1000)
    track_up_to(1000)
    queued = flush(settings=settings).queued
    spans = Counter(span["traceId"] for span in fake.telemetry.spans)
    scores = Counter(score["traceId"] for score in fake.telemetry.scores.values())
    lost = sum(not spans[trace] or scores[trace] < SCORES_A_TRACK for trace in answered)
    doubled = sum(spans[trace] > 1 or scores[trace] > SCORES_A_TRACK for trace in answered)
    killed = sum(process.returncode != 0 for process in running)
    print(f"{len(answered):,} tracks {dict(Counter(answered.values()))}, {killed} processes killed")
    print(f"  lost {lost}, duplicated {doubled}, still queued {queued}; target 0 each")
    fake.close()
    return not (lost or doubled or queued)


def deploys(home):
    settings = Settings(environ={"PROMPT_OPTIMIZER_HOME": home})
    for process in [start(DEPLOYER, settings, number) for number in range(8)]:
        process.communicate()
    found = history("p", limit=1000, settings=settings)
    holders = sum("production" in version.labels for version in found.versions)
    gaps = sum(new.previous_version != old.version for new, old in pairwise(found.deploys))
    print("8 processes, 25 local deploys each")
    print(f"  {holders} holder, {len(found.deploys)} records, {gaps} gaps; target 1, 200, 0")
    return (holders, len(found.deploys), gaps) == (1, 200, 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if all([tracks(folder), deploys(folder)]) else 1)
