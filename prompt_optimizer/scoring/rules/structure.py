"""Structure: can the parts be told apart? Paragraphs count as much as headings or tags."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from prompt_optimizer.criteria_data import words
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.variables import Variable, stands_alone
from prompt_optimizer.scoring.lexicon import CONDITIONS, stem
from prompt_optimizer.scoring.reading import Reading, Statement
from prompt_optimizer.scoring.rule import Hit, Support, credit, flaw

_UNTRUSTED = words("structure", "untrusted_names")
_SHORT_VALUES = words("structure", "short_value_names")
_DATA_NAMES = words("structure", "data_names")
_SECTION_NAMES = words("structure", "section_names")
_REPLYING = words("outputFormat", "replying") | words("outputFormat", "outputs")
_NAME_PARTS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")
_REFERENCE = (
    r"(?i:\b(?:see|refer to|consult|follow(?:ing)?|us(?:e|ing)|per|(?:described|listed|given|defined"
    r"|provided|shown|specified|explained) (?:in|under)|(?P<loose>in|from|under)) (?:the )?)"
    r"(?:[\"“'*#]{1,3} ?(?P<quoted>[\w &/-]{2,40})[\"”'*]{0,2}"
    r"|(?P<titled>[A-Z][\w-]*(?: [A-Z&][\w-]*){0,3})|(?P<plain>[a-z]{4,20})(?= section (?:below|above)))"
    r" section\b(?P<near> (?:below|above))?(?! (?:of|in|on|from|for)\b)"
    r"|(?i:\b(?:see|refer to) (?:the )?section) [\"“'](?P<after>[\w &/-]{2,40})[\"”']"
    r"|\b(?:the|in|inside|within|between) <(?P<tag>[A-Za-z][\w-]{2,40})>(?: tags?| section| block)?"
    r" (?:below|above)"
    r"|\b(?:provided|given|found|enclosed|contained|text|document|data) (?:in|inside|within|between)"
    r" (?:the )?<(?P<holder>[A-Za-z][\w-]{2,40})> tags?"
)
_LONG_SENTENCE = 45
_WALL = 250


@credit(
    "structure",
    "Makes one point in a whole sentence",
    advice="Put each requirement of {task} in a whole sentence of its own.",
    bad="caching, retries, Redis, logging, metrics, Docker",
    good="Cache each exchange rate in Redis for an hour.",
    any_language=True,
)
def readable_sentence(reading: Reading) -> Iterator[Support]:
    """Sentences of a readable length, each with something to say, are the first kind of order."""
    for statement in reading.useful:
        if statement.form != "fragment":
            readable = 1 if len(statement.words) <= _LONG_SENTENCE else 0.4
            yield statement, statement.worth * readable * (1 if statement.is_instruction else 0.6)


@credit(
    "structure",
    "Covers another part of a brief",
    advice="Round out {task}: give its background, its limits, its exceptions and what to hand back.",
    bad="Be helpful.",
    good="Our ferry timetable changes on 1 June. Draft a notice for the harbour office.",
)
def complete_brief(reading: Reading) -> Iterator[Support]:
    """Task, background, limits, exceptions and the reply each have a sentence to themselves."""
    best: dict[str, Statement] = {}
    for statement in reading.useful:
        for part in _parts_of_brief(statement):
            if part not in best or statement.worth > best[part].worth:
                best[part] = statement
    return ((statement, statement.worth) for statement in dict.fromkeys(best.values()))


def _parts_of_brief(statement: Statement) -> Iterator[str]:
    if not statement.is_instruction:
        if statement.form == "statement":
            yield "background"
    elif statement.negated or "only" in statement.present:
        yield "limit"
    elif not CONDITIONS.isdisjoint(statement.present):
        yield "exception"
    elif not _REPLYING.isdisjoint(statement.present):
        yield "reply"
    else:
        yield "measure" if statement.values else "task"


@credit(
    "structure",
    "Groups related points",
    advice="Give each topic of {task} its own paragraph or section.",
    bad="## Task\n\n## Rules\n",
    good="Draft a notice about the new ferry timetable.\n\nKeep it under 80 words for the kiosk.",
    any_language=True,
)
def grouped_content(reading: Reading) -> Iterator[Support]:
    """A paragraph, a section or a tag earns this only for what it holds."""
    groups = [
        max(statements, key=lambda statement: statement.worth)
        for _, statements in groupby(reading.useful, key=_group)
    ]
    return ((statement, statement.worth) for statement in groups[1:])


def _group(statement: Statement) -> object:
    block = statement.block
    return block if block.kind == "paragraph" and not block.section else block.section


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
        if variable.printed and (is_delimited(document, variable) or _is_last(document, variable)):
            yield variable, min(1.0, reading.substance / 20)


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
        if is_template_of_reply or is_delimited(document, variable):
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
    for statement in reading.all:
        first = statement.repeats
        if first and _is_needless_repeat(reading, statement, first):
            quote = reading.document.quote(statement.start, statement.end, 60)
            yield Hit(
                statement.start,
                statement.end,
                f'"{quote}" was already said.',
                "Delete this copy.",
                reading.share(statement),
                first.start,
            )


def _is_needless_repeat(reading: Reading, statement: Statement, first: Statement) -> bool:
    """Parallel sections and branches may each need the same short line."""
    if len(statement.words) < 6 or statement.block.kind == "row" or statement.words[-1] == ":":
        return False
    if statement.form in ("fragment", "definition") or statement.block.lead is not first.block.lead:
        return False
    if reading.document.text[statement.start : statement.end].lower() != (
        reading.document.text[first.start : first.end].lower()
    ):
        return False
    return statement.block.section == first.block.section or len(statement.words) >= 12


@flaw(
    "structure",
    "info",
    "A run of topics with nothing said about them.",
    bad="- Caching\n- Sharding\n- Replication\n- Load balancing",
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
    "warning",
    "A heading or a tag with nothing in it.",
    bad="Summarise the minutes.\n\n<examples></examples>",
    good="Summarise the minutes.",
    any_language=True,
)
def empty_section(reading: Reading) -> Iterator[Hit]:
    """It promises the model something that is not there."""
    document, advice = reading.document, "Fill it in or delete it."
    text = document.text
    for element in document.tags.elements:
        opening, closing = element.opening, element.closing
        is_empty = (
            closing.start - opening.end < 20 and not text[opening.end : closing.start].strip()
        )
        if is_empty and opening.starts_line and "=" not in text[opening.start : opening.end]:
            yield Hit(opening.start, closing.end, f"<{element.name}> is empty.", advice)
    headings = [block for block in document.blocks if block.kind == "heading"]
    for heading, following in pairwise(headings):
        is_empty = (
            following.start - heading.end < 20 and not text[heading.end : following.start].strip()
        )
        names_section = not _SECTION_NAMES.isdisjoint(heading.section.split())
        is_slot = heading.use == "example" and following.use == "example"
        is_label = names_section and len(heading.section.split()) <= 3
        if is_empty and is_label and following.level <= heading.level and not is_slot:
            title = document.quote(heading.body, heading.end, 50)
            yield Hit(heading.start, heading.end, f'The section "{title}" is empty.', advice)


@flaw(
    "structure",
    "warning",
    "A reference to a section or tag that the prompt does not have.",
    bad='Price each order as described in the "Discounts" section below.',
    good='Price each order as described in the "Discounts" section below.\n\n'
    "## Discounts\nTake 10% off orders over 200 euros.",
)
def missing_section(reading: Reading) -> Iterator[Hit]:
    """The model will look for it, and may invent what it does not find."""
    document = reading.document
    clues = frozenset({"section", "tag", "tags", "below", "above"})
    for statement in reading.mentioning(clues, reading.statements)[:100]:
        if "section" not in statement.present and "<" not in statement.plain:
            continue
        for match in re.finditer(_REFERENCE, statement.plain):
            tag = match["tag"] or match["holder"]
            name = tag or match["quoted"] or match["titled"] or match["plain"] or match["after"]
            # "In the Summary section" usually means a section of the answer.
            if match["loose"] and not match["near"]:
                continue
            if not (_has_tag(document, tag) if tag else _has_section(reading, name, statement)):
                shown = f"<{tag}>" if tag else f'a section "{name.strip()}"'
                yield Hit(
                    statement.start + match.start(),
                    statement.start + match.end(),
                    f"This points to {shown}, which the prompt does not have.",
                    "Add it, or correct the name.",
                )


def _has_tag(document: Document, name: str) -> bool:
    return f"</{name}>" in document.text or document.text.count(f"<{name}") > 1


def _has_section(reading: Reading, name: str, reference: Statement) -> bool:
    wanted = {stem(part) for part in re.findall(r"[a-z]+", name.lower())}
    if not wanted or not wanted.isdisjoint(("next", "follow", "previous", "sam", "first", "last")):
        return True
    if reference.artifacts or any(word in reference.present for word in ("readme", "file", "page")):
        return True  # it may be in another file
    return any(wanted <= title for title in reading.titles)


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
