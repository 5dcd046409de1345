"""Time and memory for 1 MB prompts, ordinary and awkward. Each runs as its own command."""

from __future__ import annotations

import os
import random
import string
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from prompt_optimizer.limits import MAX_PROMPT_BYTES

SECONDS, MEGABYTES = 3, 300
REPEATED = (
    *(
        "a",
        "a ",
        "a\n",
        "a. ",
        "{",
        "{{a",
        "{{a}} ",
        "{{a} ",
        "{% if a %}",
        "{{#a}}",
        "<a>",
        "</a>",
    ),
    *("`a` ", "```a\n", '"a" ', "<!--", "- a:\n", "# a\n", "1,", "AAA BBB ", "sk-", "://a:", "字"),
    *("Always use tabs. Never use tabs. ", "Input: a\nOutput: b\n", "[a]("),
)
VARIED: dict[str, Callable[[str, int], str]] = {
    "distinct words": lambda word, n: f"{word} ",
    "distinct rules": lambda word, n: f'Never use {word} if it is over {n} words, as "{word}" is. ',
    "distinct limits": lambda word, n: f"Always write {n} {word}s in JSON. ",
    "distinct variables": lambda word, n: f"{{{{{word}_text}}}} ",
    "distinct tags": lambda word, n: f"<{word}>\nx\n",
    "deep lists": lambda word, n: " " * (n % 500) + f"- Use {word}:\n",
}


def prompts() -> dict[str, bytes]:
    pick = random.Random(1).choices
    words = ["".join(pick(string.ascii_lowercase, k=6)) for _ in range(160_000)]
    texts = {repr(unit): unit * (MAX_PROMPT_BYTES // len(unit.encode())) for unit in REPEATED}
    for name, make in VARIED.items():
        texts[name] = "".join(make(word, n) for n, word in enumerate(words))[:MAX_PROMPT_BYTES]
    return {name: text.encode() for name, text in texts.items()}


def measure(path: Path) -> tuple[float, float]:
    command = [sys.executable, "-m", "prompt_optimizer", "evaluate", path, "--no-judge"]
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"evaluate failed on {path.read_bytes()[:40]!r}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def main() -> int:
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "prompt.md")
        for name, data in prompts().items():
            path.write_bytes(data)
            results[name] = measure(path)
    slowest = max(results, key=lambda name: results[name][0])
    largest = max(results, key=lambda name: results[name][1])
    print(f"{len(results)} prompts of 1 MB")
    print(f"slowest: {results[slowest][0]:.2f} s (target {SECONDS}), {slowest}")
    print(f"largest: {results[largest][1]:.0f} MB (target {MEGABYTES}), {largest}")
    return int(results[slowest][0] > SECONDS or results[largest][1] > MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
