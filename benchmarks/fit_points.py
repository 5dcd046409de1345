"""Fits each rule's `first` and `most` to rated prompts, and cross-validates the fit.

    pip install numpy scipy autograd
    python -m benchmarks.fit_points FOLDER [--write]

FOLDER holds rated.jsonl, bands.jsonl and issues.jsonl. The prompts under benchmarks/data and
tests/scoring, which are model-written and model-labelled, are used as well. `--write` puts the
result into criteria/.
"""

from __future__ import annotations

import argparse
import json
import re
from pathlib import Path
from typing import Any

import autograd.numpy as np
import yaml
from autograd import grad
from scipy.optimize import minimize
from scipy.stats import rankdata, spearmanr

from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.assessment import choose_profile, run_rules
from prompt_optimizer.scoring.criteria import NAMES, criteria, load_profiles
from prompt_optimizer.scoring.results import ERROR_FACTOR
from prompt_optimizer.scoring.rules import CREDITS, FLAWS
from prompt_optimizer.scoring.statements import Reading
from prompt_optimizer.settings import Settings

Array = Any
Batch = dict[str, Array]

ROOT = Path(__file__).parent.parent
START = yaml.safe_load((ROOT / "benchmarks/data/starting_points.yaml").read_text("utf-8"))
EARNED = [name for name in CREDITS if name in START]
CHARGED = [name for name in FLAWS if name in START]
RULES = EARNED + CHARGED
CURVES = {n: c for each in criteria().values() for n, c in (each.earns | each.costs).items()}
FEEDS = np.array([[CREDITS[n].criterion == c for c in NAMES] for n in EARNED], float)
LOWERS = np.array(
    [[FLAWS[n].criterion == c or CURVES[n].everywhere for c in NAMES] for n in CHARGED], float
)
FIRST, MOST, LOWEST, HIGHEST = np.array([START[name] for name in RULES]).T
PRIOR = np.log(np.concatenate([FIRST, np.maximum(MOST / FIRST - 1, 0.15)]))
MOST_OF_A_FLAW = 0.85
FOLDS = 4


def rows(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text("utf-8").split("\n") if line]


def measure(texts: list[str]) -> Batch:
    """How much of each rule every text has. This does not depend on the points."""
    profiles, columns = load_profiles(Settings()), []
    for text in texts:
        reading = Reading(parse(Prompt.from_text(text)))
        tally = run_rules(reading)
        amounts = {e.rule.name: e.amount for found in tally.earned.values() for e in found}
        amounts |= {c.rule.name: sum(hit.amount for hit in c.hits) for c in tally.charged}
        fixed = np.prod([1 - c.share for c in tally.charged if c.rule.name not in START])
        columns.append(
            (
                [amounts.get(name, 0) for name in RULES],
                list(profiles[choose_profile(reading)].weights.values()),
                fixed * (ERROR_FACTOR if tally.errors else 1),
                reading.is_english,
            )
        )
    names = ("amounts", "weights", "factor", "english")
    return dict(zip(names, map(np.array, zip(*columns, strict=True)), strict=True))


def pick(batch: Batch, chosen: Array) -> Batch:
    return {name: values[chosen] for name, values in batch.items()}


def curves(point: Array) -> tuple[Array, Array]:
    """Each rule's `most`, and the amount at which it gives half of that."""
    first, half = np.exp(point[: len(RULES)]), np.exp(point[len(RULES) :])
    most = first * (1 + half)
    ceiling = np.array([np.inf] * len(EARNED) + [MOST_OF_A_FLAW] * len(CHARGED))
    return np.minimum(most, ceiling), half


def predict(point: Array, batch: Batch) -> Array:
    """The scorer's arithmetic, with the stop at 1 rounded off so that it has a gradient."""
    most, half = curves(point)
    given = most * batch["amounts"] / (batch["amounts"] + half)
    earned = np.dot(given[:, : len(EARNED)], FEEDS)
    kept = np.exp(np.dot(np.log(1 - given[:, len(EARNED) :]), LOWERS))
    scores = earned / (1 + earned**24) ** (1 / 24) * kept
    weights = batch["weights"]
    return 100 * batch["factor"] * np.sum(scores * weights, 1) / np.sum(weights, 1)


def correlation(one: Array, other: Array, beyond: Array) -> Array:
    """Pearson's, once what the columns of `beyond` explain is taken out of both."""
    inverse = np.linalg.pinv(beyond)
    a, b = (values - np.dot(beyond, np.dot(inverse, values)) for values in (one, other))
    return np.sum(a * b) / np.sqrt(np.sum(a**2) * np.sum(b**2))


