"""Profiles: which criteria apply to a prompt, and how much each counts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.scoring.criteria import NAMES, criteria
from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.settings import Settings
from prompt_optimizer.settings.scoring import PROFILES, WEIGHTS

AUTO = "auto"
FULL = "full"

_CODING = words("profiles", "coding")
_CODING_VERBS = words("profiles", "coding_verbs")
_AGENT_KEYS = re.compile(r"^(?:tools|allowed-tools|applyTo|globs|alwaysApply|argument-hint):", re.M)
_AGENT_TITLE = re.compile(r"(?i)\b(?:claude|agents|gemini)\.md\b|coding agents?")
_ROLE = re.compile(
    r"(?i)\W*(?:you(?:'re| are| will)?\b|your (?:job|role)|(?:I want you to )?act (?:as|like))"
)


class Profile(NamedTuple):
    name: str
    description: str
    weights: dict[str, float]
    """Every criterion; 0 for one that does not apply."""


def load_profiles(settings: Settings) -> dict[str, Profile]:
    """The built-in profiles under the team's weights, and the team's own."""
    overrides = _checked(settings.get(WEIGHTS), "weights")
    definitions = {
        FULL: {
            "description": "All ten criteria at their standard weights.",
            "weights": {name: criterion.weight for name, criterion in criteria().items()},
        },
        **load("profiles")["profiles"],
    }
    profiles = {}
    for name, definition in definitions.items():
        weights = {key: overrides.get(key, value) for key, value in definition["weights"].items()}
        profiles[name] = _profile(name, definition["description"], weights)
    for name, custom in settings.get(PROFILES).items():
        if name == AUTO:
            raise InvalidParamsError("A profile cannot be called 'auto'. Choose another name.")
        base = custom.get("extends")
        if base is not None and str(base) not in profiles:
            raise InvalidParamsError(
                f"profiles.{name}.extends: {unknown_name('profile', str(base), profiles)}"
            )
        inherited = profiles[str(base)].weights if base is not None else {}
        own = custom["weights"]
        assert isinstance(own, Mapping)
        weights = inherited | _checked(own, f"profiles.{name}.weights")
        profiles[name] = _profile(name, str(custom.get("description", "")), weights)
    return profiles


def _checked(weights: Mapping[str, float], origin: str) -> dict[str, float]:
    for name in weights:
        if name not in NAMES:
            raise InvalidParamsError(f"{origin}: {unknown_name('criterion', name, NAMES)}")
    return dict(weights)


def _profile(name: str, description: str, weights: Mapping[str, float]) -> Profile:
    if not any(weights.values()):
        raise InvalidParamsError(f"The profile {name!r} needs a criterion with a weight above 0.")
    return Profile(name, description, {key: float(weights.get(key, 0)) for key in NAMES})


def choose_profile(reading: Reading) -> str:
    """The built-in profile that fits the text and its file's kind."""
    document = reading.document
    if document.prompt.kind:
        return document.prompt.kind
    front_matter = document.front_matter
    names_itself = "\nname:" in front_matter and "\ndescription:" in front_matter
    is_template = bool(document.turns) or any(block.kind == "role" for block in document.blocks)
    if _AGENT_KEYS.search(front_matter) or (names_itself and not is_template):
        return "agent"
    if is_template or "system" in (element.name for element in document.tags.elements[:1]):
        return "system"
    headings = [block for block in document.blocks if block.kind == "heading"]
    if headings and _AGENT_TITLE.search(document.text, 0, 200):
        return "agent"
    about_code = [s for s in reading.statements if s.artifacts or not _CODING.isdisjoint(s.present)]
    clues = len(_CODING & reading.vocabulary) + sum(bool(s.artifacts) for s in about_code)
    is_technical = clues >= min(2, len(reading.all)) and len(about_code) * 5 >= len(reading.all)
    if is_technical and len(headings) >= 5:
        return "agent"
    has_role = any(_ROLE.match(statement.plain) for statement in reading.all[:2])
    has_inputs = any(variable.syntax == "braces" for variable in document.variables)
    changes_code = any(s.verb in _CODING_VERBS for s in reading.instructions[:2] if s in about_code)
    is_service = has_inputs and (has_role or not changes_code)
    if is_technical and (changes_code or _CODING & reading.vocabulary) and not is_service:
        return "coding"
    return "system" if has_role or document.variables else "general"
