"""Variables and tags that can be mended in only one way."""

from __future__ import annotations

import re
from difflib import SequenceMatcher

from prompt_optimizer.improving.draft import Draft, Edit
from prompt_optimizer.prompt.tags import Tag
from prompt_optimizer.prompt.variables import PATH
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS

DAMAGED_VARIABLE = re.compile(
    rf"(?P<open>\$?(?:\{{ (?=\{{))?\{{*)(?P<pad> ?)(?P<name>{PATH}) ?(?P<close>[}})\] ]*)"
)
_LONE_VARIABLE = re.compile(rf"\s*+\$?\{{+ ?{PATH} ?\}}+(?=[ \t]*(?:\n|\Z))")
_LONGEST_SECTION = 5000


def repair_variables(draft: Draft) -> list[Edit]:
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
        edits.append(Edit(hit.start, hit.start + len(mark[0].rstrip()), repaired))
    return edits


def _name_is_whole(draft: Draft, mark: re.Match[str]) -> bool:
    """In `{{first name, welcome` the name may or may not go on."""
    if mark["close"].strip() or "_" in mark["name"]:
        return True
    following = re.match(r" ?(\w+|\|)", draft.source[mark.end() : mark.end() + 30])
    return not following or following[1].lower() in FUNCTION_WORDS


def close_tags(draft: Draft) -> list[Edit]:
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
                edits.append(Edit(other.start, other.end, closer))
        elif scrambled := _scrambled_closer(draft, tag):
            edits.append(Edit(scrambled.start, scrambled.end, closer))
        elif mistyped := _mistyped_closer(draft, tag):
            edits.append(Edit(*mistyped.span(), closer))
        elif end := _only_end(draft, tag):
            edits.append(Edit(end, end, "\n" + closer if tag.ends_line else closer))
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
    index = draft.message_at(tag.start)
    limit = draft.message_starts[index] + len(draft.prompt.messages[index].text)
    rest = draft.source[tag.end : min(limit, tag.end + _LONGEST_SECTION)]
    if variable := _LONE_VARIABLE.match(rest):
        return None if _LONE_VARIABLE.match(rest, variable.end()) else tag.end + variable.end()
    boundary = re.search(r"\n[ \t]*</?[\w-]+[^<>\n]*>", rest)
    content = rest[: boundary.start() if boundary else None].rstrip()
    is_whole = boundary or len(rest) < _LONGEST_SECTION
    if is_whole and content and "\n\n" not in content.lstrip() and "```" not in content:
        return tag.end + len(content)
    return None
