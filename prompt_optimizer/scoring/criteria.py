"""The ten criteria, and the profiles that say which of them apply and how much each counts."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from prompt_optimizer.criteria_data import load
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.scoring.fit import fitted_points
from prompt_optimizer.settings import Settings

NAMES = (
    "clarity",
    "structure",
    "examples",
    "chainOfThought",
    "techSpecificity",
    "errorHandling",
    "performance",
    "testing",
    "outputFormat",
    "deployment",
)


class Criterion(NamedTuple):
    name: str
    weight: float
    description: str
    rubric: str
    """What a judge model is told about it."""


@cache
def criteria() -> dict[str, Criterion]:
    return {name: _criterion(name) for name in NAMES}


def _criterion(name: str) -> Criterion:
    data = load(name)
    return Criterion(name, data["weight"], data["description"], data["rubric"])


AUTO = "auto"
FULL = "full"


class Profile(NamedTuple):
    name: str
    description: str
    weights: dict[str, float]
    """Every criterion; 0 for one that does not apply."""


def load_profiles(settings: Settings) -> dict[str, Profile]:
    """The built-in profiles under the team's weights, and the team's own."""
    overrides = _checked(settings.weights, "weights")
    definitions = {
        FULL: {
            "description": "All ten criteria at their standard weights.",
            "weights": {name: criterion.weight for name, criterion in criteria().items()},
        },
        **{
            name: {"description": description, "weights": fitted_points()["profiles"][name]}
            for name, description in load("profiles")["profiles"].items()
        },
    }
    profiles = {}
    for name, definition in definitions.items():
        weights = {key: overrides.get(key, value) for key, value in definition["weights"].items()}
        profiles[name] = _profile(name, definition["description"], weights)
    for name, custom in settings.profiles.items():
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
