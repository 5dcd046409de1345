"""Two versions of a prompt side by side."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from prompt_optimizer.checking.baseline import match_texts
from prompt_optimizer.display import common_ends
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.reports.html_frame import escape
from prompt_optimizer.reports.html_source import ShownText

_CONTEXT = 4
# Matching takes worse than quadratic time, so past these sizes things are shown as replaced.
_MOST_LINE_PAIRS = 4_000_000
_LONGEST_MATCHED_LINE = 1500
_MOST_MATCHED_LINES = 300
_MOST_ALIGNED_PAIRS = 2500
_WORD = re.compile(r"\w+\s*|\W\s*")


def side_by_side(first: PromptSource, second: PromptSource, titles: tuple[str, str]) -> str:
    old, new = ShownText(first), ShownText(second)
    old_lines, new_lines = _with_roles(old), _with_roles(new)
    parts = [f"<b>{escape(title)}</b>" for title in titles]
    changed = 0
    for same, left, right in _stretches(old_lines, new_lines):
        rows: list[tuple[int | None, int | None]] = list(zip_longest(left, right))
        folded = len(rows) - 2 * _CONTEXT if same and len(rows) > 3 * _CONTEXT else 0
        for position, (i, j) in enumerate(rows):
            if _CONTEXT <= position < _CONTEXT + folded:
                if position == _CONTEXT:
                    parts.append(f'<div class="fold">{folded:,} unchanged lines</div>')
                continue
            before, after = "" if i is None else old_lines[i], "" if j is None else new_lines[j]
            changed += not same
            if same or changed > _MOST_MATCHED_LINES:
                before, after = escape(before), escape(after)
            else:
                before, after = _changed_words(before, after)
            parts.append(_cell(old, i, before, "" if same else "bad"))
            parts.append(_cell(new, j, after, "" if same else "good"))
    return f'<div class="diff">{"".join(parts)}</div>'


def _with_roles(text: ShownText) -> list[str]:
    return [
        f"[{text.roles[index]}] {line}" if index in text.roles else line
        for index, line in enumerate(text.lines)
    ]


def _cell(text: ShownText, index: int | None, markup: str, tone: str) -> str:
    if index is None:
        return "<p></p>"
    return f'<p class="{tone}" data-line="{text.numbers[index]}">{markup}</p>'


def _stretches(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[bool, range, range]]:
    """Whether the lines are the same, and their indexes on each side."""
    head, tail = common_ends(old, new)
    left, right = range(head, len(old) - tail), range(head, len(new) - tail)
    yield True, range(head), range(head)
    if len(left) * len(right) > _MOST_LINE_PAIRS:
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


def _changed_words(before: str, after: str) -> tuple[str, str]:
    if not (before and after) or max(len(before), len(after)) > _LONGEST_MATCHED_LINE:
        return escape(before), escape(after)
    old, new = _WORD.findall(before), _WORD.findall(after)
    matcher = SequenceMatcher(None, old, new)
    if matcher.ratio() < 0.4:
        return escape(before), escape(after)
    left = right = ""
    for kind, i, i_end, j, j_end in matcher.get_opcodes():
        removed, added = escape("".join(old[i:i_end])), escape("".join(new[j:j_end]))
        left += f"<del>{removed}</del>" if removed and kind != "equal" else removed
        right += f"<ins>{added}</ins>" if added and kind != "equal" else added
    return left, right
