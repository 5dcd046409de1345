"""Showing the lines behind a criterion's score. Their points add up to it."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.scoring.results import Evidence
from prompt_optimizer.scoring.tally import ERROR_FACTOR, Earned, Tally

_SHOWN_FOR_A_RULE = 2


def evidence_for(tally: Tally, criterion: str) -> tuple[Evidence, ...]:
    earned = tally.earned[criterion]
    total, score = sum(item.points for item in earned), tally.points(criterion)
    if not total:
        return ()
    found = [line for item in earned for line in _gains(tally, item, score / total)]
    losses = [
        (charge, charge.share, charge.rule.summary.removesuffix("."))
        for charge in tally.charged
        if charge.lowers(criterion)
    ]
    losses += [(c, 1 - ERROR_FACTOR, "An error lowers every criterion") for c in tally.errors[:1]]
    for charge, share, message in losses:
        hit = charge.hits[0]
        found.append(_line(tally, charge.rule.name, message, hit.start, hit.end, -score * share))
        score *= 1 - share
    return tuple(line for line in found if line.points)


def _gains(tally: Tally, earned: Earned, scale: float) -> Iterator[Evidence]:
    """The strongest supports. The last one shown also carries the points of the rest."""
    shown = sorted(earned.supports, key=lambda support: -support[1])[:_SHOWN_FOR_A_RULE]
    amount = counted = 0.0
    for number, (place, strength) in enumerate(shown, 1):
        message = earned.rule.message
        amount += strength
        if number == len(shown) and len(earned.supports) > number:
            amount, message = earned.amount, f"{message}, here and further on"
        points = earned.curve.at(amount) * scale
        yield _line(tally, earned.rule.name, message, place.start, place.end, points - counted)
        counted = points


def _line(tally: Tally, rule: str, message: str, start: int, end: int, points: float) -> Evidence:
    document = tally.reading.document
    line, _ = document.position(start)
    return Evidence(rule, message, document.quote(start, end, 80), line, round(points, 3))
