"""Settings of the registry, deploys and pattern mining."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from prompt_optimizer.settings.setting import (
    Setting,
    address,
    boolean,
    integer,
    number,
    table,
    text,
)

_GATE_KEYS: Mapping[str, Callable[[object], object]] = {
    "min-score": number(0, 100),
    "no-regression": boolean,
    "no-errors": boolean,
    "no-new-variables": boolean,
}


def _linkable(value: object) -> str:
    """Replies link to pages below it, so it can carry nothing private."""
    url = address(value)
    if any(mark in url for mark in "@?#"):
        raise ValueError("must be an address such as https://cloud.langfuse.com, without a login")
    return url


def _gates(value: object) -> Mapping[str, Mapping[str, object]]:
    by_label: dict[str, dict[str, object]] = {}
    for label, gates in table(value).items():
        if not isinstance(gates, dict):
            raise ValueError(f"must hold one table a label, and {label} is not a table")
        by_label[label] = {}
        for key, raw in gates.items():
            if key not in _GATE_KEYS:
                raise ValueError(
                    f"has the unknown key {key!r} in {label}; a label takes {', '.join(_GATE_KEYS)}"
                )
            try:
                by_label[label][key.replace("-", "_")] = _GATE_KEYS[key](raw)
            except ValueError as error:
                raise ValueError(f"has a {key} for {label} that {error}") from None
    return by_label


LANGFUSE_PUBLIC_KEY = Setting(
    "Public key of a Langfuse project. With both keys the registry is Langfuse, else local.",
    text,
    "",
    env=("LANGFUSE_PUBLIC_KEY",),
    secret=True,
)
LANGFUSE_SECRET_KEY = Setting(
    "Secret key of the same project.", text, "", env=("LANGFUSE_SECRET_KEY",), secret=True
)
LANGFUSE_HOST = Setting(
    "Address of the Langfuse server.",
    _linkable,
    "http://localhost:3000",
    env=("LANGFUSE_BASE_URL", "LANGFUSE_HOST"),
)
LANGFUSE_TIMEOUT = Setting(
    "Seconds to wait for one answer from Langfuse.", number(0.1), 5.0, env=("LANGFUSE_TIMEOUT",)
)
PATTERN_MIN_SCORE = Setting(
    "The score from which a prompt counts as high-scoring in `patterns`.",
    number(0, 100),
    85.0,
    key="pattern-min-score",
    env=("PATTERN_MIN_SCORE",),
)
PATTERN_MIN_OCCURRENCES = Setting(
    "How many different prompts must share a pattern.",
    integer(1),
    3,
    key="pattern-min-occurrences",
    env=("PATTERN_MIN_OCCURRENCES",),
)
GATES: Setting[Mapping[str, Mapping[str, object]]] = Setting(
    "Deploy gates by label: min-score, no-regression, no-errors, no-new-variables.",
    _gates,
    {},
    key="gates",
)
