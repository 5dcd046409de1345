"""Deployment: how the work reaches production, and how it comes back out."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading


@credit(
    "deployment",
    "Says how the work is released",
    advice="If {task} goes live, say where it runs and in what order it is released.",
    bad="Make it production-ready.",
    good="Deploy the worker to the Frankfurt staging cluster a day before production.",
)
def release_step(reading: Reading) -> Iterator[Support]:
    """The target and the order of a release constrain the design."""
    for statement in reading.mentioning(words("deployment", "release"), reading.useful):
        particulars = len(statement.terms) + 2 * len(statement.artifacts) + statement.values
        if statement.form != "fragment" and particulars >= 3:
            yield statement, statement.worth * (1 if statement.is_instruction else 0.5)


@credit(
    "deployment",
    "Keeps a way back",
    advice="If {task} goes live, say how it can be switched off or undone.",
    bad="Consider rollback.",
    good="Ship the renewal button behind the self_renewal flag.",
)
def way_back(reading: Reading) -> Iterator[Support]:
    """A change that can be undone is built differently from one that cannot."""
    for statement in reading.mentioning(
        words("deployment", "way_back_clues"), reading.instructions
    ):
        if phrases("deployment", "way_back").search(statement.plain):
            yield statement, statement.worth
