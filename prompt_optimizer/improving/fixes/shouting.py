"""Putting shouted sentences in ordinary case. Acronyms, labels and literal answers stay."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, Edit
from prompt_optimizer.improving.prose import own_statements, unquoted
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, VERBS
from prompt_optimizer.scoring.reading import Statement

_WORD = re.compile(r"(?<![\w$/.<@#=\[-])[A-Z]++(?:['’-][A-Z]++)*+(?![\w/>=\](]|[.-]\w)")
_LITERAL_ANSWER = re.compile(
    r"(?i:\b(?:reply|respond|answer|output|return|say|print|write|type|use)"
    r"(?: (?:only|with|either|just|exactly|the word))*:?) "
    r"((?:[A-Z]+, )*[A-Z]+,? (?i:or) [A-Z]+|[A-Z]+(?=[.!]*$| (?i:if|when)\b))"
)
_STRESSED = words("clarity", "shouted") | {"attention", "warning", "note"}
_NAMES = {name.upper(): name for name in words("improving", "names")}
_ABOUT_CAPITALS = frozenset({"caps", "capitals", "uppercase", "upper-case"})


def lower_shouts(draft: Draft) -> list[Edit]:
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


def _lowered(statement: Statement, labels: set[str]) -> Iterator[Edit]:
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
            yield Edit(offset + match.start(), offset + match.end(), plain)
    for marks in re.finditer("!{2,}", text):
        yield Edit(offset + marks.start(), offset + marks.end(), ".")
