"""Repairs that have one right result. Each is named after the finding that it removes."""

from __future__ import annotations

import re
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
    plain_orders,
    unquoted,
)
from prompt_optimizer.prompt.tags import Tag
from prompt_optimizer.prompt.variables import PATH
from prompt_optimizer.scoring.lexicon import CONDITIONS, FUNCTION_WORDS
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
_STRESSED = words("clarity", "shouted") | {"attention", "warning", "note"}
_NAMES = {name.upper(): name for name in words("improving", "names")}
_ABOUT_CAPITALS = frozenset({"caps", "capitals", "uppercase", "upper-case"})
_SHOUTED_RULE = re.compile(r"(?:YOU (?:MUST|SHOULD)|DO NOT|DON['’]T|NEVER|ALWAYS) ")
_STRESSED_OPENING = re.compile(r"(?:(?:NEVER|ALWAYS|DO NOT|DON['’]T)(?= [a-z]))")
_GIVES_WORDING = re.compile(
    r"\b(?:ANSWER|WRITE|TYPE|LABEL|MARK|TAG|FLAG|CALL|NAME|SET|USE|START|BEGIN|END|AS|OR|WITH)\b|:"
)
_WORDS_OF_WORDING = words("improving", "uttering") | words("improving", "replying")


def lower_shouts(draft: Draft) -> list[Splice]:
    """Only where the shouting is a habit: one loud rule among quiet ones is meant to stand out.

    Capitals inside an ordinary sentence, or after a verb that gives wording, may be a fixed text.
    """
    if not draft.reading.is_english or not _ABOUT_CAPITALS.isdisjoint(draft.reading.vocabulary):
        return []
    everything = draft.reading.all
    loud = sum(bool(s.plain.isupper() or "!!" in s.plain) for s in everything)
    if not draft.hits("shouting") or 3 * loud < len(everything):
        return []
    calm = " ".join(draft.text_of(b) for b in draft.document.blocks if b.kind == "heading")
    calm += " ".join(s.plain for s in everything if not s.plain.isupper())
    labels = {w for w in _WORD.findall(calm) if w.lower() not in FUNCTION_WORDS | _STRESSED}
    return [edit for statement in plain_orders(draft) for edit in _lowered(statement, labels)]


def _lowered(statement: Statement, labels: set[str]) -> Iterator[Splice]:
    text, offset = unquoted(statement.plain), statement.start
    if text.isupper():
        gives_wording = _GIVES_WORDING.search(text) or statement.present & _WORDS_OF_WORDING
        if gives_wording or not _SHOUTED_RULE.match(text):
            return
        for match in _WORD.finditer(text):
            word, lower = match[0], match[0].lower()
            is_name = word in labels or lower in words("improving", "acronyms")
            if not is_name and re.search("[AEIOUY]", word):
                plain = _NAMES.get(word) or (lower if match.start() else lower.capitalize())
                yield Splice(offset + match.start(), offset + match.end(), plain)
    elif opening := _STRESSED_OPENING.match(text):
        yield Splice(offset, offset + opening.end(), opening[0].capitalize())
    is_order = text.isupper() or PERSONA.match(text)
    if is_order and (marks := re.search("!{2,}$", text)):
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
_PLAYING = frozenset({"character", "pretend", "role-play", "roleplay", "story", "villain"})
_STUTTERED = frozenset({"please", "very", "really"})
_STUTTER = re.compile(rf"(?i)\b({'|'.join(sorted(_STUTTERED))})(?:,? \1\b)+")
_BODILY = re.compile(r"(?i)breath|step back")


def drop_filler(draft: Draft) -> list[Splice]:
    if not draft.reading.is_english or draft.reading.vocabulary & words("improving", "breathing"):
        return []
    statements, orders = own_statements(draft), set(plain_orders(draft))
    edits, emptied = [], []
    for statement in draft.reading.mentioning(RITUAL_CLUES, statements):
        text, start = unquoted(statement.plain), statement.start
        opening = _OPENING_RITUALS.match(text)
        rest = draft.source[start + opening.end() : statement.end] if opening else ""
        # "Take a deep breath and think" is said to a model wherever it stands, short of a list.
        goes_to_work = rest.partition(" ")[0].lower() in words("improving", "working")
        if statement not in orders and not (goes_to_work and statement.block.lead is None):
            continue
        if _BODILY.search(text) and not goes_to_work and _may_be_a_movement(draft, statement):
            continue
        if _ONLY_RITUALS.fullmatch(text):
            is_reply = _follows_a_condition(draft, statement)
            if _is_removable(draft, statement) and text.count("*") % 4 == 0 and not is_reply:
                emptied.append(statement)
        elif opening:
            first = capitalised(rest)[:1] if opening[1][0].isupper() else rest[:1]
            edits.append(
                Splice(start + opening.start(1), start + opening.end() + len(first), first)
            )
        elif (closing := _CLOSING_RITUAL.search(text)) and _is_whole_before(statement):
            edits.append(Splice(start + closing.start(), start + closing.end()))
    for statement in draft.reading.mentioning(_STUTTERED, plain_orders(draft)):
        if not statement.is_instruction:
            continue
        for stutter in _STUTTER.finditer(unquoted(statement.plain)):
            edits.append(Splice(statement.start + stutter.end(1), statement.start + stutter.end()))
    edits += deletions(draft, emptied) if len(emptied) < len(statements) else ()
    return [edit for edit in edits if not any(map(str.isdigit, draft.text_of(edit)))]


