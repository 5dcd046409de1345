"""Small operations on text that many packages need."""

from __future__ import annotations

import re

_FENCED = re.compile(r"(?s)(`{3,}+)(?:[\w+-]*+[ \t]*+\r?\n|json\b)?(.*)\1")


def unfenced(text: str) -> str:
    """A model's reply without blank edges, and without a code fence around the whole of it."""
    text = text.strip()
    return fenced[2].strip() if (fenced := _FENCED.fullmatch(text)) else text


def clipped(text: str, longest: int) -> str:
    """At most `longest` characters, of which the last is an ellipsis if any were cut."""
    return text if len(text) <= longest else text[: longest - 1] + "…"
