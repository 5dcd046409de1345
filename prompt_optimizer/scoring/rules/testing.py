"""Testing: how the model will know that it is done."""

from __future__ import annotations

import re
from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading, Statement

_TESTS = words("testing", "tests")
_CHECKS = words("testing", "checks")
_COMMAND_CLUE = re.compile("|".join(sorted(words("testing", "command_clues"))))
_SHELLS = frozenset({"", "bash", "sh", "shell", "console", "zsh", "powershell"})
_WAIVED = re.compile(
    r"\b(?:no|skip|without|omit|forget)(?: \w+){0,4} test"
    r"|tests? (?:are|is)(?: not|n't| unnecessary)"
)


def _waives_tests(statement: Statement) -> bool:
    return statement.negated or bool(_WAIVED.search(statement.lower))


@credit(
    "testing",
    "Gives the command that checks the work",
    advice="Give the exact command that must pass after {task}.",
    bad="Do not run `pytest`.",
    good="Run `pytest tests/test_vat.py` before you finish.",
    any_language=True,
)
def test_command(reading: Reading) -> Iterator[Support]:
    """An agent that knows the command checks its own work."""
    text = reading.document.text
    for statement in reading.useful:
        is_spelt_out = "run" in statement.present or "pass" in statement.present
        own = (
            text[statement.start : statement.end]
            if is_spelt_out
            else "\n".join(statement.artifacts)
        )
        if own and _command_in(own):
            yield statement, 0 if _waives_tests(statement) else statement.worth
    found = set()
    for block in reading.document.blocks if reading.useful else ():
        if block.kind == "code" and block.info in _SHELLS and block.use != "data":
            command = _command_in(text[block.start : min(block.end, block.start + 1000)])
            if command and command not in found:
                found.add(command)
                yield block, 1


def _command_in(text: str) -> str | None:
    match = _COMMAND_CLUE.search(text) and phrases("testing", "command").search(text)
    return match[0] if match else None


@credit(
    "testing",
    "Says what to test",
    advice="List the cases that the tests for {task} must cover.",
    bad="Do not write tests for the leap-year parser.",
    good="Add tests for a leap year and for an empty date string.",
)
def test_case(reading: Reading) -> Iterator[Support]:
    """The cases you care about are the part of a test plan that a model cannot guess."""
    for statement in reading.mentioning(_TESTS, reading.useful):
        if statement.form != "fragment" and not _waives_tests(statement):
            yield statement, statement.worth * (1 if statement.is_instruction else 0.5)


@credit(
    "testing",
    "Defines done",
    advice="Say what must be true when {task} is done.",
    bad="Make sure it works.",
    good="You are done when the nightly export matches the ledger total.",
)
def definition_of_done(reading: Reading) -> Iterator[Support]:
    """Without it, a model stops at the first thing that looks finished."""
    clues = words("testing", "done_clues")
    for statement in reading.useful:
        section = statement.block.section
        under_heading = "done" in section or "acceptance" in section or "success crit" in section
        if under_heading or (
            not clues.isdisjoint(statement.present)
            and phrases("testing", "done").search(statement.plain)
        ):
            yield statement, statement.worth
        elif statement.verb in _CHECKS and not statement.negated:
            yield statement, statement.worth / 2