def _may_be_a_movement(draft: Draft, statement: Statement) -> bool:
    """A ritual opens or closes a task. Amid a list or a run of orders it is one of the steps."""
    run = [s for s in own_statements(draft)[:200] if not PERSONA.match(s.plain)]
    if statement.block.kind == "item" or statement not in run:
        return True
    at = run.index(statement)
    neighbours = run[max(0, at - 1) : at + 2]
    return 0 < at < len(run) - 1 or any("your" in s.words[1:3] for s in neighbours)


def _follows_a_condition(draft: Draft, statement: Statement) -> bool:
    """ "What if the scan is blurred? Do your best." """
    before = draft.statement_at(len(draft.source[: statement.start].rstrip()) - 1)
    return before is not None and (before.plain.endswith("?") or before.words[0] in CONDITIONS)


def _is_whole_before(statement: Statement) -> bool:
    """In "If the scan is blurred, do your best" the plea is the instruction."""
    passes_on = statement.present & words("improving", "uttering")
    return statement.is_instruction and not (statement.present & CONDITIONS or passes_on)


def _is_removable(draft: Draft, statement: Statement) -> bool:
    """A numbered step keeps its place, because other lines may refer to its number."""
    block = statement.block
    is_alone = draft.source[block.body : block.end].strip() == draft.text_of(statement)
    return block.kind in ("paragraph", "item") and not (is_alone and is_numbered(draft, block))


def drop_hype(draft: Draft) -> list[Splice]:
    edits: list[Splice] = []
    emptied = []
    roles: set[str] = set()
    is_a_character = not _PLAYING.isdisjoint(draft.reading.vocabulary)
    for statement in plain_orders(draft) if draft.reading.is_english and not is_a_character else ():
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
        # One trait of several, or a word of a title, describes; it does not flatter.
        describes = praise[0].endswith((", ", " and ")) or praise[0].split()[-1].istitle()
        if (
            names_profession
            and not describes
            and FUNCTION_WORDS.isdisjoint((role[0], *kept.split()))
        ):
            article = f"{_article(kept or praise['role'])} {kept}".strip()
            yield Splice(offset + praise.start(), offset + praise.end(), article + " ")


def _article(following: str) -> str:
    """By sound: an engineer, a UX designer, an SEO expert."""
    if re.match(r"[A-Z]{2}", following):
        return "an" if following[0] in "AEFHILMNORSX" else "a"
    return "an" if re.match(r"(?i)(?!us[ea]|uni|eu)[aeiou]|hon[eo]|ios", following) else "a"


_STANDING = frozenset({"be", "keep", "use", "avoid", "prefer", "reply", "respond", "answer"})
_ORDER = frozenset(
    {"then", "again", "after", "afterwards", "finally", "next", "first", "now", "yet"}
)


def drop_repeats(draft: Draft) -> list[Splice]:
    statements = own_statements(draft)
    orders = set(plain_orders(draft))
    places = {statement: index for index, statement in enumerate(statements)}
    repeats = []
    latest: dict[Statement, int] = {}
    for index, statement in enumerate(statements):
        first = statement.repeats
        if first is None or first not in places or statement not in orders:
            continue
        previous = latest.get(first, places[first])
        latest[first] = index
        if index - previous <= 30 and _adds_nothing(draft, statements[previous : index + 1]):
            repeats.append(statement)
    return deletions(draft, repeats)


def _adds_nothing(draft: Draft, run: list[Statement]) -> bool:
    """Whether the last sentence repeats the first for nothing.

    A step may rightly be done twice, so only a standing rule goes, and only from among its like.
    """
    first, repeat = run[0], run[-1]
    between = draft.source[first.end : repeat.start]
    if (
        draft.text_of(first).lower().rstrip(".!") != draft.text_of(repeat).lower().rstrip(".!")
        or len(repeat.words) < 3
        or not all(map(_is_standing_rule, run))
        or not _is_removable(draft, repeat)
        or TEMPLATE_LOGIC.search(between)
    ):
        return False
    if first.block is repeat.block:
        return "\n" not in between
    # In a list of one-line rules. Across a gap or a label the same words may say something new.
    return between.count("\n") == len(run) - 1 and all(
        (s.block.kind, s.block.level) == ("item", first.block.level)
        and draft.text_of(s) == draft.source[s.block.body : s.block.end]
        for s in run
    )


def _is_standing_rule(statement: Statement) -> bool:
    holds_always = statement.negated or statement.verb in _STANDING or "always" in statement.present
    is_placed = statement.present & (CONDITIONS | _ORDER) or "{" in statement.plain
    return statement.is_instruction and holds_always and not is_placed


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
