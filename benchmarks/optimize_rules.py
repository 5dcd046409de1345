"""Whether `optimize`, with default settings, learns a scripted task of 20 rules.

    python -m benchmarks.optimize_rules [REPORT.html]

A ticket's subject decides its team. The task model follows the prompt's "goes to" lines. The
rewriter knows neither subjects nor teams: it reads them from the failures that it is shown, and
writes about 5 KB. It measures the search and its budget, not any real model.
"""

import json
import random
import re
import statistics
import sys
import tempfile
from pathlib import Path

from prompt_optimizer import Settings, optimize

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from fakes.model import Answer, FakeModel

SUBJECTS = re.findall(
    r"\w+",
    "refund invoice coupon chargeback password lockout passkey captcha parcel courier customs "
    "pallet crash latency plugin firmware warranty recall dent manual",
)
TEAMS = ("billing", "account", "shipping", "engineering", "quality")
OPENINGS = ("Quick question", "Still waiting", "Please advise", "Second reminder", "Need a hand")
SEEDS = 10
_RULE = re.compile(r"(?m)^- A ticket about (\w+) goes to (\w+)")
_ADVICE = (
    "Read the whole ticket before you decide, and go by what the customer wants done. Treat tone, "
    "urgency and any team that the customer asks for as background. "
)


def task(count, seed, is_skewed=False):
    """A prompt that has one rule wrong and lacks the rest, and its cases."""
    rng = random.Random(seed)
    teams = dict(zip(rng.sample(SUBJECTS, len(SUBJECTS)), TEAMS * 4, strict=True))
    subjects = [SUBJECTS[n % len(SUBJECTS)] for n in range(count)]
    if is_skewed:
        subjects = rng.choices(SUBJECTS, [1 / rank for rank in range(1, 21)], k=count)
    cases = [
        {
            "vars": {"ticket": f"{rng.choice(OPENINGS)} on {subject}, order {rng.getrandbits(24)}"},
            "expected": teams[subject],
        }
        for subject in subjects
    ]
    wrong = next(team for team in TEAMS if team != teams["parcel"])
    return _prompt({"parcel": wrong}, 0), cases


def _prompt(rules, length):
    lines = "".join(f"- A ticket about {s} goes to {team}.\n" for s, team in rules.items())
    text = f"Route the ticket to a team. Reply with the team's name only.\n\n{lines}\n"
    advice = "".join(f"{_ADVICE.strip()}\n" for _ in range((length - len(text)) // len(_ADVICE)))
    return f"{text}{advice}<ticket>{{{{ticket}}}}</ticket>\n"


def responder(seed, *, most_learnt=20, forgets=0.0, slips=0.0):
    """`forgets` is the rewriter's chance to lose each old rule, `slips` the task model's to err."""

    def respond(request):
        rng = random.Random(f"{seed} {request.text}")
        rules = dict(_RULE.findall(request.text))
        if not request.system.startswith("Rewrite"):
            subject = re.search(r"<ticket>.* on (\w+),", request.text)[1]
            team = "unsure" if rng.random() < slips else rules.get(subject, "billing")
            return Answer(team, input_tokens=len(request.text) // 4, output_tokens=2)
        shown = [json.loads(line) for line in re.findall(r'(?m)^\{"input".*', request.text)]
        failures = [each for each in shown if each["result"] != "passed"]
        rules = {subject: team for subject, team in rules.items() if rng.random() >= forgets}
        for failure in failures[:most_learnt]:
            rules[re.search(r" on (\w+),", failure["input"])[1]] = failure["expected"]
        return (
            "<think>The failures show which rules are missing.</think>\n"
            f"Here is the improved prompt:\n\n```\n{_prompt(rules, 5200)}```\nI hope it helps."
        )

    return respond


def learn(count, seed, *, is_skewed=False, **manner):
    prompt, cases = task(count, seed, is_skewed)
    with FakeModel(responder(seed, **manner)) as model, tempfile.TemporaryDirectory() as home:
        return optimize(
            prompt, cases, settings=Settings(environ=model.environ("openai"), home=home)
        )


def main():
    print(f"{SEEDS} tasks a row. Target: 90% on the held-out cases.")
    print(f"{'':<30}cases  before  after: median  least  at 90%  candidates  calls  limit")
    for name, count, manner in (
        ("plain", 200, {}),
        ("plain", 100, {}),
        ("plain", 60, {}),
        ("some subjects rare", 200, {"is_skewed": True}),
        ("learns one rule a rewrite", 200, {"most_learnt": 1}),
        ("forgets 5%, and 3% slip", 200, {"forgets": 0.05, "slips": 0.03}),
    ):
        results = [learn(count, seed, **manner) for seed in range(100, 100 + SEEDS)]
        after = [result.held_out.version2.pass_rate for result in results]
        before, tried, calls = (
            statistics.median(map(value, results))
            for value in (
                lambda result: result.held_out.version1.pass_rate,
                lambda result: len(result.candidates),
                lambda result: result.calls,
            )
        )
        print(
            f"{name:<30}{count:>5}{before:>8.0%}{statistics.median(after):>15.0%}{min(after):>7.0%}"
            f"{sum(rate >= 0.9 for rate in after):>8}{tried:>12g}{calls:>7.0f}"
            f"{results[0].max_calls:>7}",
            flush=True,
        )


if __name__ == "__main__":
    if sys.argv[1:]:
        from prompt_optimizer.reports.html import optimization_page

        page = optimization_page(learn(200, 0, forgets=0.1, slips=0.03), "route.md")
        Path(sys.argv[1]).write_text("".join(page), "ascii")
    else:
        main()
