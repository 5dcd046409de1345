"""Running the rules, and adding up what they find."""

from __future__ import annotations

import math
from collections.abc import Collection
from itertools import islice
from typing import NamedTuple

from prompt_optimizer.scoring.criteria import Curve, criteria
from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.results import ERROR_FACTOR
from prompt_optimizer.scoring.rule import Credit, Flaw, Hit, Support
from prompt_optimizer.scoring.rules import CREDITS, FLAWS

MOST_HITS = 500
_ENOUGH = 12
"""Evidence past this amount is not looked for."""
_ENOUGH_WITHOUT_ENGLISH = 2
"""Generic sentences cannot be told from others there, so mere length must not add up."""


class Earned(NamedTuple):
    rule: Credit
    curve: Curve
    supports: list[Support]
    amount: float
    points: float


class Charged(NamedTuple):
    rule: Flaw
    curve: Curve
    hits: list[Hit]
    share: float
    """Of the score of each criterion that it lowers."""

    def lowers(self, criterion: str) -> bool:
        return criterion == self.rule.criterion or self.curve.everywhere


class Tally:
    def __init__(
        self, reading: Reading, earned: dict[str, list[Earned]], charged: list[Charged]
    ) -> None:
        self.reading = reading
        self.earned = earned
        """By criterion: every credit that could be judged, also those that found nothing."""
        self.charged = charged
        self.errors = [charge for charge in charged if charge.rule.severity == "error"]
        self._points = {name: sum(e.points for e in found) for name, found in earned.items()}

    def points(self, criterion: str) -> float:
        """What it earned, before flaws."""
        return min(1.0, self._points[criterion])

    def score(self, criterion: str) -> float:
        score = self.points(criterion)
        for charge in self.charged:
            if charge.lowers(criterion):
                score *= 1 - charge.share
        return score * ERROR_FACTOR if self.errors else score


def run_rules(reading: Reading, disabled: Collection[str] = (), *, thrifty: bool = False) -> Tally:
    """`thrifty` stops looking for a criterion's evidence once it has full marks."""
    earned: dict[str, list[Earned]] = {name: [] for name in criteria()}
    totals = dict.fromkeys(earned, 0.0)
    for credit in CREDITS.values():
        room = 1 - totals[credit.criterion] if thrifty else math.inf
        if room > 0 and (reading.is_english or credit.any_language):
            earned[credit.criterion].append(found := _earn(credit, reading, room))
            totals[credit.criterion] += found.points
    charged = []
    for flaw in FLAWS.values():
        runs = (reading.is_english or flaw.any_language) and flaw.name not in disabled
        if runs and (hits := list(islice(flaw.find(reading), MOST_HITS))):
            curve = criteria()[flaw.criterion].costs[flaw.name]
            charged.append(Charged(flaw, curve, hits, curve.at(sum(hit.amount for hit in hits))))
    return Tally(reading, earned, charged)


def _earn(credit: Credit, reading: Reading, room: float) -> Earned:
    curve = criteria()[credit.criterion].earns[credit.name]
    enough = _ENOUGH if reading.is_english else _ENOUGH_WITHOUT_ENGLISH
    wanted = min(enough, curve.amount_for(room) + 1e-6)
    supports, amount = [], 0.0
    for support in credit.find(reading):
        if support[1] > 0:
            supports.append(support)
            amount += support[1]
            if amount >= wanted:
                break
    amount = min(amount, enough)
    return Earned(credit, curve, supports, amount, curve.at(amount))
