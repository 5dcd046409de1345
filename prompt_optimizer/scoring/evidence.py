"""Showing the lines behind a criterion's score. Their points add up to it."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter

from prompt_optimizer.scoring.results import ERROR_FACTOR, Evidence
from prompt_optimizer.scoring.tally import Earned, Tally

_SHORT_PROMPT = 25


class EvidenceWriter:
    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        # A long prompt has evidence for most rules, and two lines for each would be a wall.
        self._shown = 2 if len(tally.reading.all) <= _SHORT_PROMPT else 1
        self._places: dict[tuple[int, int], tuple[str, int]] = {}

    def evidence_for(self, criterion: str) -> tuple[Evidence, ...]:
        tally = self._tally
        earned = [item for item in tally.earned[criterion] if item.points]
        if not earned:
            return ()
        score = tally.points(criterion)
        scale = score / sum(item.points for item in earned)
        found = [line for item in earned for line in self._gains(item, scale)]
        losses = [(c, c.share, c.rule.summary[:-1]) for c in tally.charged if c.lowers(criterion)]
        for error in tally.errors[:1]:
            losses.append((error, 1 - ERROR_FACTOR, "An error lowers every criterion"))
        for charge, share, message in losses:
            hit = charge.hits[0]
            found.append(self._line(charge.rule.name, message, hit.start, hit.end, -score * share))
            score *= 1 - share
        return tuple(line for line in found if line.points)

    def _gains(self, earned: Earned, scale: float) -> Iterator[Evidence]:
        """The strongest supports. The last one shown also carries the points of the rest."""
        shown = sorted(earned.supports, key=itemgetter(1), reverse=True)[: self._shown]
        rule, amount, counted = earned.rule, 0.0, 0.0
        for number, (place, strength) in enumerate(shown, 1):
            message = rule.message
            amount = min(amount + strength, earned.amount)
            if number == len(shown) and len(earned.supports) > number:
                amount, message = earned.amount, f"{message}, here and elsewhere"
            points = earned.curve.at(amount) * scale
            yield self._line(rule.name, message, place.start, place.end, points - counted)
            counted = points

    def _line(self, rule: str, message: str, start: int, end: int, points: float) -> Evidence:
        if (place := self._places.get((start, end))) is None:
            document = self._tally.reading.document
            place = document.quote(start, end, 80), document.position(start)[0]
            self._places[start, end] = place
        return Evidence(rule, message, *place, round(points, 3))
