"""Repairs that have one right result. Each is named after the finding that it removes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.improving.draft import (
    PERSONA,
    TEMPLATE_LOGIC,
    Draft,
    Splice,
    capitalised,
    deletions,
    is_numbered,
    own_statements,
    unquoted,
)
from prompt_optimizer.prompt.tags import Tag
from prompt_optimizer.prompt.variables import PATH
from prompt_optimizer.scoring.lexicon import CONDITIONS, FUNCTION_WORDS, VERBS
from prompt_optimizer.scoring.statements import Statement

DAMAGED_VARIABLE = re.compile(
    rf"(?P<open>\$?(?:\{{ (?=\{{))?\{{*)(?P<pad> ?)(?P<name>{PATH}) ?(?P<close>[}})\] ]*)"
)
_LONE_VARIABLE = re.compile(rf"\s*+\$?\{{+ ?{PATH} ?\}}+(?=[ \t]*(?:\n|\Z))")
_LONGEST_SECTION = 5000


def repair_variables(draft: Draft) -> list[Splice]:
    hits = draft.hits("broken-variable")
    damaged = {offset for hit in hits for offset in range(hit.start, hit.end)}
    sound = [v for v in draft.document.variables if v.start not in damaged] if hits else []
    styles = {variable.syntax for variable in sound} & {"braces", "single"}
    has_triples = any(draft.source.startswith("{{{", variable.start) for variable in sound)
    edits = []
    for hit in hits:
        mark = DAMAGED_VARIABLE.fullmatch(draft.source, hit.start, hit.end)
        if not mark or (has_triples and mark["open"] == "{{{") or not _name_is_whole(draft, mark):
            continue
        name, pad = mark["name"], mark["pad"]
        if mark["open"] == "${" or (mark["open"] == "{" and not mark["close"].strip()):
            doubled = mark["open"] == "{" and styles == {"braces"}
            repaired = "{{" + name + "}}" if doubled else f"{mark['open']}{name}}}"
        elif styles == {"single"}:
            repaired = "{" + name + "}"
        elif "single" in styles:
            continue
        else:
            repaired = "{{" + pad + name + pad + "}}"
        edits.append(Splice(hit.start, hit.start + len(mark[0].rstrip()), repaired))
    return edits


def _name_is_whole(draft: Draft, mark: re.Match[str]) -> bool:
    """In `{{first name, welcome` the name may or may not go on."""
    if mark["close"].strip() or "_" in mark["name"]:
        return True
    following = re.match(r" ?(\w+|\|)", draft.source[mark.end() : mark.end() + 30])
    return not following or following[1].lower() in FUNCTION_WORDS


def close_tags(draft: Draft) -> list[Splice]:
    hits = draft.hits("unclosed-tag")
    unpaired = {tag.start: tag for tag in draft.document.tags.unpaired} if hits else {}
    edits = []
    for hit in hits:
        tag = unpaired.get(hit.start)
        if tag is None or tag.closing:
            continue
        closer = f"</{draft.source[tag.start + 1 : tag.start + 1 + len(tag.name)]}>"
        if other := unpaired.get(hit.related or -1):
            alike = SequenceMatcher(None, tag.name, other.name).ratio() > 0.6
            if alike or "\n\n" not in draft.source[tag.end : other.start].strip():
                edits.append(Splice(other.start, other.end, closer))
        elif scrambled := _scrambled_closer(draft, tag):
            edits.append(Splice(scrambled.start, scrambled.end, closer))
        elif mistyped := _mistyped_closer(draft, tag):
            edits.append(Splice(*mistyped.span(), closer))
        elif end := _only_end(draft, tag):
            edits.append(Splice(end, end, "\n" + closer if tag.ends_line else closer))
    return edits


def _scrambled_closer(draft: Draft, tag: Tag) -> Tag | None:
    """The next unpaired tag, if it closes and has the same letters."""
    following = next((t for t in draft.document.tags.unpaired if t.start > tag.start), None)
    fits = following and following.closing and sorted(following.name) == sorted(tag.name)
    return following if fits else None


def _mistyped_closer(draft: Draft, tag: Tag) -> re.Match[str] | None:
    """A closing tag with a backslash, a stray space or a missing bracket."""
    name = re.escape(tag.name)
    forms = rf"(?im)< ?[\\/] ?{name} ?(?:>|$)|<{name} ?/>|^/{name}>"
    return re.compile(forms).search(draft.source, tag.end, tag.end + _LONGEST_SECTION)


def _only_end(draft: Draft, tag: Tag) -> int | None:
    """Where a section must end: after its one variable, or its one paragraph."""
    _, limit = draft.message_span(tag.start)
    rest = draft.source[tag.end : min(limit, tag.end + _LONGEST_SECTION)]
    if variable := _LONE_VARIABLE.match(rest):
        return None if _LONE_VARIABLE.match(rest, variable.end()) else tag.end + variable.end()
    boundary = re.search(r"\n[ \t]*</?[\w-]+[^<>\n]*>", rest)
    content = rest[: boundary.start() if boundary else None].rstrip()
    is_whole = boundary or len(rest) < _LONGEST_SECTION
    if is_whole and content and "\n\n" not in content.lstrip() and "```" not in content:
        return tag.end + len(content)
    return None


_WORD = re.compile(r"(?<![\w$/.<@#=\[-])[A-Z]++(?:['’-][A-Z]++)*+(?![\w/>=\](]|[.-]\w)")
_LITERAL_ANSWER = re.compile(
    r"(?i:\b(?:reply|respond|answer|output|return|say|print|write|type|use)"
    r"(?: (?:only|with|either|just|exactly|the word))*:?) "
    r"((?:[A-Z]+, )*[A-Z]+,? (?i:or) [A-Z]+|[A-Z]+(?=[.!]*$| (?i:if|when)\b))"
)
_STRESSED = words("clarity", "shouted") | {"attention", "warning", "note"}
_NAMES = {name.upper(): name for name in words("improving", "names")}
_ABOUT_CAPITALS = frozenset({"caps", "capitals", "uppercase", "upper-case"})


def lower_shouts(draft: Draft) -> list[Splice]:
    if not draft.reading.is_english or not _ABOUT_CAPITALS.isdisjoint(draft.reading.vocabulary):
        return []
    flagged = {
        draft.statement_at(hit.start)
        for hit in draft.hits("shouting")
        if " " in draft.text_of(hit) or "!" in draft.text_of(hit)
    }
    blocks = {statement.block for statement in flagged if statement}
    shouts = [
        statement
        for statement in (own_statements(draft) if blocks else ())
        if (statement in flagged or (statement.block in blocks and _is_loud(statement)))
        and statement.block.kind in ("paragraph", "item")
        and (
            statement.negated
            or statement.words[0] in VERBS | _STRESSED
            or statement.plain[-1] in ".!"
        )
    ]
    if not shouts:
        return []
    # A word that is also in capitals outside any shout is a label, such as a section's name.
    elsewhere = Counter(_WORD.findall(draft.source))
    elsewhere -= Counter(word for s in shouts for word in _WORD.findall(draft.text_of(s)))
    labels = {word for word in elsewhere if word.lower() not in FUNCTION_WORDS | _STRESSED}
    return [edit for s in shouts for edit in _lowered(s, labels - {s.verb.upper()})]


def _is_loud(statement: Statement) -> bool:
    capitals = _WORD.findall(statement.plain)
    return statement.plain.isupper() or any(word.lower() in _STRESSED for word in capitals)


def _lowered(statement: Statement, labels: set[str]) -> Iterator[Splice]:
    text, offset = unquoted(statement.plain), statement.start
    literals = {word for answer in _LITERAL_ANSWER.findall(text) for word in answer.split()}
    literals = {word.strip(",") for word in literals} - {"OR"}
    found = list(_WORD.finditer(text))
    for index, match in enumerate(found):
        word, lower = match[0], match[0].lower()
        neighbours = found[max(0, index - 1) : index + 2]
        in_a_run = any(
            0 < max(other.start() - match.end(), match.start() - other.end()) <= 2
            for other in neighbours
        )
        is_name = word in labels or lower in words("improving", "acronyms")
        if word in literals or is_name or not re.search("[AEIOUY]", word):
            continue
        if in_a_run or text.isupper() or lower in _STRESSED:
            opens = re.search(r"(?:^|[.!?] )\W*$", text[max(0, match.start() - 40) : match.start()])
            plain = _NAMES.get(word) or (lower.capitalize() if opens else lower)
            yield Splice(offset + match.start(), offset + match.end(), plain)
    for marks in re.finditer("!{2,}", text):
        yield Splice(offset + marks.start(), offset + marks.end(), ".")


RITUAL = phrases("improving", "rituals").pattern.replace("'", "['’]")
RITUAL_CLUES = words("improving", "ritual_clues")
_JOINT = r"(?:,? and(?: then)? |,? so |, (?:then )?)"
_ONLY_RITUALS = re.compile(rf"(?i)[*_]{{0,2}}{RITUAL}(?:{_JOINT}{RITUAL})*[.!]*[*_]{{0,2}}")
_OPENING_RITUALS = re.compile(
    rf"(?i)(?:[*_]{{2}}(?:[\w ]{{1,30}}[*_:]{{3}} )?)?((?:{RITUAL}{_JOINT})+)"
)
_CLOSING_RITUAL = re.compile(rf"(?i)(?:,? (?:and|because|as) |, | (?=or else)){RITUAL}(?=[.!]*$)")

PRAISE = f"(?i:{phrases('improving', 'praise').pattern})"
_PRAISED = re.compile(
    rf"(?:\b(?P<article>[Aa]n?|the) |(?<=are )(?=(?:hyper|super)))"
    rf"(?:(?P<kept>(?:[a-z0-9]+,? ){{1,2}}?)??(?:(?:truly |highly )?{PRAISE}(?:,? and |, | ))+"
    r"|world['’]s (?:best|greatest|top|leading|foremost|smartest|most \w+) )(?=(?P<role>\w.{0,80}))"
)
_SUPERLATIVE = re.compile(
    r"\bthe (?:very )?(?:best|greatest|smartest) (?P<role>(?:[\w-]+ ){0,2}?[\w-]+) (?:in the "
    r"(?:world|universe)|on the planet|(?:who|that) (?:has )?ever (?:lived|walked th\w+ earth))"
)
_STUTTERED = frozenset({"please", "very", "really"})
_STUTTER = re.compile(rf"(?i)\b({'|'.join(sorted(_STUTTERED))})(?:,? \1\b)+")
_STEPS = frozenset({"run", "check", "wait", "create", "repeat", "review"})
_ORDER = frozenset({"then", "again", "after", "afterwards", "finally", "next", "first"})


def drop_filler(draft: Draft) -> list[Splice]:
    if not draft.reading.is_english:
        return []
    about_breathing = not words("improving", "breathing").isdisjoint(draft.reading.vocabulary)
    statements = own_statements(draft)
    edits, emptied = [], []
    for statement in draft.reading.mentioning(RITUAL_CLUES, statements):
        text, start = unquoted(statement.plain), statement.start
        if about_breathing and "breath" in statement.lower:
            continue
        if _ONLY_RITUALS.fullmatch(text):
            if _is_removable(draft, statement) and text.count("*") % 4 == 0:
                emptied.append(statement)
        elif opening := _OPENING_RITUALS.match(text):
            rest = draft.source[start + opening.end() : statement.end]
            first = capitalised(rest)[:1] if opening[1][0].isupper() else rest[:1]
            edits.append(
                Splice(start + opening.start(1), start + opening.end() + len(first), first)
            )
        elif (closing := _CLOSING_RITUAL.search(text)) and _is_whole_before(statement):
            edits.append(Splice(start + closing.start(), start + closing.end()))
    for statement in draft.reading.mentioning(_STUTTERED, statements):
        for stutter in _STUTTER.finditer(unquoted(statement.plain)):
            edits.append(Splice(statement.start + stutter.end(1), statement.start + stutter.end()))
    edits += deletions(draft, emptied) if len(emptied) < len(statements) else ()
    return [edit for edit in edits if not any(map(str.isdigit, draft.text_of(edit)))]


def _is_whole_before(statement: Statement) -> bool:
    """In "If the scan is blurred, do your best" the plea is the instruction."""
    return statement.is_instruction and statement.words[0] not in CONDITIONS


def _is_removable(draft: Draft, statement: Statement) -> bool:
    """A numbered step keeps its place, because other lines may refer to its number."""
    block = statement.block
    is_alone = draft.source[block.body : block.end].strip() == draft.text_of(statement)
    return block.kind in ("paragraph", "item") and not (is_alone and is_numbered(draft, block))


def drop_hype(draft: Draft) -> list[Splice]:
    edits: list[Splice] = []
    emptied = []
    roles: set[str] = set()
    for statement in own_statements(draft) if draft.reading.is_english else ():
        if persona := PERSONA.match(statement.plain):
            text = unquoted(statement.plain)
            boast = _SUPERLATIVE.fullmatch(text[persona.end() :].strip(" .!"))
            if boast and boast["role"] in roles and _is_removable(draft, statement):
                emptied.append(statement)
            else:
                edits += _plain_role(text, statement.start, persona.end())
            roles |= statement.present
    return edits + deletions(draft, emptied)


def _plain_role(text: str, offset: int, start: int) -> Iterator[Splice]:
    if boast := _SUPERLATIVE.match(text, start + 1):
        role = boast["role"]
        yield Splice(offset + boast.start(), offset + boast.end(), f"{_article(role)} {role}")
    elif praise := _PRAISED.match(text, start + 1):
        role = re.findall(r"[\w-]+", praise["role"].lower())[:5]
        kept = (praise["kept"] or "").rstrip(", ")
        names_profession = not words("improving", "professions").isdisjoint(role)
        if names_profession and FUNCTION_WORDS.isdisjoint((role[0], *kept.split())):
            article = f"{_article(kept or praise['role'])} {kept}".strip()
            yield Splice(offset + praise.start(), offset + praise.end(), article + " ")


def _article(following: str) -> str:
    """By sound: an engineer, a UX designer, an SEO expert."""
    if re.match(r"[A-Z]{2}", following):
        return "an" if following[0] in "AEFHILMNORSX" else "a"
    return "an" if re.match(r"(?i)(?!us[ea]|uni|eu)[aeiou]|hon[eo]|ios", following) else "a"


def drop_repeats(draft: Draft) -> list[Splice]:
    statements = own_statements(draft)
    places = {statement: index for index, statement in enumerate(statements)}
    repeats = []
    latest: dict[Statement, int] = {}
    for index, statement in enumerate(statements):
        first = statement.repeats
        if first is None or first not in places:
            continue
        previous = latest.get(first, places[first])
        latest[first] = index
        if index - previous <= 30 and _adds_nothing(draft, statements[previous : index + 1]):
            repeats.append(statement)
    return deletions(draft, repeats)


def _adds_nothing(draft: Draft, run: list[Statement]) -> bool:
    """Whether the last sentence repeats the first for nothing. Parallel items may need both."""
    first, repeat = run[0], run[-1]
    between = draft.source[first.end : repeat.start]
    if (
        draft.text_of(first).lower().rstrip(".!") != draft.text_of(repeat).lower().rstrip(".!")
        or len(repeat.words) < 3
        or repeat.words[-1] == ":"
        or repeat.form not in ("instruction", "statement")
        or not _is_removable(draft, repeat)
        or draft.message_at(first.start) != draft.message_at(repeat.start)
        or TEMPLATE_LOGIC.search(between)
    ):
        return False
    if not between.strip(" \n\t-*"):
        return first.block is repeat.block or first.block.level == repeat.block.level
    # Across a label, a heading, an input or a step, the same words say something new.
    in_one_run = not re.search(r"(?m)^[ \t]*+(?:[#<`]|\$?\{|\w++: *+$)", between) and all(
        (s.block.kind, s.block.level, s.block.lead)
        == (first.block.kind, first.block.level, first.block.lead)
        and s.form in ("instruction", "statement")
        and _ORDER.isdisjoint(s.present)
        for s in run
    )
    stands_alone = first.block is repeat.block or all(
        s.block.kind == "paragraph" or draft.text_of(s) == draft.source[s.block.body : s.block.end]
        for s in (first, repeat)
    )
    is_conditional = any(not CONDITIONS.isdisjoint(s.words[:1]) for s in run[1:-1])
    is_standing_rule = (
        repeat.is_instruction
        and repeat.verb not in _STEPS
        and (repeat.negated or len(repeat.words) > 4)
    )
    return in_one_run and stands_alone and is_standing_rule and not is_conditional


class Fix(NamedTuple):
    name: str
    description: str
    edits: Callable[[Draft], list[Splice]]


FIXES = (
    Fix("broken-variable", "Repaired the braces of a variable.", repair_variables),
    Fix("unclosed-tag", "Closed a tag that was left open.", close_tags),
    Fix("filler", "Removed rituals and pleas.", drop_filler),
    Fix("persona-hype", "Removed praise from the role.", drop_hype),
    Fix("shouting", "Put shouted words in ordinary case.", lower_shouts),
    Fix("repetition", "Removed what was said twice.", drop_repeats),
)
