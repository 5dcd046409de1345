"""Simulates the paired test of `compare --cases`: its false alarms, power and coverage.

    python -m benchmarks.trials_statistics

Each case has its own chance of passing. The second prompt's is the first's, moved toward 1.
"""

import random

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


if __name__ == "__main__":
    main()
