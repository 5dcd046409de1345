"""Structure: is input set apart from instructions?"""

from __future__ import annotations

import re
from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.variables import Variable, stands_alone
from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.rule import Hit, Support, credit, flaw

_UNTRUSTED = words("structure", "untrusted_names")
_SHORT_VALUES = words("structure", "short_value_names")
_NAME_PARTS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")


@credit(
    "structure",
    "Sets its input apart",
    advice="",
    bad="Translate {{text}} into Welsh for the museum guide.",
    good="Translate the label into Welsh for the museum guide.\n<label>\n{{text}}\n</label>",
    any_language=True,
)
def delimited_input(reading: Reading) -> Iterator[Support]:
    """Input in its own tag, fence or message is not mistaken for instructions."""
    document = reading.document
    for variable in document.variables[:50] if reading.useful else ():
        if variable.printed and is_delimited(document, variable):
            yield variable, min(1.0, reading.substance / 10)
        elif variable.printed and _is_last(document, variable):
            yield variable, min(1.0, reading.substance / 10) / 2


@credit(
    "structure",
    "Says what the input is",
    advice="",
    bad="Find the overdue ones.",
    good="You will be given a CSV export of open invoices. Find the overdue ones.",
)
def described_input(reading: Reading) -> Iterator[Support]:
    """A model that knows what it is handed can tell when something else arrives."""
    for statement in reading.mentioning(words("structure", "input_clues"), reading.statements):
        if phrases("structure", "input").search(statement.plain):
            yield statement, statement.worth


def is_delimited(document: Document, variable: Variable) -> bool:
    """Whether tags, quotes, a fence or a message of its own show where the value ends."""
    text, start, end = document.text, variable.start, variable.end
    if document.prose[start] != text[start]:
        return True
    before, after = text[max(0, start - 60) : start].rstrip(), text[end : end + 60].lstrip()
    if before.endswith(("'", '"', "“", "---", "===", "###", ">")) and after.startswith(
        ("'", '"', "”", "---", "===", "###", "</")
    ):
        return True
    block = document.block_at(start)
    if block and block.use == "data" and not block.lead and stands_alone(text, start, end):
        return True
    for element in document.tags.elements[:200]:
        size = element.closing.start - element.opening.end
        if element.opening.start < start < element.closing.start and size < end - start + 300:
            return True
    opens_turn = re.search(r"(?im)^(?:user|assistant|human):$|\{\{\s?role [^}]*\}\}$", before[-30:])
    return bool(opens_turn) or any(t.start == start and t.role != "system" for t in document.turns)


def _is_last(document: Document, variable: Variable) -> bool:
    """Whether it closes the prompt, after a label or a line end."""
    text = document.text
    before = text[max(0, variable.start - 10) : variable.start].rstrip(" ")
    return before.endswith((":", "\n")) and not text[variable.end : variable.end + 20].strip()


@flaw(
    "structure",
    "warning",
    "Text from outside is mixed in with the instructions.",
    bad="Summarise {{email_body}} and list its deadlines.",
    good="Summarise the email and list its deadlines.\n<email>\n{{email_body}}\n</email>",
    any_language=True,
)
def undelimited_input(reading: Reading) -> Iterator[Hit]:
    """The model cannot tell where the input ends, so instructions inside it read as yours."""
    document = reading.document
    reported = set()
    for variable in document.variables[:200]:
        if variable.name in reported or not variable.printed or not holds_long_text(variable.name):
            continue
        block = document.block_at(variable.start)
        is_template_of_reply = variable.syntax == "single" and block and block.use == "example"
        in_sample = variable.syntax == "single" and block and block.section and not document.turns
        if is_template_of_reply or in_sample or is_delimited(document, variable):
            continue
        reported.add(variable.name)
        mark = document.quote(variable.start, variable.end)
        tag = variable.name.rpartition(".")[2]
        yield Hit(
            variable.start,
            variable.end,
            f"{mark} may hold text from outside, and nothing marks where it ends.",
            f"Put it on its own line between <{tag}> and </{tag}>.",
            0.3 if _is_last(document, variable) else 1,
        )


def holds_long_text(name: str) -> bool:
    parts = [part.lower() for part in _NAME_PARTS.findall(name)]
    return bool(parts) and parts[-1] in _UNTRUSTED and _SHORT_VALUES.isdisjoint(parts)
