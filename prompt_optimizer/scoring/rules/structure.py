"""Structure: can the parts be told apart? Paragraphs count as much as headings or tags."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.lexicon import CONDITIONS
from prompt_optimizer.scoring.reading import LONG_SENTENCE, Reading, Statement
from prompt_optimizer.scoring.rule import Support, credit

_REPLYING = words("outputFormat", "replying") | words("outputFormat", "outputs")
_LIMITING = words("clarity", "boundaries")
_CHECKING = words("testing", "checks") | {"run", "test"}
_FINISHING = frozenset({"done", "pass", "passes", "passing", "fails"})
_TELLING = frozenset({"tell", "show", "give", "send"})
_UNITS = words("outputFormat", "length_units")


@credit(
    "structure",
    "Makes one point in a whole sentence",
    advice="",
    bad="caching, retries, Redis, logging, metrics, Docker",
    good="Cache each exchange rate in Redis for an hour.",
    any_language=True,
)
def readable_sentence(reading: Reading) -> Iterator[Support]:
    """Sentences of a readable length, each with something to say, are the first kind of order."""
    for statement in reading.useful:
        if statement.form != "fragment":
            readable = 1 if len(statement.words) <= LONG_SENTENCE else 0.4
            yield statement, statement.worth * readable * (1 if statement.is_instruction else 0.6)


@credit(
    "structure",
    "Covers another part of a brief",
    advice="Round out {task}: give its background, limits and exceptions, and what to hand back.",
    bad="Be helpful.",
    good="Our ferry timetable changes on 1 June. Draft a notice for the harbour office.",
)
def complete_brief(reading: Reading) -> Iterator[Support]:
    """A brief has six parts: task, background, limits, exceptions, the reply, and a check."""
    return ((s, s.worth * parts) for s, parts in Counter(_brief(reading).values()).items())


@credit(
    "structure",
    "Stands on its own",
    advice="",
    bad="Tidy up the date helpers. Do not break anything.",
    good="Move `parse_day` to `dates.py`. Do not edit `vendor/`. Then run `make test`.",
)
def self_contained(reading: Reading) -> Iterator[Support]:
    """A task that names its object, with a limit and a way to finish, needs no more structure."""
    brief = _brief(reading)
    named = (s for s in reading.instructions if s.artifacts or s.values + s.names > 1)
    task = next((s for s in named if not s.negated), None)
    finish = max((brief[part].worth for part in ("check", "reply") if part in brief), default=0)
    bound = max((brief[part].worth for part in ("limit", "exception") if part in brief), default=0)
    if task:
        yield task, (finish * bound) ** 0.5


def _brief(reading: Reading) -> dict[str, Statement]:
    """The best sentence for each part of a brief."""
    best: dict[str, Statement] = {}
    for statement in reading.useful:
        for part in _parts_of_brief(statement):
            if part not in best or statement.worth > best[part].worth:
                best[part] = statement
    return best


def _parts_of_brief(statement: Statement) -> Iterator[str]:
    present = statement.present
    if statement.form == "statement" or "because" in present:
        yield "background"
    if not _FINISHING.isdisjoint(present) and statement.anchors:
        yield "check"
    if not statement.is_instruction:
        return
    if statement.negated or not _LIMITING.isdisjoint(present):
        yield "limit"
    if not CONDITIONS.isdisjoint(present):
        yield "exception"
    elif not statement.negated:
        yield "task"
    if not _REPLYING.isdisjoint(present) or ("me" in present and _TELLING & statement.verbs):
        yield "reply"
    if not _CHECKING.isdisjoint(statement.verbs) or (statement.values and _UNITS & present):
        yield "check"


@credit(
    "structure",
    "Groups related points",
    advice="Give each topic of {task} its own paragraph or section.",
    suits=lambda reading: len(reading.useful) > 5,
    bad="## Task\n\n## Rules\n",
    good="Draft a notice about the new ferry timetable.\n\nKeep it under 80 words for the kiosk.",
    any_language=True,
)
def grouped_content(reading: Reading) -> Iterator[Support]:
    """A paragraph, a section or a tag earns this only for what it holds."""
    groups = [list(statements) for _, statements in groupby(reading.useful, key=_group)]
    for group in groups[1:]:
        yield group[0], min(1.0, sum(statement.worth for statement in group) / 1.5)


def _group(statement: Statement) -> object:
    block = statement.block
    return block if block.kind == "paragraph" and not block.section else block.section


@credit(
    "structure",
    "Labels a part",
    advice="",
    bad="Audience:\n\nTone: good",
    good="Audience: night-shift nurses who read the rota on their phones.",
    any_language=True,
)
def labelled_part(reading: Reading) -> Iterator[Support]:
    """A label, a heading or a tag lets a reader find the point that it stands for."""
    seen = {""}
    for statement in reading.useful:
        is_label = ":" in statement.words[1:5] and statement.words[0] != statement.verb
        if is_label or statement.plain.startswith("**"):
            yield statement, statement.worth
        elif statement.block.section not in seen:
            seen.add(statement.block.section)
            yield statement, statement.worth


@credit(
    "structure",
    "Spells out a list",
    advice="",
    bad="Cover the usual things.",
    good="Check the lease for these: break clauses, rent reviews, and repair duties.",
)
def spelt_out_list(reading: Reading) -> Iterator[Support]:
    """A list that a sentence introduces, in bullets or after a colon, leaves no item to guess."""
    for statement in reading.useful:
        if statement.block.lead and statement.block.kind == "item":
            yield statement, statement.worth / 2
        elif ":" in statement.words[1:-2] and statement.form != "fragment":
            yield statement, statement.worth / (1 if statement.words.count(",") > 1 else 2)
