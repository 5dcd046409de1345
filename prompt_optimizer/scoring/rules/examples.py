"""Examples: is the wanted result shown?"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.lexicon import terms_of
from prompt_optimizer.scoring.rule import Support, credit
from prompt_optimizer.scoring.statements import Reading

_INPUT_LABELS = words("examples", "input_labels")
_OUTPUT_LABELS = words("examples", "output_labels")
_LABEL = re.compile(r"\W{0,6}+(?:(?:Example|Sample|Expected) )?([A-Za-z]+)[\w ()]{0,40}+\**:", re.I)
_ARROW = re.compile(r"(?:-{1,2}>|=>|→)")
_BECOMES = re.compile(
    r"""[\d"”`](?: \w+){0,6},? (?:becomes|gives|returns|should return|displays as|earns|yields"""
    r"""|maps to|turns into|renders as|should (?:be|become|give)) ["“`\d]"""
)
_SPECIMEN = re.compile(
    r'\{ ?"\w+": ?\S|["”] (?:is (?:about right|the (?:sort|kind))|would (?:do|be))'
)
_MOST_BLOCKS = 300


def _substance(reading: Reading, start: int, end: int) -> float:
    """From 0 to 1: how much a stretch of example holds. Labels and generic words are nothing."""
    text = reading.document.text[start : min(end, start + 160)]
    if "TODO" in text and len(text) < 30:
        return 0.0
    return min(1.0, (len(terms_of(text)) + any(map(str.isdigit, text[12:]))) / 3)


@credit(
    "examples",
    "Shows an input with its output",
    advice="Add a real {input} with the exact answer you want for it, and one hard case.",
    suits=lambda reading: bool(reading.document.variables or reading.document.turns),
    bad="Label each ticket. Include examples.",
    good='Label each ticket by team.\n\nInput: "I was billed twice for March"\nOutput: billing',
    any_language=True,
)
def worked_example(reading: Reading) -> Iterator[Support]:
    """One real pair settles format, length and tone at once."""
    document, seen = reading.document, set()
    for start, end, block in _pairs(reading):
        if (gist := document.text[start : min(end, start + 200)]) not in seen:
            seen.add(gist)
            yield block, _substance(reading, start, end) * min(1.0, reading.substance / 8)
    for statement in reading.useful:
        if (statement.values > 1 or len(statement.artifacts) > 1) and _BECOMES.search(
            statement.plain
        ):
            yield statement, statement.worth


def _pairs(reading: Reading) -> Iterator[tuple[int, int, Block]]:
    document = reading.document
    text, asked, before = document.text, None, None
    answers = {turn.start for turn in document.turns if turn.role == "assistant"}
    for block in document.blocks:
        head = text[block.body : min(block.end, block.body + 300)]
        if block.use == "instruction" and ":" not in head[:60] and '"' not in head:
            before = block
            continue
        label = _LABEL.match(head) if ":" in head else None
        name = label[1].lower() if label else block.section if block.use == "example" else ""
        if block.start in answers and before:
            yield before.start, block.end, before
        elif name in _OUTPUT_LABELS and asked and block.start - asked.start < 2000:
            yield asked.start, block.end + 80 * head.endswith(":"), asked
            asked = None
        elif name in _INPUT_LABELS and "{" not in head[:30] and (label or not asked):
            asked = block
        elif block.use == "example" and _BECOMES.search(head):
            yield block.body, block.end, block
        elif block.kind != "code" and (
            block.use == "example" or head[:1] in '"“' or '" →' in head or '" ->' in head
        ):
            for line in re.finditer(".+", head) if _ARROW.search(head) else ():
                if _ARROW.search(line[0]):
                    yield block.body + line.start(), block.body + line.end(), block
        before = block


@credit(
    "examples",
    "Shows a sample",
    advice="Show a short sample of what {task} should produce.",
    suits=lambda reading: not reading.is_code_work,
    bad="Write release notes.\n\n<example></example>",
    good="Write release notes for the tide app.\n\nExample: Fixed the crash on rotating the chart.",
    any_language=True,
)
def sample(reading: Reading) -> Iterator[Support]:
    """A sample of the output, or of the code to follow, is more exact than a description."""
    document = reading.document
    seen: set[str] = set()
    shown = (b for b in document.blocks if b.kind != "heading" and b.use != "data")
    for (use, code), group in groupby(
        shown, key=lambda b: (b.use, b if b.kind == "code" else None)
    ):
        if (use == "example" or code) and len(seen) < _MOST_BLOCKS:
            blocks = list(group)
            start = blocks[0].body + (len(code.info) + 3 if code else 0)
            gist = document.text[start : min(blocks[0].end, start + 100)]
            if gist not in seen and not (code and code.info == "quotation"):
                seen.add(gist)
                strength = _substance(reading, start, blocks[-1].end)
                yield blocks[0], strength * min(1.0, reading.substance / 8)


@credit(
    "examples",
    "Gives an instance",
    advice='Follow the least obvious rule of {task} with "for example" and a real case.',
    bad="Use suitable patterns, for example clean ones.",
    good='Write dates in full, for example "3 March 2031".',
)
def inline_example(reading: Reading) -> Iterator[Support]:
    """An instance next to a rule shows how the rule is meant."""
    clues = words("examples", "inline_clues")
    for statement in reading.useful:
        if '"' in statement.plain.replace("“", '"') and _SPECIMEN.search(statement.plain):
            yield statement, statement.worth
        elif clues.isdisjoint(statement.present):
            continue
        elif match := phrases("examples", "inline").search(statement.plain):
            instance = statement.plain[match.end() :]
            if any(mark in instance for mark in '"“`') or any(map(str.isdigit, instance)):
                yield statement, statement.worth
            else:
                yield statement, statement.worth * min(len(terms_of(instance)), 2) / 4
