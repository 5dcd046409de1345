"""A prompt's lines as a page shows them: marked in place, or beside another version's."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise, zip_longest
from typing import NamedTuple

from prompt_optimizer.checking.baseline import match_texts
from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.diffs import MOST_LINE_PAIRS, common_ends
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.results import Evaluation, Evidence, Finding

_MARK_ORDER = ("error", "warning", "info", "good")
"""Where marks overlap, the first of these shows."""


class Gain(NamedTuple):
    """The points that a line earned for a criterion."""

    criterion: str
    points: float
    main_reason: str
    reasons: str


class MarkedLine(NamedTuple):
    number: str
    role: str | None
    """Of the message that starts here."""
    pieces: Iterable[tuple[str, str | None]]
    """The text in stretches, each with its tone if it is marked."""
    earned: Sequence[Gain]
    notes: Sequence[tuple[Finding, bool]]
    """Each finding, and whether its place is marked in the text."""


class _Mark(NamedTuple):
    start: int
    end: int
    tone: str


class _ShownText:
    """A prompt's lines with secrets masked, and the way back to them from its file's lines.

    The prompt is shown rather than the file, where it may be one escaped string among thousands.
    """

    def __init__(self, source: PromptSource) -> None:
        text = with_line_feeds(source.prompt.text.removeprefix("\ufeff"))
        self.lines = mask_secrets(text).removesuffix("\n").split("\n")
        self._locate = source.locate
        starts = [source.locate(number, 1) for number in range(1, len(self.lines) + 1)]
        self.numbers = [str(line) for line, _ in starts]
        for index, (start, following) in enumerate(pairwise(starts)):
            if start == following:  # a blank line that the file does not spell as one
                self.numbers[index] = ""
        self._starts = sorted((*start, index) for index, start in enumerate(starts))
        messages = zip(source.prompt.first_lines, source.prompt.messages, strict=True)
        self.roles = {n - 1: m.role for n, m in messages} if source.prompt.is_chat else {}

    def at(self, line: int, column: int) -> tuple[int, int | None]:
        """The index of the line that holds a place in the file, and the offset in it, if any."""
        found = bisect_right(self._starts, (line, column, len(self.lines))) - 1
        index = self._starts[max(found, 0)][2]
        offset = bisect_left(
            range(1, len(self.lines[index]) + 1),
            (line, column),
            key=lambda candidate: self._locate(index + 1, candidate),
        )
        # In an escaped string, blank space is located at the word after it.
        offset = len(self.lines[index]) - len(self.lines[index][offset:].lstrip())
        return index, offset if self._locate(index + 1, offset + 1) == (line, column) else None

    def quoted(self, evidence: Evidence) -> tuple[int, _Mark | None]:
        """Evidence has a file line and a quote. One line of a file may hold many of the prompt."""
        first = bisect_left(self._starts, (evidence.line,))
        last = bisect_left(self._starts, (evidence.line + 1,))
        quote = evidence.quote.removesuffix("…")
        for _, _, index in self._starts[first:last]:
            text = self.lines[index]
            start = text.find(quote)
            if start < 0 and (start := text.find(" ".join(quote.split()[:3]))) < 0:
                continue
            end = start + len(quote)
            if quote != evidence.quote:
                end = text.find(". ", end) + 1 or len(text)
            return index, _Mark(start, end, "good")
        return self._starts[min(first, len(self._starts) - 1)][2], None


def marked_lines(evaluation: Evaluation, source: PromptSource) -> Iterator[MarkedLine]:
    """`evaluation` is in the file's lines."""
    shown = _ShownText(source)
    marks: defaultdict[int, list[_Mark]] = defaultdict(list)
    notes: defaultdict[int, list[tuple[Finding, bool]]] = defaultdict(list)
    earned: defaultdict[int, dict[str, list[Evidence]]] = defaultdict(dict)
    for criterion, score in evaluation.scores.items():
        for evidence in (item for item in score.evidence if item.points > 0):
            index, mark = shown.quoted(evidence)
            marks[index] += [mark] if mark else []
            earned[index].setdefault(criterion, []).append(evidence)
    for finding in evaluation.findings:
        index, offset = shown.at(finding.line, finding.column)
        if offset is not None:
            marks[index].append(_Mark(offset, offset + finding.length, finding.severity))
        notes[index].append((finding, offset is not None))
    for index, text in enumerate(shown.lines):
        yield MarkedLine(
            shown.numbers[index],
            shown.roles.get(index),
            _marked(text, marks[index]) if index in marks else [(text, None)],
            [_gain(*item) for item in earned[index].items()] if index in earned else (),
            notes.get(index, ()),
        )


