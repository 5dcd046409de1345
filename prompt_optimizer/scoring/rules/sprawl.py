"""Structure: text that repeats itself, runs on, or only lists topics."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, stem
from prompt_optimizer.scoring.reading import LONG_SENTENCE, Reading, Statement
from prompt_optimizer.scoring.rule import Hit, flaw

_LEAST_RECURRING = 0.06
"""The share of its words that a prompt about one thing uses more than once, at the least."""
_PERSONS = frozenset({"i", "i'm", "me", "my", "we", "our", "she", "her", "he", "they", "their"})
_WALL = 250


@flaw(
    "structure",
    "warning",
    "A sentence is said again, word for word.",
    bad="Quote prices in euros with VAT included. Quote prices in euros with VAT included.",
    good="Quote prices in euros with VAT included.",
    any_language=True,
)
def repetition(reading: Reading) -> Iterator[Hit]:
    """A repeat earns nothing, and the two copies drift apart when one is edited."""
    copies = Counter(statement.repeats for statement in reading.all)
    for statement in reading.all:
        first = statement.repeats
        if first and _is_needless_repeat(reading, statement, first, copies[first]):
            quote = reading.document.quote(statement.start, statement.end, 60)
            yield Hit(
                statement.start,
                statement.end,
                f'"{quote}" was already said.',
                "Delete this copy.",
                reading.share(statement),
                first.start,
            )


def _open_alike(reading: Reading, one: Block, other: Block) -> bool:
    text = reading.document.text
    return text[one.body : one.end][:200] == text[other.body : other.end][:200]


def _is_needless_repeat(
    reading: Reading, statement: Statement, first: Statement, copies: int
) -> bool:
    """Parallel sections and branches may each need the same short line."""
    is_short = len(statement.words) < (6 if copies < 2 or statement.block is not first.block else 3)
    if is_short or statement.block.kind == "row" or statement.words[-1] == ":":
        return False
    if statement.form in ("fragment", "definition") or statement.block.lead is not first.block.lead:
        return False
    if reading.document.text[statement.start : statement.end].lower() != (
        reading.document.text[first.start : first.end].lower()
    ):
        return False
    # Steps that differ may each end with the same proviso.
    blocks = statement.block, first.block
    is_proviso = blocks[0] is not blocks[1] and statement.start > blocks[0].body
    if is_proviso and first.start > blocks[1].body and not _open_alike(reading, *blocks):
        return False
    if statement.block.section == first.block.section:
        return True
    is_much_of_prompt = copies * len(statement.words) > reading.substance / 4
    return len(statement.words) >= 8 and is_much_of_prompt


@flaw(
    "structure",
    "info",
    "A run of topics with nothing said about them.",
    bad="- Caching\n- Sharding\n- Replication\n- Failover",
    good="- Cache product pages for five minutes.\n- Shard orders by customer id.",
)
def topic_list(reading: Reading) -> Iterator[Hit]:
    """Naming a topic does not tell the model what to do about it."""
    for is_topic, group in groupby(reading.statements, key=_is_bare_topic):
        run = list(group)
        if is_topic and (len(run) >= 4 or max(s.words.count(",") for s in run) >= 7):
            quote = reading.document.quote(run[0].start, run[0].end, 50)
            yield Hit(
                run[0].start,
                run[0].end,
                f'The list that starts with "{quote}" names topics without saying what to do.',
                "Turn the ones that matter into instructions, and delete the rest.",
                sum(map(reading.share, run)),
            )


def _is_bare_topic(statement: Statement) -> bool:
    return statement.form == "fragment" and not statement.worth and statement.words[-1] != ":"


@flaw(
    "structure",
    "info",
    "Prose without capitals or full stops.",
    bad="make a rota for the ward nobody does two nights in a row\nweekends are shared out evenly",
    good="Make a rota for the ward. Nobody does two nights in a row.",
)
def unmarked_sentence(reading: Reading) -> Iterator[Hit]:
    """Where one requirement ends and the next begins is then the model's guess."""
    for statement in reading.statements:
        plain = statement.plain
        if statement.block.kind == "paragraph" and len(statement.words) > 5:
            is_bare = (
                statement.words[0] not in statement.artifacts and ":" not in statement.words[:3]
            )
            faults = (plain[0].islower() and is_bare) + plain[-1].isalpha()
            if faults:
                yield Hit(
                    statement.start,
                    statement.end,
                    "This sentence has no clear start or end.",
                    "Start it with a capital, and end it with a full stop.",
                    faults * reading.share(statement) / 2,
                )


