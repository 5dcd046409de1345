"""Times `test` on 1,000 cases against a 50 ms model at concurrency 20, through both APIs.

    python -m benchmarks.trials_speed

The model is the tests' fake, in this process. Each run is the real command, in a process of its
own with an empty cache. "Cases" runs from the first request to the command's exit. The
processor time of a call is what 1,000 cases take more than 20, so it leaves start-up out.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.fakes.model import FakeModel

CASES, DELAY, CONCURRENCY, ROUNDS = 1000, 0.05, 20, 3
IDEAL = CASES * DELAY / CONCURRENCY


def measure(api: str, folder: Path, cases: int = CASES) -> tuple[float, float, float, float]:
    """Seconds for the whole command, for the cases and of processor time; and megabytes."""
    arrivals = []

    def respond(request: object) -> str:
        arrivals.append(time.perf_counter())
        return "billing"

    with FakeModel(respond, delay=DELAY) as model, tempfile.TemporaryDirectory() as home:
        command = [sys.executable, "-m", "prompt_optimizer", "test", "prompt.md"]
        command += ["--cases", f"{cases}.jsonl", "--concurrency", str(CONCURRENCY)]
        environment = {**model.environ(api), "PROMPT_OPTIMIZER_HOME": home}
        started = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        ended = time.perf_counter()
        assert (status, len(arrivals)) == (0, cases)
        assert cases < CASES or model.most_at_once == CONCURRENCY
    megabytes = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return ended - started, ended - arrivals[0], usage.ru_utime + usage.ru_stime, megabytes


def main() -> None:
    print(f"Ideal {IDEAL:.2f} s. Targets: 1.50 times that, and under 300 MB. Best of {ROUNDS}.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "prompt.md").write_text("Label the ticket as billing or bug.\n\n{{ticket}}\n")
        checks = [{"type": "regex", "value": "^(billing|bug)$"}, {"type": "length", "max": 20}]
        cases = [{"vars": {"ticket": f"Invoice {n}"}, "assert": checks} for n in range(CASES)]
        for count in (CONCURRENCY, CASES):
            (folder / f"{count}.jsonl").write_text("\n".join(map(json.dumps, cases[:count])))
        for api in ("openai", "anthropic"):
            runs = [measure(api, folder) for _ in range(ROUNDS)]
            whole, running, processor, megabytes = map(min, zip(*runs, strict=True))
            start_up = min(measure(api, folder, CONCURRENCY)[2] for _ in range(ROUNDS))
            a_call = (processor - start_up) / (CASES - CONCURRENCY) * 1000
            print(
                f"{api:<10} cases {running:.2f} s ({running / IDEAL:.2f}x)   whole command "
                f"{whole:.2f} s ({whole / IDEAL:.2f}x)   CPU {start_up:.2f} s to start, "
                f"{a_call:.2f} ms a call   {megabytes:.0f} MB"
            )


if __name__ == "__main__":
    main()
