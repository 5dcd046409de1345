"""Simulates the paired test of `compare --cases`: its false alarms, power and coverage.
Then the gate of `deploy --cases`: how often it refuses an equal version, and a worse one.

    python -m benchmarks.trials_statistics

Each case has its own chance of passing. The second prompt's is the first's, moved toward 1.
"""

import random

from prompt_optimizer.releases.cases_gate import is_worse
from prompt_optimizer.trials.statistics import paired_difference

RUNS = 2000
CHANCES = {
    "coin": lambda rng: 0.5,
    "mixed": lambda rng: rng.random(),
    "mostly right": lambda rng: rng.betavariate(4, 0.7),
}


def simulate(chance: str, cases: int, repeat: int, lift: float) -> tuple[float, float]:
    """The share of runs with a verdict, and the share whose interval holds the true difference."""
    rng = random.Random(f"{chance} {cases} {repeat} {lift}")
    truth = lift * (1 - sum(CHANCES[chance](rng) for _ in range(50_000)) / 50_000)
    verdicts = covered = 0
    for _ in range(RUNS):
        gains = []
        for _ in range(cases):
            first = CHANCES[chance](rng)
            second = first + lift * (1 - first)
            gains.append(
                sum((rng.random() < second) - (rng.random() < first) for _ in range(repeat))
            )
        found = paired_difference(gains, repeat)
        verdicts += found.finding != "not enough evidence"
        covered += found.interval.low <= truth <= found.interval.high
    return verdicts / RUNS, covered / RUNS


def refusals(flaky: float, cases: int, repeat: int, fall: float) -> float:
    """A `flaky` share of cases pass half the time, and the rest always. `fall` more are broken."""
    rng = random.Random(f"{flaky} {cases} {repeat} {fall}")
    refused = 0
    for _ in range(RUNS):
        gains = []
        for _ in range(cases):
            draw = rng.random()
            old, new = (0.5, 0.5) if draw < flaky else (1, 0) if draw < flaky + fall else (1, 1)
            gains.append(sum((rng.random() < new) - (rng.random() < old) for _ in range(repeat)))
        refused += is_worse(paired_difference(gains, repeat), None)
    return refused / RUNS


def main() -> None:
    print(f"{RUNS:,} runs a row. Target: equal prompts called different in at most about 5%.")
    print("chances       cases repeat  equal: different   40% of failures fixed: found, covered")
    worst = 0.0
    for chance in CHANCES:
        for cases, repeat in ((10, 1), (30, 1), (100, 1), (300, 1), (10, 5), (50, 3)):
            false_alarms, _ = simulate(chance, cases, repeat, 0)
            power, coverage = simulate(chance, cases, repeat, 0.4)
            worst = max(worst, false_alarms)
            print(
                f"{chance:<13}{cases:>6}{repeat:>7}{false_alarms:>18.1%}{power:>31.1%}{coverage:>9.1%}"
            )
    print(f"Most false alarms: {worst:.1%}")
    print("\nThe gate at its default tolerance: the share of deploys refused.")
    print("cases repeat   equal: 10% flaky  30% flaky   10% flaky: 10% broken  20% broken")
    for cases in (10, 30, 100, 300):
        for repeat in (1, 3):
            settings = ((0.1, 0), (0.3, 0), (0.1, 0.1), (0.1, 0.2))
            shares = (refusals(flaky, cases, repeat, fall) for flaky, fall in settings)
            cells = (f"{s:>{w}.1%}" for s, w in zip(shares, (19, 11, 24, 12), strict=True))
            print(f"{cases:>5}{repeat:>7}{''.join(cells)}")


if __name__ == "__main__":
    main()
