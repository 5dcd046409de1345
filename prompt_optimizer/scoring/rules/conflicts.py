"""Clarity: two instructions that cannot both be followed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from prompt_optimizer.scoring.conflicts.choices import choices
from prompt_optimizer.scoring.conflicts.directives import hold_together
from prompt_optimizer.scoring.conflicts.opposites import opposites
from prompt_optimizer.scoring.conflicts.quantities import quantities
from prompt_optimizer.scoring.conflicts.wording import required_and_forbidden
from prompt_optimizer.scoring.rule import Hit, flaw
from prompt_optimizer.scoring.statements import Reading, Statement

_BRANCH = r"\{%-? ?(?:el|endif)|\{\{ ?(?:else|[/^])"
_MOST_OF_A_KIND = 200


@flaw(
    "clarity",
    "error",
    "Two instructions cannot both be followed.",
    bad="Keep the notice under 50 words. The notice must be at least 200 words.",
    good="Keep the title under 10 words. The body must be at least 200 words.",
)
def conflicting_instructions(reading: Reading) -> Iterator[Hit]:
    """The model follows one of them, and not the same one every time. Instructions about different
    things, under different conditions or in different template branches do not conflict."""
    document, reported = reading.document, set()
    for find in (opposites, quantities, choices, required_and_forbidden):
        candidates = islice(find(reading), 10 * _MOST_OF_A_KIND)
        conflicts = (pair for pair in candidates if hold_together(reading, pair.one, pair.other))
        for one, other, problem in islice(conflicts, _MOST_OF_A_KIND):
            first, second = sorted((one.statement, other.statement), key=lambda s: s.start)
            if second in reported or _are_apart(reading, first, second):
                continue
            reported.add(second)
            earlier, later = (document.quote(s.start, s.end, 70) for s in (first, second))
            quoted = f'"{later}" has' if first is second else f'"{earlier}" and "{later}" give'
            advice = "Delete one, or say when each applies."
            yield Hit(second.start, second.end, f"{quoted} {problem}.", advice, related=first.start)


def _are_apart(reading: Reading, first: Statement, second: Statement) -> bool:
    """In different branches of a template, or in different turns of a conversation."""
    document = reading.document
    if re.compile(_BRANCH).search(document.prose, first.start, second.start):
        return True
    answers = (turn for turn in document.turns[:200] if turn.role == "assistant")
    return any(first.start < turn.start <= second.start for turn in answers)