class Problem:
    def __init__(self, folder: Path) -> None:
        rated, issues = rows(folder / "rated.jsonl"), rows(folder / "issues.jsonl")
        bands = rows(folder / "bands.jsonl") + rows(ROOT / "benchmarks/data/bands.jsonl")
        for band, texts in yaml.safe_load((ROOT / "tests/scoring/bands.yaml").read_bytes()).items():
            bands += [{"band": band, "text": text} for text in texts.values()]
        # Grammatical nonsense is beyond rules, and fitting to it only bends the rest.
        bands = [row for row in bands if "nonsense" not in row["band"] + row.get("kind", "")]
        pads = json.loads((ROOT / "benchmarks/data/paddings.json").read_bytes())
        self.rated = measure([row["text"] for row in rated])
        self.padded = measure(
            [f"{r['text']}\n\n{pads[n % len(pads)]}" for n, r in enumerate(rated)]
        )
        self.ratings = np.array([row["rating"] for row in rated])
        self.sizes = np.c_[np.ones(len(rated)), rankdata([len(row["text"]) for row in rated])]
        self.bands = measure([row["text"] for row in bands])
        self.strong = np.array([row["band"] in ("strong", "brief") for row in bands])
        self.issues = measure([row["text"] for row in issues])
        self.clear = np.array([bool(row["good"]) for row in issues])

    def loss(self, point: Array, chosen: Array) -> Array:
        scores, wanted = predict(point, pick(self.rated, chosen)), self.ratings[chosen]
        # A smooth stand-in for the scores' ranks.
        spread, ranks, sizes = np.tanh((scores - 62) / 22), rankdata(wanted), self.sizes[chosen]
        banded, reports = predict(point, self.bands), predict(point, self.issues)
        outside = np.maximum(0, np.where(self.strong, 81 - banded, banded - 45))
        bought = np.maximum(0, predict(point, pick(self.padded, chosen)) - scores - 2)
        margins = reports[self.clear][:, None] - reports[~self.clear]
        return (
            0.9 * np.mean(np.sqrt((scores - wanted) ** 2 + 25))
            - 40 * correlation(spread, ranks, sizes[:, :1])
            - 24 * correlation(spread, ranks, sizes)
            - 45 * np.mean(1 / (1 + np.exp(-margins / 4)))
            + 0.25 * np.mean(outside**2)
            + 0.7 * np.mean(bought**2)
            + 0.07 * np.sum((point - PRIOR) ** 2)
        )

    def fit(self, chosen: Array) -> Array:
        bounds = np.log([*zip(LOWEST, HIGHEST, strict=True), *[(0.15, 12)] * len(RULES)])
        options = {"maxiter": 150}
        return minimize(
            self.loss, PRIOR, (chosen,), jac=grad(self.loss), bounds=bounds, options=options
        ).x

    def report(self, title: str, scores: Array, chosen: Array) -> None:
        wanted = self.ratings[chosen]
        beyond = correlation(rankdata(scores), rankdata(wanted), self.sizes[chosen])
        print(
            f"{title}: Spearman {spearmanr(scores, wanted)[0]:.2f}, at equal length {beyond:.2f}, "
            f"median error {np.median(np.abs(scores - wanted)):.1f}"
        )


def write(point: Array) -> None:
    for name, most, first in zip(RULES, curves(point)[0], np.exp(point), strict=False):
        path = ROOT / "criteria" / f"{(CREDITS | FLAWS)[name].criterion}.yaml"
        old, new = (
            rf"  {name}: {{first: [\d.]+, most: [\d.]+",
            f"first: {first:.2f}, most: {most:.2f}",
        )
        path.write_text(re.sub(old, f"  {name}: {{{new}", path.read_text("utf-8")), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    problem = Problem(args.folder)
    english = np.flatnonzero(problem.rated["english"])
    held_out = np.zeros(len(english))
    for fold in range(FOLDS):
        tested = english // 3 % FOLDS == fold
        held_out[tested] = predict(
            problem.fit(english[~tested]), pick(problem.rated, english[tested])
        )
    problem.report(f"{FOLDS}-fold cross-validation", held_out, english)
    point = problem.fit(english)
    problem.report("Fitted on all", predict(point, pick(problem.rated, english)), english)
    if args.write:
        write(point)


if __name__ == "__main__":
    main()
