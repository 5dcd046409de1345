"""Error handling: conditions, each paired with what to do."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.scoring.lexicon import CONDITIONS, PAUSES
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading, Statement

_FAILURES = words("errorHandling", "failures")
_GAP_CLUES = _FAILURES - {"error", "errors", "never", "times", "without", "down", "wrong"}
_REMEDIES = words("errorHandling", "remedies")
_PAUSING = words("errorHandling", "pausing")
_CONDITIONS = CONDITIONS - {"while"}
_HEDGES = frozenset({"needed", "necessary", "appropriate", "possible", "applicable", "relevant"})


@lru_cache(maxsize=256)
def _condition(words: tuple[str, ...]) -> tuple[str, ...]:
    """The words of the first condition. "If needed" and "check if" are none."""
    for index, word in enumerate(words[:-1]):
        if word in _CONDITIONS and words[index + 1] not in _HEDGES:
            if index and words[index - 1] in ("check", "see", "determine", "verify", "as"):
                continue
            clause = words[index + 1 : index + 20]
            return clause[: next((i for i, w in enumerate(clause) if w in PAUSES), None)] or (word,)
    return ()


def _names_gap(statement: Statement) -> bool:
    has_clue = not _GAP_CLUES.isdisjoint(statement.present) and not statement.negated
    return has_clue and bool(phrases("errorHandling", "gap").search(statement.plain))


def _acts(statement: Statement) -> float:
    """How plainly the sentence says what follows from its condition."""
    if statement.is_instruction:
        return 1.0
    return 0.5 if statement.form != "fragment" or statement.words[-1] == ":" else 0.0


@credit(
    "errorHandling",
    "Says what to do when something is wrong",
    advice="Say what should happen when the {input} is missing, empty or not what you expect.",
    bad="Handle errors gracefully.",
    good='If the listing gives no rent, return {"error": "no_rent"}.',
)
def failure_case(reading: Reading) -> Iterator[Support]:
    """Without a way out, a model makes up an answer."""
    for statement in reading.mentioning(_FAILURES, reading.useful):
        if not _FAILURES.isdisjoint(_condition(statement.words)):
            yield statement, statement.worth * _acts(statement)
        elif statement.form != "fragment" and _names_gap(statement):
            yield statement, statement.worth * (0.8 if _REMEDIES & statement.verbs else 0.5)


@credit(
    "errorHandling",
    "Pairs a condition with an action",
    advice='Cover the special cases of {task}, each as "if this, do that".',
    bad="Add comments where needed.",
    good="When a rider mentions brakes, route the ticket to the safety desk.",
)
def conditional_action(reading: Reading) -> Iterator[Support]:
    """A rule with its trigger is one that the model does not have to invent."""
    for statement in reading.mentioning(_CONDITIONS | {"for"}, reading.useful):
        names_case = statement.words[0] == "for" and "example" not in statement.present
        if _condition(statement.words) or (names_case and "," in statement.words[:8]):
            yield statement, statement.worth * _acts(statement)


@credit(
    "errorHandling",
    "Says when to stop or ask",
    advice="Say at which point of {task} the model should stop and ask you.",
    suits=lambda reading: reading.is_code_work,
    bad="Ask questions if needed.",
    good="Ask before deleting any branch that has unmerged commits.",
)
def stop_or_ask(reading: Reading) -> Iterator[Support]:
    """An agent carries on by default, also where you would want a say."""
    for statement in reading.mentioning(_PAUSING, reading.instructions):
        timed = not statement.present.isdisjoint(("before", "after", "first", "without"))
        pauses = (
            not _PAUSING.isdisjoint(statement.present - {"tell"}) or "tell me" in statement.lower
        )
        if pauses and (timed or _condition(statement.words)):
            yield statement, statement.worth
