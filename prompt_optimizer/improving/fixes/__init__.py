"""Repairs that have one right result. Each is named after the finding that it removes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from prompt_optimizer.improving.draft import Draft, Edit
from prompt_optimizer.improving.fixes.markup import close_tags, repair_variables
from prompt_optimizer.improving.fixes.shouting import lower_shouts
from prompt_optimizer.improving.fixes.wording import drop_filler, drop_hype, drop_repeats


class Fix(NamedTuple):
    name: str
    description: str
    edits: Callable[[Draft], list[Edit]]


FIXES = (
    Fix("broken-variable", "Repaired the braces of a variable.", repair_variables),
    Fix("unclosed-tag", "Closed a tag that was left open.", close_tags),
    Fix("filler", "Removed rituals and pleas.", drop_filler),
    Fix("persona-hype", "Removed praise from the role.", drop_hype),
    Fix("shouting", "Put shouted words in ordinary case.", lower_shouts),
    Fix("repetition", "Removed what was said twice.", drop_repeats),
)
