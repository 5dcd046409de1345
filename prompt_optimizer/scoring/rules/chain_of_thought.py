"""Chain of thought: does the prompt help the model reason about this task?"""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.scoring.lexicon import terms_of
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading

_THINKING = words("chainOfThought", "thinking_verbs")
_ORDER = words("chainOfThought", "order")


@credit(
    "chainOfThought",
    "Gives a reason",
    advice="Give the reason behind {task}, or behind its strictest rule.",
    bad="Be careful, because quality is important.",
    good="Spell out numbers, because a speech engine reads the reply aloud.",
)
def reason(reading: Reading) -> Iterator[Support]:
    """A model that knows why a rule exists applies it to the cases that the rule forgot."""
    for statement in reading.mentioning(words("chainOfThought", "reason_clues"), reading.useful):
        if match := phrases("chainOfThought", "reason").search(statement.plain):
            grounds = statement.plain[match.start() :]
            yield statement, statement.worth * min(1, len(terms_of(grounds)) / 2 + ("`" in grounds))


@credit(
    "chainOfThought",
    "Says what to work out",
    advice="Name what the model should work out or check first in {task}.",
    bad="Think step by step.",
    good="First check which tariff applied on the billing date, then compute the refund.",
)
def reasoning_step(reading: Reading) -> Iterator[Support]:
    """Naming the thing to work out guides reasoning. "Think step by step" does not."""
    for statement in reading.mentioning(_THINKING, reading.instructions):
        if not statement.negated and "step" not in statement.present:
            in_order = not _ORDER.isdisjoint(statement.present)
            if in_order or statement.verb in _THINKING:
                yield statement, statement.worth * (1 if in_order else 0.4)


@credit(
    "chainOfThought",
    "Settles a choice",
    advice="Say which way to lean when two requirements of {task} pull apart.",
    suits=lambda reading: len(reading.instructions) > 3,
    bad="Prefer quality over speed.",
    good="If two passages disagree, the more recent one wins.",
)
def decision_rule(reading: Reading) -> Iterator[Support]:
    """Close calls are where two runs of one prompt differ most."""
    for statement in reading.mentioning(words("chainOfThought", "decision_clues"), reading.useful):
        if phrases("chainOfThought", "decision").search(statement.plain):
            yield statement, statement.worth
