"""Performance: budgets, scale, and what to do about them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading

_UNITS = words("performance", "units")
_BOUNDS = words("performance", "bounds")


@credit(
    "performance",
    "Sets a budget or states the scale",
    advice="If speed or size matters to {task}, give the budget or the scale as a number.",
    bad="Make it fast.",
    good="Keep the search under 150 ms at 20,000 listings.",
)
def performance_budget(reading: Reading) -> Iterator[Support]:
    """The right design for a thousand rows is the wrong one for a billion."""
    for statement in reading.useful:
        if statement.values and (
            not _BOUNDS.isdisjoint(statement.present) or "<" in statement.plain
        ):
            for word, following in pairwise((*statement.words, "")):
                if word[0].isdigit() and (word.lstrip("0123456789.") or following) in _UNITS:
                    yield statement, statement.worth
                    break


@credit(
    "performance",
    "Names a concrete measure",
    advice="Say what {task} should cache, batch or avoid repeating.",
    bad="Optimise performance and use caching.",
    good="Batch the geocoder lookups by postcode.",
)
def performance_measure(reading: Reading) -> Iterator[Support]:
    """A technique counts when it is tied to a part of this work."""
    for statement in reading.mentioning(words("performance", "topics"), reading.instructions):
        if len(statement.terms) + len(statement.artifacts) >= 3:
            yield statement, statement.worth
