"""Showing users' text safely on a terminal or a CI runner: escaping, colour and diffs."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import mask_secrets

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# GitHub's and Azure's runners obey these wherever a job prints them.
_RUNNER_COMMAND = re.compile(r"(?m)^([ \t]*+:)(?=:)|(#)(?=#(?:vso)?\[)")


def printable(text: str) -> str:
    """The text with control characters replaced and runner commands broken. Line ends stay."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return _RUNNER_COMMAND.sub("\\g<0>\u200b", text) if "::" in text or "##" in text else text


def printable_line(text: str) -> str:
    return printable(text.replace("\n", " ").replace("\t", " "))


_CODES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "cyan": "36"}
GRADE_COLOURS = {
    "Excellent": "green",
    "Good": "green",
    "Fair": "yellow",
    "Poor": "yellow",
    "Failing": "red",
}
SEVERITY_COLOURS = {"error": "red", "warning": "yellow", "info": "cyan"}
_BAR_WIDTH = 20


@dataclass(frozen=True)
class Style:
    colour: bool = False
    width: int = 100

    def paint(self, text: str, *names: str) -> str:
        if not (self.colour and names):
            return text
        return f"\x1b[{';'.join(_CODES[name] for name in names)}m{text}\x1b[0m"

    def bar(self, share: float) -> str:
        filled = round(share * _BAR_WIDTH)
        if not self.colour:
            return "#" * filled + "." * (_BAR_WIDTH - filled)
        colour = "green" if share >= 0.8 else "yellow" if share >= 0.5 else "red"
        return self.paint("█" * filled, colour) + self.paint("░" * (_BAR_WIDTH - filled), "dim")

    def wrap(self, text: str, first: str = "", rest: str | None = None) -> list[str]:
        """Users' text as safe lines. `first` starts the first line, and the others hang."""
        hang = " " * len(first) if rest is None else rest
        lines = textwrap.wrap(
            text,
            self.width,
            initial_indent=first,
            subsequent_indent=hang,
            break_long_words=False,
            break_on_hyphens=False,
        )
        return [printable_line(line) for line in lines]

    def change(self, difference: float, digits: int = 1) -> str:
        colours = ("green",) if difference > 0 else ("red",) if difference < 0 else ("dim",)
        return self.paint(f"{difference + 0:+.{digits}f}", *colours)


_CONTEXT = 3
_MOST_COMPARED = 4_000_000
"""Pairs of lines. Matching is quadratic, so a larger change is shown as one replacement."""
_COLOURS = {"-": ("red",), "+": ("green",), " ": ()}


def render_diff(
    before: str | Prompt,
    after: str | Prompt,
    names: tuple[str, str] = ("before", "after"),
    style: Style | None = None,
) -> str:
    """The diff without a final line end; empty when the lines are equal. Chat shows its roles."""
    style = style or Style()
    texts = _text(before), _text(after)
    # The real lines are compared, so that a changed secret still shows as a changed line.
    old, new = (text.split("\n") if text else [] for text in texts)
    if old == new:
        return ""
    shown_old, shown_new = (mask_secrets(text).split("\n") for text in texts)
    lines = [
        style.paint(printable_line(f"{mark} {name}"), "bold")
        for mark, name in zip(("---", "+++"), names, strict=True)
    ]
    for hunk in _Matcher(old, new).get_grouped_opcodes(_CONTEXT):
        ranges = f"@@ -{_range(hunk[0][1], hunk[-1][2])} +{_range(hunk[0][3], hunk[-1][4])} @@"
        lines.append(style.paint(ranges, "cyan"))
        for change, old_start, old_end, new_start, new_end in hunk:
            same = change == "equal"
            lines += _marked(" " if same else "-", shown_old[old_start:old_end], style)
            lines += _marked("+", [] if same else shown_new[new_start:new_end], style)
    return "\n".join(lines)


class _Matcher(SequenceMatcher[str]):
    """Sets the common start and end aside first, and gives up on a huge middle."""

    def __init__(self, old: list[str], new: list[str]) -> None:
        super().__init__()
        self.old, self.new = old, new

    def get_matching_blocks(self) -> list[tuple[int, int, int]]:  # type: ignore[override]
        old, new = self.old, self.new
        head, tail = common_ends(old, new)
        old_end, new_end = len(old) - tail, len(new) - tail
        blocks = [(0, 0, head)]
        if (old_end - head) * (new_end - head) <= _MOST_COMPARED:
            middle = SequenceMatcher(None, old[head:old_end], new[head:new_end])
            blocks += ((head + a, head + b, size) for a, b, size in middle.get_matching_blocks())
        blocks.append((old_end, new_end, tail))
        return [*(block for block in blocks if block[2]), (len(old), len(new), 0)]


def common_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How many lines the two share at their start, and then at their end."""
    head = _common_start(old, new)
    return head, _common_start(old[head:][::-1], new[head:][::-1])


def _common_start(old: Sequence[str], new: Sequence[str]) -> int:
    differing = (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def _text(value: str | Prompt) -> str:
    if isinstance(value, Prompt):
        turns = (f"[{message.role}]\n{message.text}" for message in value.messages)
        value = "\n\n".join(turns) if value.is_chat else value.text
    return with_line_feeds(value).removesuffix("\n")


def _range(start: int, end: int) -> str:
    return str(start + 1) if end - start == 1 else f"{start + (end > start)},{end - start}"


def _marked(mark: str, lines: list[str], style: Style) -> Iterator[str]:
    return (style.paint(printable(mark + line), *_COLOURS[mark]) for line in lines)
