"""The lines that differ between two prompts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.display import Style, printable, printable_line
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.strings import common_start

_CONTEXT = 3
MOST_LINE_PAIRS = 4_000_000
"""Matching is quadratic, so a larger change is shown as one replacement."""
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
        if (old_end - head) * (new_end - head) <= MOST_LINE_PAIRS:
            middle = SequenceMatcher(None, old[head:old_end], new[head:new_end])
            blocks += ((head + a, head + b, size) for a, b, size in middle.get_matching_blocks())
        blocks.append((old_end, new_end, tail))
        return [*(block for block in blocks if block[2]), (len(old), len(new), 0)]


def common_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How many lines the two share at their start, and then at their end."""
    head = common_start(old, new)
    return head, common_start(old[head:][::-1], new[head:][::-1])


def _text(value: str | Prompt) -> str:
    if isinstance(value, Prompt):
        turns = (f"[{message.role}]\n{message.text}" for message in value.messages)
        value = "\n\n".join(turns) if value.is_chat else value.text
    return with_line_feeds(value).removesuffix("\n")


def _range(start: int, end: int) -> str:
    return str(start + 1) if end - start == 1 else f"{start + (end > start)},{end - start}"


def _marked(mark: str, lines: list[str], style: Style) -> Iterator[str]:
    return (style.paint(printable(mark + line), *_COLOURS[mark]) for line in lines)