def _gain(criterion: str, evidence: list[Evidence]) -> Gain:
    return Gain(
        criterion,
        sum(item.points for item in evidence),
        max(evidence, key=lambda item: item.points).message,
        "\n".join(f"{item.points:+.2f} {item.message}" for item in evidence),
    )


def _marked(text: str, marks: list[_Mark]) -> Iterator[tuple[str, str | None]]:
    edges = {min(edge, len(text)) for mark in marks for edge in (mark.start, mark.end)}
    for start, end in pairwise(sorted({0, len(text), *edges})):
        tones = [mark.tone for mark in marks if mark.start <= start < mark.end]
        yield text[start:end], min(tones, key=_MARK_ORDER.index, default=None)


_CONTEXT = 4
# Matching takes worse than quadratic time, so past these sizes things are shown as replaced.
_LONGEST_MATCHED_LINE = 1500
_MOST_MATCHED_LINES = 300
_MOST_ALIGNED_PAIRS = 2500
_WORD = re.compile(r"\w+\s*|\W\s*")


_Words = list[tuple[str, bool]]
"""A line in stretches, each with whether it changed."""


class DiffLine(NamedTuple):
    number: str
    pieces: _Words


class DiffRow(NamedTuple):
    before: DiffLine | None = None
    after: DiffLine | None = None
    same: bool = True
    folded: int = 0
    """How many unchanged lines this row stands for."""


def diff_rows(first: PromptSource, second: PromptSource) -> Iterator[DiffRow]:
    old, new = _ShownText(first), _ShownText(second)
    old_lines, new_lines = _with_roles(old), _with_roles(new)
    changed = 0
    for same, left, right in _stretches(old_lines, new_lines):
        rows: list[tuple[int | None, int | None]] = list(zip_longest(left, right))
        folded = len(rows) - 2 * _CONTEXT if same and len(rows) > 3 * _CONTEXT else 0
        for position, (i, j) in enumerate(rows):
            if _CONTEXT <= position < _CONTEXT + folded:
                if position == _CONTEXT:
                    yield DiffRow(folded=folded)
                continue
            before, after = "" if i is None else old_lines[i], "" if j is None else new_lines[j]
            changed += not same
            matched = not same and changed <= _MOST_MATCHED_LINES and _changed_words(before, after)
            removed, added = matched or ([(before, False)], [(after, False)])
            yield DiffRow(
                None if i is None else DiffLine(old.numbers[i], removed),
                None if j is None else DiffLine(new.numbers[j], added),
                same,
            )


def _with_roles(text: _ShownText) -> list[str]:
    return [
        f"[{text.roles[index]}] {line}" if index in text.roles else line
        for index, line in enumerate(text.lines)
    ]


def _stretches(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[bool, range, range]]:
    """Whether the lines are the same, and their indexes on each side."""
    head, tail = common_ends(old, new)
    left, right = range(head, len(old) - tail), range(head, len(new) - tail)
    yield True, range(head), range(head)
    if len(left) * len(right) > MOST_LINE_PAIRS:
        yield False, left, right
    else:
        matcher = SequenceMatcher(None, old[head : left.stop], new[head : right.stop])
        for kind, i, i_end, j, j_end in matcher.get_opcodes():
            if kind == "equal":
                yield True, left[i:i_end], right[j:j_end]
            else:
                yield from _aligned(old, new, left[i:i_end], right[j:j_end])
    yield True, range(left.stop, len(old)), range(right.stop, len(new))


def _aligned(
    old: Sequence[str], new: Sequence[str], left: range, right: range
) -> Iterator[tuple[bool, range, range]]:
    """Splits replaced lines so that an edited line stands beside its earlier form."""
    done_left = done_right = 0
    if len(left) * len(right) <= _MOST_ALIGNED_PAIRS:
        pairs = match_texts([("", old[i]) for i in left], [("", new[j]) for j in right], 0.3)
        for j, i in sorted(pairs.items()):
            if i >= done_left:
                yield False, left[done_left:i], right[done_right:j]
                done_left, done_right = i, j
    yield False, left[done_left:], right[done_right:]


def _changed_words(before: str, after: str) -> tuple[_Words, _Words] | None:
    """None for lines too long or too unlike to compare word by word."""
    if not (before and after) or max(len(before), len(after)) > _LONGEST_MATCHED_LINE:
        return None
    old, new = _WORD.findall(before), _WORD.findall(after)
    matcher = SequenceMatcher(None, old, new)
    if matcher.ratio() < 0.4:
        return None
    steps = matcher.get_opcodes()
    return (
        [("".join(old[i:end]), kind != "equal") for kind, i, end, _, _ in steps if i < end],
        [("".join(new[j:end]), kind != "equal") for kind, _, _, j, end in steps if j < end],
    )
