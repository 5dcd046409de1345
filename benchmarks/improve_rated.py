"""Does `improve` damage real prompts, and how fast is it? No model is used.

    python -m benchmarks.improve_rated ../shared/bench/data/rated.jsonl [--diffs 25 --seed 1]

The input has one JSON object a line, with the prompt as `text`. Losses are counted here with
plain patterns, not with the guard, and every occurrence must survive.
"""

import argparse
import json
import random
import re
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

from prompt_optimizer.diffs import render_diff
from prompt_optimizer.improving.techniques import TECHNIQUES
from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.operations.improve import improve
from prompt_optimizer.settings import Settings

KEPT = {
    "variable": r"\{\{.*?\}\}|\$?\{[\w.:-]+\}|\$ARGUMENTS",
    "code": r"(?s)```.*?```|`[^`\n]+`",
    "URL": r"https?://[^\s)>\]]+",
    "number": r"\d+(?:[.,]\d+)*",
}
SETTINGS = Settings()


def losses(before, after):
    return [
        f"{kind} lost"
        for kind, pattern in KEPT.items()
        if Counter(re.findall(pattern, before)) - Counter(re.findall(pattern, after))
    ]


def faults(text, result):
    improved = result.improved.text
    found = losses(text, improved)
    if result.improvement < 0:
        found.append("score lowered")
    if improve(improved, settings=SETTINGS).changed:
        found.append("changed by a second run")
    if evaluate(improved, profile=result.profile, settings=SETTINGS).overall_score != (
        result.improved.score
    ):
        found.append("score differs from evaluate")
    return found


def time_10_kb(texts):
    """Whole prompts joined to 10 KB, behind an opening that needs fixes and a fence."""
    opening = (
        "You are a world-class editor. Take a deep breath. DO NOT SKIP ANY OF THE STEPS!!!\n\n"
    )
    seconds = []
    for start in range(0, min(len(texts), 200), 10):
        body = "\n\n".join(texts[start : start + 30])[:10_000].rpartition("\n\n")[0]
        text = f"{opening}Summarize {{{{report}}}} for the board.\n\n{body}"
        began = time.process_time()
        improve(text, settings=SETTINGS)
        seconds.append(time.process_time() - began)
    return statistics.median(seconds) * 1000, max(seconds) * 1000


def time_960_kb(texts):
    joined = "\n\n".join(texts * (1 + 960_000 // sum(map(len, texts))))
    text = joined.encode()[:960_000].decode(errors="ignore")
    began = time.process_time()
    improve(text, settings=SETTINGS)
    return time.process_time() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("prompts", type=Path)
    parser.add_argument("--diffs", type=int, default=0, help="print this many, chosen at random")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    texts = [json.loads(line)["text"] for line in args.prompts.read_text("utf-8").splitlines()]
    results = [improve(text, settings=SETTINGS) for text in texts]
    changed = [index for index, result in enumerate(results) if result.changed]
    for index in random.Random(args.seed).sample(changed, min(args.diffs, len(changed))):
        result = results[index]
        print(f"\n=== line {index + 1}: {result.original.score} -> {result.improved.score}")
        print(render_diff(texts[index], result.improved.text))

    problems = {index + 1: faults(texts[index], results[index]) for index in changed}
    for index, text in enumerate(texts):
        named = improve(text, techniques=list(TECHNIQUES), settings=SETTINGS).improved.text
        found = [f"{loss} with every technique named" for loss in losses(text, named)]
        problems[index + 1] = problems.get(index + 1, []) + found
    problems = {line: found for line, found in problems.items() if found}
    for line, found in problems.items():
        print(f"line {line}: {', '.join(found)}")
    made = Counter(change.name for result in results for change in result.changes)
    gains = [results[index].improvement for index in changed] or [0]
    median, slowest = time_10_kb(texts)
    print(f"\n{len(changed)} of {len(texts)} changed, by {statistics.mean(gains):+.1f} on average")
    print(", ".join(f"{name} {count}" for name, count in made.most_common()))
    print(f"{sum(bool(result.improved.techniques_applied) for result in results)} got a technique")
    print(f"{sum(bool(result.questions) for result in results)} got questions")
    print(f"damaged, lowered or unstable: {len(problems)} (target 0)")
    print(f"10 KB, CPU time: median {median:.0f} ms, slowest {slowest:.0f} ms (target under 200)")
    print(f"960 KB, CPU time: {time_960_kb(texts):.1f} s")
    return int(bool(problems) or slowest >= 200)


if __name__ == "__main__":
    sys.exit(main())
