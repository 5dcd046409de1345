"""Inline comments that hide findings: `<!-- prompt-optimizer: disable-next-line filler -->`.

A comment is cut out before its prompt is scored, so the score is that of the prompt without it.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from prompt_optimizer.errors import unknown_name
from prompt_optimizer.files.source import Locator, PromptSource, same_place
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.prompt.spans import find_spans
from prompt_optimizer.scoring.file_rules import FILE_RULES
from prompt_optimizer.scoring.relocation import relocate
from prompt_optimizer.scoring.results import Evaluation, Finding, Repair
from prompt_optimizer.scoring.rules import FLAWS

_CLUE = "prompt-optimizer"
_SCOPES = ("disable", "disable-line", "disable-next-line")
_EVERY_RULE = "all"
_RULES = (*FLAWS, *FILE_RULES)
_MOST_WARNINGS = 10
_OPENS_STRING = r"""(?:: +[|>][-+\d]{0,2}|"{3}|'{3}|[(`])\\?\s*+(?:#.*)?$"""
_WORDS = r"[ \t]{0,8}+prompt-optimizer(?::[ \t]{0,8}+|[ -](?=disable))"
_FORMS = (
    rf"<!--\s{{0,8}}+{_WORDS}((?s:.){{1,500}}?)-->",
    rf"\{{#-?{_WORDS}(.{{1,500}}?)-?#\}}",
    rf"\{{\{{!(?:--)?{_WORDS}(.{{1,500}}?)(?:--)?\}}\}}",
    rf"(?<!\S)(?:#|//){_WORDS}(?=disable|ignore|enable)(.{{1,500}}+)$",
)


class _Comment(NamedTuple):
    start: int
    end: int
    line: int
    last_line: int
    scope: str
    rules: tuple[str, ...]

    @property
    def target(self) -> int | None:
        """The line that it is about; None for every line."""
        return {"disable-line": self.line, "disable-next-line": self.last_line + 1}.get(self.scope)


class _Silenced:
    """Rule names by line. The line None stands for every line."""

    def __init__(self) -> None:
        self.rules: defaultdict[int | None, set[str]] = defaultdict(set)

    def add(self, comment: _Comment, line: int | None) -> None:
        if comment.scope in _SCOPES:
            self.rules[line].update(comment.rules)

    def covers(self, finding: Finding, *more_lines: int) -> bool:
        lines = (None, finding.line, (finding.related or finding).line, *more_lines)
        return any(
            not self.rules.get(n, set()).isdisjoint((finding.rule, _EVERY_RULE)) for n in lines
        )


class Uncommented(NamedTuple):
    """A prompt without its comments. `source.locate` still leads to the file's lines."""

    source: PromptSource
    inside: _Silenced
    """By the lines of `source.prompt`, since one line of a JSON file may hold many prompts."""
    around: _Silenced
    """By the lines of the file."""
    opening_lines: tuple[int, ...] = ()
    """By message. A comment about a line such as `content: |` is about the string it opens."""
    placed: _Silenced = _Silenced()
    """`inside`, by the lines of the file."""

    def hides(self, finding: Finding) -> bool:
        """For a finding that is in the file's lines from the start."""
        return self.placed.covers(finding) or self.around.covers(finding, *self.opening_lines)

    @property
    def has_comments(self) -> bool:
        return bool(self.inside.rules or self.around.rules)

    def filter(self, evaluation: Evaluation) -> tuple[Evaluation, Evaluation]:
        """The evaluation in the file's lines: whole, and without the hidden findings."""
        whole = relocate(evaluation, self.source)
        if not self.has_comments:
            return whole, whole
        kept, hidden = [], []
        for finding, moved in zip(evaluation.findings, whole.findings, strict=True):
            message = bisect_right(self.source.prompt.first_lines, finding.line) - 1
            opening = self.opening_lines[message : message + 1]
            if self.inside.covers(finding) or self.around.covers(moved, *opening):
                hidden.append(moved)
            else:
                kept.append(moved)
        advice = tuple(
            text
            for text in whole.recommendations
            if not (isinstance(text, Repair) and any(map(text.is_for, hidden)))
        )
        return whole, replace(whole, findings=tuple(kept), recommendations=advice)


def uncomment(sources: Sequence[PromptSource]) -> list[Uncommented]:
    """The prompts of one file, each without its comments and with what they hide."""
    around = _Silenced()
    if not sources or _CLUE not in sources[0].file_text:
        return [Uncommented(source, _Silenced(), around) for source in sources]
    within_prompts = {
        source.locate(number, line.index(_CLUE) + 1)[0]
        for source in sources
        for number, line in enumerate(source.prompt.text.split("\n"), 1)
        if _CLUE in line
    }
    outside = [
        comment
        for comment in _comments(sources[0].file_text)
        if within_prompts.isdisjoint(range(comment.line, comment.last_line + 1))
    ]
    for comment in outside:
        around.add(comment, comment.target)
    first = sources[0]
    first = replace(first, warnings=(*first.warnings, *_warnings(outside, same_place)))
    file_lines = first.file_text.split("\n")
    return [
        _cut_out(source, around, _opening_lines(source, file_lines) if outside else ())
        for source in (first, *sources[1:])
    ]


def _cut_out(source: PromptSource, around: _Silenced, opening: tuple[int, ...]) -> Uncommented:
    inside = _Silenced()
    if _CLUE not in source.prompt.text:
        return Uncommented(source, inside, around, opening)
    messages: list[Message] = []
    found: list[_Comment] = []
    # Where each kept stretch starts in the new text, and where it started in the old.
    moves: list[tuple[tuple[int, int], tuple[int, int]]] = [((1, 1), (1, 1))]
    lines_cut = 0
    for message, first_line in zip(source.prompt.messages, source.prompt.first_lines, strict=True):
        text, kept, position = message.content, [], 0
        new, old = (first_line - lines_cut, 1), (first_line, 1)
        for comment in _outside_code(text, first_line):
            start, end = _extent(text, comment, position)
            kept.append(text[position:start])
            new, old = _after(new, kept[-1]), _after(old, text[position:end])
            moves.append((new, old))
            position, lines_cut = end, old[0] - new[0]
            # Once a comment's own line is cut, the next line stands in its place.
            is_next = comment.scope == "disable-next-line" and comment.last_line == old[0]
            inside.add(comment, comment.target and new[0] + is_next)
            found.append(comment)
        messages.append(message.with_content("".join([*kept, text[position:]])))

    def locate(line: int, column: int) -> tuple[int, int]:
        new, old = moves[bisect_right(moves, (line, column), key=lambda move: move[0]) - 1]
        shift = old[1] - new[1] if line == new[0] else 0
        return source.locate(line + old[0] - new[0], column + shift)

    cleaned = replace(
        source,
        prompt=replace(source.prompt, messages=tuple(messages)),
        locate=locate,
        warnings=(*source.warnings, *_warnings(found, source.locate)),
    )
    placed = _Silenced()
    for comment in found:
        placed.add(comment, comment.target and source.locate(comment.target, 1)[0])
    return Uncommented(cleaned, inside, around, opening, placed)


def _opening_lines(source: PromptSource, file_lines: Sequence[str]) -> tuple[int, ...]:
    """For each message, the line of the file that opens its string; 0 if it is not a string."""
    openings = []
    for first_line in source.prompt.first_lines:
        line, column = source.locate(first_line, 1)
        if not file_lines[line - 1][: min(column - 1, 200)].strip(" \t\"'"):
            above = range(line - 1, max(0, line - 4), -1)
            line = next((n for n in above if re.search(_OPENS_STRING, file_lines[n - 1][-200:])), 0)
        openings.append(line)
    return tuple(openings)


def _after(place: tuple[int, int], text: str) -> tuple[int, int]:
    if lines := text.count("\n"):
        return place[0] + lines, len(text) - text.rfind("\n")
    return place[0], place[1] + len(text)


def _extent(text: str, comment: _Comment, earliest: int) -> tuple[int, int]:
    """What to cut: the comment with the space beside it, or its whole line if it stands alone."""
    start, end = comment.start, comment.end
    while start > earliest and text[start - 1] in " \t":
        start -= 1
    while text[end : end + 1] in (" ", "\t"):
        end += 1
    starts_line = start == 0 or text[start - 1] == "\n"
    if text[end : end + 1] not in ("\n", ""):
        return (comment.start, end) if starts_line else (start, comment.end)
    if not starts_line:
        return start, end
    # A comment that is a paragraph of its own takes one of its blank lines along.
    is_paragraph = text.startswith("\n\n", end) and (start == 0 or text.endswith("\n\n", 0, start))
    return start, min(len(text), end + 1 + is_paragraph)


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile("|".join(_FORMS), re.MULTILINE)


def _comments(text: str, line: int = 1) -> Iterator[_Comment]:
    position = 0
    for match in _pattern().finditer(text):
        line += text.count("\n", position, match.start())
        position = match.start()
        wording = re.split(r"\s--(?:\s|$)", match[match.lastindex or 0])[0]
        scope, *rules = re.findall(r"[^\s,=:\[\]]+", wording) or [""]
        last_line = line + match[0].count("\n")
        yield _Comment(*match.span(), line, last_line, scope, tuple(rules) or (_EVERY_RULE,))


def _outside_code(text: str, first_line: int) -> Iterator[_Comment]:
    """A comment in a code block or in backticks is an example of one."""
    code = [span for span in find_spans(text) if span.kind == "code"]
    for comment in _comments(text, first_line):
        index = bisect_right(code, comment.start, key=lambda span: span.start) - 1
        before = text[max(0, comment.start - 200) : comment.start].rpartition("\n")[2]
        if not (index >= 0 and comment.start < code[index].end) and before.count("`") % 2 == 0:
            yield comment


def _warnings(comments: Sequence[_Comment], locate: Locator) -> list[str]:
    mistakes = [(c.line, "comment", c.scope) for c in comments if c.scope not in _SCOPES]
    mistakes += [
        (comment.line, "rule", rule)
        for comment in comments
        for rule in comment.rules
        if comment.scope in _SCOPES and rule not in _RULES and rule != _EVERY_RULE
    ]
    return [
        f"The comment on line {locate(line, 1)[0]}: "
        + unknown_name(kind, mask_secrets(name), _RULES if kind == "rule" else _SCOPES)
        for line, kind, name in sorted(mistakes)[:_MOST_WARNINGS]
    ]
