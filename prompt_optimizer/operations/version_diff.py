"""What differs between two versions of a prompt: the text, then the config."""

from __future__ import annotations

import json

from prompt_optimizer.display.diff import render_diff
from prompt_optimizer.registry.model import Draft, Version


def render_change(old: Version | None, new: Version | Draft, names: tuple[str, str]) -> str:
    before, after = (_as_lines(each.config) if each and each.config else "" for each in (old, new))
    diffs = (
        render_diff(old.prompt if old else "", new.prompt, names),
        render_diff(before, after, (f"{names[0]} config", f"{names[1]} config")),
    )
    return "\n".join(filter(None, diffs))


def _as_lines(config: object) -> str:
    # Read back first: YAML may give numbers as keys, which do not sort among text.
    return json.dumps(json.loads(json.dumps(config)), indent=2, sort_keys=True)
