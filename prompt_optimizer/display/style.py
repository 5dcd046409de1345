"""Colour for a terminal, and none for a pipe."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass

from prompt_optimizer.display.safe_text import printable_line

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
