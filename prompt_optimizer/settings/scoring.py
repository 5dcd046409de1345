"""Settings of the scorer. Names of criteria and rules are checked where those are known."""

from __future__ import annotations

from collections.abc import Mapping

from prompt_optimizer.settings.setting import Setting, number, table, text, text_list

_weight = number(0, 100)


def _weights(value: object) -> Mapping[str, float]:
    weights = {}
    for criterion, weight in table(value).items():
        try:
            weights[criterion] = _weight(weight)
        except ValueError as error:
            raise ValueError(f"has a weight for {criterion} that {error}") from None
    return weights


def _profiles(value: object) -> Mapping[str, Mapping[str, object]]:
    profiles = {}
    for name, raw in table(value).items():
        if not isinstance(raw, dict):
            raise ValueError(f"must hold one table a profile, and {name} is not a table")
        if unknown := sorted(raw.keys() - {"extends", "description", "weights"}):
            raise ValueError(
                f"has the unknown key {unknown[0]!r} in {name}; "
                "a profile takes extends, description and weights"
            )
        profiles[name] = {**raw, "weights": _weights(raw.get("weights", {}))}
    return profiles


PROFILE = Setting(
    "The profile to score under.", text, "auto", key="profile", env=("PROMPT_OPTIMIZER_PROFILE",)
)
WEIGHTS: Setting[Mapping[str, float]] = Setting(
    "Weights by criterion, replacing those of the built-in profiles.", _weights, {}, key="weights"
)
PROFILES: Setting[Mapping[str, Mapping[str, object]]] = Setting(
    "Your own profiles, by name.", _profiles, {}, key="profiles"
)
DISABLED_RULES: Setting[tuple[str, ...]] = Setting(
    "Findings that are neither reported nor charged for.", text_list, (), key="disable"
)
