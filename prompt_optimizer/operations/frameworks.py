"""Listing the frameworks, and choosing the one that templates get."""

from __future__ import annotations

from dataclasses import dataclass

from prompt_optimizer.chains.frameworks import Framework, load_frameworks
from prompt_optimizer.chains.state import Switch
from prompt_optimizer.chains.switching import active_framework, switch_to
from prompt_optimizer.records import Record
from prompt_optimizer.settings import Settings


@dataclass(frozen=True, kw_only=True)
class FrameworkList(Record):
    active_framework: str
    frameworks: tuple[Framework, ...]
    warnings: tuple[str, ...]


def list_frameworks(*, settings: Settings | None = None) -> FrameworkList:
    settings = settings or Settings.load()
    found = load_frameworks(settings)
    warnings = [f"Not read: {problem}" for problem in found.problems]
    return FrameworkList(
        active_framework=active_framework(settings, warnings),
        frameworks=tuple(found.by_name.values()),
        warnings=tuple(warnings),
    )


def switch_framework(
    framework: str, *, reason: str = "", settings: Settings | None = None
) -> Switch:
    """Lasts until the next switch, for every process with this home folder. `none` is allowed."""
    return switch_to(settings or Settings.load(), framework, reason)
