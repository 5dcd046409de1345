"""Quoted text, as commands and expressions write it."""

from __future__ import annotations

import re

QUOTED = r""""(?:[^"\\]++|\\[\s\S])*+"|'(?:[^'\\]++|\\[\s\S])*+'"""

_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})++|\\[\s\S]")
_MEANINGS = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", '"': '"', "'": "'"}


def unquoted(quoted: str) -> str:
    r"""An unknown escape keeps its backslash, so `\d` in a pattern and `C:\Users` survive."""
    return _ESCAPE.sub(_meaning, quoted[1:-1])


def _meaning(escape: re.Match[str]) -> str:
    if len(escape[0]) > 2:
        return bytes.fromhex(escape[0].replace("\\u", "")).decode("utf-16-be", "replace")
    return _MEANINGS.get(escape[0][1], escape[0])