@flaw(
    "structure",
    "info",
    "A sentence that runs on.",
    bad="Take the rota and " + "swap the late shift with the early one and " * 6 + "send it out.",
    good="Take the rota and swap the late shift with the early one. Then send it out.",
)
def run_on_sentence(reading: Reading) -> Iterator[Hit]:
    """With many requirements in one sentence, it is unclear which condition governs which."""
    for statement in reading.statements:
        spare = len(statement.words) - LONG_SENTENCE
        if spare > 0 and spare > statement.words.count(",") and statement.block.kind != "row":
            yield Hit(
                statement.start,
                statement.end,
                f"This sentence runs to more than {LONG_SENTENCE} words.",
                "Split it, one requirement to a sentence.",
                reading.share(statement),
            )


@flaw(
    "structure",
    "info",
    "A sentence that mostly restates an earlier one.",
    bad="Sort the open invoices by due date. You should sort the open invoices by due date now.",
    good="Sort the open invoices by due date. Flag the ones over 500 euros.",
)
def restatement(reading: Reading) -> Iterator[Hit]:
    """Saying it again in nearly the same words adds length, and doubt about which copy holds."""
    for statement in reading.statements:
        if len(statement.words) >= 7 and (earlier := statement.restates):
            quote = reading.document.quote(statement.start, statement.end, 60)
            yield Hit(
                statement.start,
                statement.end,
                f'"{quote}" mostly repeats earlier wording.',
                "Merge it with the earlier sentence.",
                reading.share(statement),
                earlier.start,
            )


@flaw(
    "structure",
    "info",
    "No sentence speaks of anything that another does.",
    bad="Salt the violin before dawn. Every glacier owes the plumber three umbrellas. Never iron a "
    "comet in Lisbon. The walrus prefers velvet ladders. Fold thunder beside the marmalade. "
    "Pelicans audit the trombone, and lanterns marry the custard.",
    good="Renew each loan for seven days. Refuse a loan that was renewed twice.",
)
def disjointed(reading: Reading) -> Iterator[Hit]:
    """Lines that share no subject do not add up to a task, however specific each one is."""
    if len(reading.statements) < 5 or len(reading.term_counts) < 12 or len(reading.all) > 60:
        return
    if sum(count > 1 for count in reading.term_counts.values()) > len(reading.term_counts) / 8:
        return
    found = re.findall(
        r"[a-z]{3,}", re.sub(r"</?[\w-]+>", "", reading.document.text[:9000].lower())
    )
    counts = Counter(stem(word) for word in found if word not in FUNCTION_WORDS)
    # "She" and "our" refer back to a subject as a repeated word does.
    recurring = sum(count > 1 for count in counts.values()) + len(_PERSONS & reading.vocabulary)
    if (shortfall := 1 - recurring / (_LEAST_RECURRING * len(counts) + 0.01)) > 0:
        first = reading.statements[0]
        yield Hit(
            first.start,
            first.end,
            "The sentences have next to no subject in common.",
            "Say what the one task is, and tie each rule to it.",
            shortfall,
        )


@flaw(
    "structure",
    "info",
    "One very long paragraph.",
    bad=" ".join(f"Check that valve {n} on the north boiler is shut." for n in range(30)),
    good="Check the valves on the north boiler.\n\nThen log the pressure of each.",
)
def wall_of_text(reading: Reading) -> Iterator[Hit]:
    """Requirements in the middle of a long paragraph are the ones that get missed."""
    for block, statements in groupby(reading.all, key=lambda statement: statement.block):
        if block.end - block.start > _WALL * 3 and sum(len(s.words) for s in statements) > _WALL:
            yield Hit(
                block.body,
                block.body + 40,
                f"This paragraph runs to more than {_WALL} words.",
                "Start a new paragraph at each change of topic.",
            )
