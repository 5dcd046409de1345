"""The ten criteria, as `criteria/` defines them."""

from __future__ import annotations

import math
from functools import cache
from typing import NamedTuple

from prompt_optimizer.criteria_data import load

NAMES = (
    "clarity",
    "structure",
    "examples",
    "chainOfThought",
    "techSpecificity",
    "errorHandling",
    "performance",
    "testing",
    "outputFormat",
    "deployment",
)


class Curve(NamedTuple):
    """Diminishing returns: `first` for an amount of one, never more than `most`."""

    first: float
    most: float
    everywhere: bool = False
    """For a flaw: whether it lowers the other criteria too."""

    def at(self, amount: float) -> float:
        if self.first >= self.most:
            return self.most * min(amount, 1)
        return self.most * amount / (amount + self.most / self.first - 1)

    def amount_for(self, points: float) -> float:
        """The inverse of `at`. Infinite for points that are out of reach."""
        if points >= self.most:
            return math.inf
        if self.first >= self.most:
            return points / self.most
        return points * (self.most / self.first - 1) / (self.most - points)


class Criterion(NamedTuple):
    name: str
    weight: float
    description: str
    rubric: str
    """What a judge model is told about it."""
    earns: dict[str, Curve]
    costs: dict[str, Curve]


@cache
def criteria() -> dict[str, Criterion]:
    return {name: _criterion(name) for name in NAMES}


def _criterion(name: str) -> Criterion:
    data = load(name)
    earns, costs = (
        {
            rule: Curve(curve["first"], curve["most"], curve.get("everywhere", False))
            for rule, curve in data.get(table, {}).items()
        }
        for table in ("earns", "costs")
    )
    return Criterion(name, data["weight"], data["description"], data["rubric"], earns, costs)
