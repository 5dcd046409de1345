"""A prompt's text with its evidence and findings marked in place."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.reports.html_frame import escape, pill
from prompt_optimizer.scoring.results import Evaluation, Evidence, Finding

_TONES = ("error", "warning", "info", "good")
"""Where marks overlap, the first of these shows."""
_LEGEND = (
    '<p class="legend muted"><mark class="good">earned points</mark> &nbsp; '
    + " &nbsp; ".join(f'<mark class="{tone}">{tone}</mark>' for tone in _TONES[:3])
    + "</p>"
)


class _Mark(NamedTuple):
    start: int
    end: int
    tone: str


class ShownText:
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


def marked_source(
    evaluation: Evaluation, source: PromptSource, new: Collection[Finding] = ()
) -> str:
    """`evaluation` is in the file's lines. The findings in `new` are flagged as such."""
    shown = ShownText(source)
    marks: defaultdict[int, list[_Mark]] = defaultdict(list)
    notes: defaultdict[int, str] = defaultdict(str)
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
        flag = f" {pill('new', 'bad')}" if finding in new else ""
        place = f"Line {finding.line}: " if offset is None else ""
        note = f"{place}{finding_text(finding)}{flag}"
        notes[index] += f'<div class="note {finding.severity}">{note}</div>'
    parts = []
    for index, text in enumerate(shown.lines):
        if index in shown.roles:
            parts.append(f'<div class="role">{pill(shown.roles[index], "info")}</div>')
        body = "".join(_marked(text, marks[index])) if index in marks else escape(text)
        parts.append(f'<p data-line="{shown.numbers[index]}">{body}</p>')
        if index in earned:
            gains = " ".join(_gain(*item) for item in earned[index].items())
            parts.append(f'<div class="earned">{gains}</div>')
        parts.append(notes.get(index, ""))
    return f'{_LEGEND}<div class="source">{"".join(parts)}</div>'


def finding_text(finding: Finding) -> str:
    other = f" See also line {finding.related.line}." if finding.related else ""
    return (
        f'<span class="toned {finding.severity}">{finding.severity}</span> '
        f"<code>{escape(finding.rule)}</code> {escape(finding.message)} "
        f'<span class="muted">{escape(finding.suggestion)}{other}</span>'
    )


def _gain(criterion: str, evidence: list[Evidence]) -> str:
    """The points that a line earned for a criterion, with the main reason; the rest on hover."""
    reasons = escape("\n".join(f"{item.points:+.2f} {item.message}" for item in evidence))
    main = escape(max(evidence, key=lambda item: item.points).message)
    points = sum(item.points for item in evidence)
    return f'<span title="{reasons}"><b>{points:+.2f} {criterion}</b> {main}</span>'


def _marked(text: str, marks: list[_Mark]) -> Iterator[str]:
    edges = {min(edge, len(text)) for mark in marks for edge in (mark.start, mark.end)}
    for start, end in pairwise(sorted({0, len(text), *edges})):
        tones = [mark.tone for mark in marks if mark.start <= start < mark.end]
        piece = escape(text[start:end])
        yield f'<mark class="{min(tones, key=_TONES.index)}">{piece}</mark>' if tones else piece
