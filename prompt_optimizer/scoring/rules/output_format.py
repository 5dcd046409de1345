"""Output format: a contract for the answer."""

from __future__ import annotations

import re
from collections.abc import Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading, Statement

_DELIVERING = words("outputFormat", "delivering")
_REPLYING = words("outputFormat", "replying")
_OUTPUTS = words("outputFormat", "outputs")
_FORMATS = words("outputFormat", "formats")
_UNITS = words("outputFormat", "length_units")
_PARTS = words("outputFormat", "parts")
_EXCLUSIVE = words("outputFormat", "exclusive")
_EXTRAS = words("outputFormat", "extras")
_LENGTH = re.compile(
    r"\b(?:\d+|one|two|three|four|five|six|seven|eight|nine|ten|twelve|twenty|single)"
    rf"(?:[ -]\w+){{0,2}}?[ -](?:{'|'.join(sorted(_UNITS))})\b"
)
_HANDING_OVER = re.compile(
    r"\b(?:(?:give|tell|show|send) me|(?:finish|end|open|lead|close|start|begin) with|hand back)\b"
)
_DONE_WHEN = re.compile(r"\bdone (?:when|once|means)")
_ABOUT_OUTPUT = re.compile("output|format|respon|report|deliver|answer")


def _is_about_output(statement: Statement) -> bool:
    return (
        not _REPLYING.isdisjoint(statement.verbs)
        or not _OUTPUTS.isdisjoint(statement.present)
        or bool(_ABOUT_OUTPUT.search(statement.block.section))
    )


def _firmness(reading: Reading, statement: Statement) -> float:
    """ "Reply in JSON only" is plain words, yet a contract, once there is a task to reply to."""
    if statement.worth < 0.5 and (statement.buzzwords or statement in reading.boilerplate):
        return 0.0
    return max(statement.worth, min(0.8, reading.substance / 40))


@credit(
    "outputFormat",
    "Says what to hand back",
    advice="Say what the answer to {task} must contain, and in what order.",
    bad="Provide a well-organised response.",
    good="Reply with the cause of the crash and the patched lines.",
)
def deliverable(reading: Reading) -> Iterator[Support]:
    """Otherwise the model picks what to show you, and how much."""
    for statement in reading.useful:
        if "done" in statement.present and _DONE_WHEN.search(statement.lower):
            yield statement, statement.worth * 1.5  # the result is then a state, not a reply
        elif statement.is_instruction and not statement.negated:
            delivers = not _DELIVERING.isdisjoint(statement.verbs)
            if delivers and (_is_about_output(statement) or _HANDING_OVER.search(statement.lower)):
                yield statement, _firmness(reading, statement)
            elif delivers or _is_about_output(statement):
                yield statement, statement.worth / (2 if statement.words.count(",") > 1 else 3)


@credit(
    "outputFormat",
    "Names the format",
    advice="Name the format of the answer to {task}: JSON, a table, a diff, plain text.",
    suits=lambda reading: not reading.is_code_work,
    bad="Use a clear, structured format.",
    good="Return the venues as a JSON array.",
)
def named_format(reading: Reading) -> Iterator[Support]:
    """A program or a page is waiting for one form and no other."""
    seen: set[str] = set()
    for statement in reading.mentioning(_FORMATS, reading.statements):
        asks = statement.is_instruction and (
            not _DELIVERING.isdisjoint(statement.verbs) or _is_about_output(statement)
        )
        if asks and (formats := (statement.present & _FORMATS) - seen):
            strength = _firmness(reading, statement)
            # Markdown is what a model writes unasked.
            yield statement, statement.worth if formats <= {"markdown", "bullet"} else strength
            seen |= formats if strength else set()


@credit(
    "outputFormat",
    "Limits the length",
    advice="Give the answer to {task} a length that can be counted, in words, sentences or items.",
    suits=lambda reading: not reading.is_code_work,
    bad="Keep it short.",
    good="Keep the ferry notice under 80 words.",
)
def length_limit(reading: Reading) -> Iterator[Support]:
    """Your "short" and a model's differ by a factor of five."""
    for statement in reading.statements:
        counts = statement.values or "one" in statement.present or "single" in statement.present
        if counts and _LENGTH.search(statement.lower):
            yield statement, _firmness(reading, statement)


@credit(
    "outputFormat",
    "Lays out the parts of the answer",
    advice="List the fields, sections or allowed values of the answer to {task}.",
    suits=lambda reading: not reading.is_code_work,
    bad="Organise the answer into sections.",
    good="Return the keys `venue`, `date` and `seats`.",
)
def output_fields(reading: Reading) -> Iterator[Support]:
    """Named parts can be checked one by one, by a schema or by eye."""
    leads = {s.block for s in reading.statements if s.words[-1] == ":" and _introduces_answer(s)}
    for statement in reading.useful:
        exact = statement.artifacts or statement.values or statement.names
        if statement.block.lead in leads:
            yield statement, statement.worth / 2
        elif exact and statement.is_instruction and not statement.negated:
            has_parts = not _PARTS.isdisjoint(statement.present)
            if statement.verb in _REPLYING or (has_parts and _is_about_output(statement)):
                yield statement, statement.worth
            elif has_parts:
                yield statement, statement.worth / 2
    seen = set()
    for block in reading.document.blocks if reading.useful else ():
        if block.kind == "code" and (block.lead in leads or _ABOUT_OUTPUT.search(block.section)):
            layout = reading.document.text[block.start : min(block.end, block.start + 200)]
            if layout not in seen and len(layout) > 30:
                seen.add(layout)
                yield block, 1


def _introduces_answer(statement: Statement) -> bool:
    return _is_about_output(statement) or not statement.present.isdisjoint(
        ("format", "template", "headings", "fields", "keys", "columns", "sections")
    )


@credit(
    "outputFormat",
    "Rules out extras",
    advice="If a program reads the answer to {task}, say that it may contain nothing else.",
    suits=lambda reading: bool(reading.document.variables) or "json" in reading.vocabulary,
    bad="Give a complete answer.",
    good="Classify each review by mood. Respond with the label alone, with no explanation.",
)
def output_restriction(reading: Reading) -> Iterator[Support]:
    """A friendly preamble is enough to break a parser."""
    for statement in reading.mentioning(_EXCLUSIVE, reading.statements):
        bans_extras = not _EXTRAS.isdisjoint(statement.present) and (
            statement.verb in _DELIVERING or "no" in statement.present
        )
        if bans_extras or not _REPLYING.isdisjoint(statement.verbs):
            yield statement, _firmness(reading, statement)
