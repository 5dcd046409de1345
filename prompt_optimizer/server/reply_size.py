"""Keeping a reply inside a client's output cap, and saying what was left out."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

MAX_REPLY_CHARACTERS = 28_000
"""About 9,000 tokens. Claude Code warns at 10,000 and cuts off at 25,000."""
MAX_WHOLE_CHARACTERS = 500_000
"""The most that Claude Code lets a tool ask for. A prompt is of no use cut short."""

_SHORTEST_CUT_TEXT = 300
_Slot = tuple[int, str, Any, Any]


def reply_size(value: object) -> int:
    """Its length as JSON. Escapes make other scripts count for more, as their tokens do."""
    return len(json.dumps(value, separators=(",", ":")))


def fit_reply(reply: dict[str, Any], limit: int = MAX_REPLY_CHARACTERS) -> dict[str, Any]:
    """Shortens the largest list or text until the reply fits. Lists keep their first items."""
    shortened: dict[str, tuple[int, int]] = {}
    while (size := reply_size(reply)) > limit:
        largest = max(_slots(reply, ""), key=lambda slot: slot[0], default=None)
        if largest is None:
            break
        slot_size, path, parent, key = largest
        value = parent[key]
        share = max(1 - (size - limit) / slot_size, 0.5 if slot_size < 2 * limit else 0.1)
        parent[key] = value[: min(len(value) - 1, max(1, int(len(value) * share)))]
        shortened[path] = (shortened.get(path, (len(value), 0))[0], len(parent[key]))
    if shortened:
        cuts = ", ".join(
            f"{path} ({kept:,} of {whole:,} kept)"
            for path, (whole, kept) in list(shortened.items())[:8]
        )
        note = f"Shortened to fit a tool reply: {cuts}. The command line prints everything."
        reply["warnings"] = [*reply.get("warnings", ()), note]
    return reply


def _slots(parent: Any, path: str) -> Iterator[_Slot]:
    for key, value in parent.items() if isinstance(parent, dict) else enumerate(parent):
        name = f"{path}.{key}"[:80].removeprefix(".")
        if isinstance(value, str):
            if len(value) > _SHORTEST_CUT_TEXT:
                yield reply_size(value), name, parent, key
        elif isinstance(value, list) and len(value) > 1:
            yield reply_size(value), name, parent, key
        elif isinstance(value, list | dict):
            yield from _slots(value, name)
