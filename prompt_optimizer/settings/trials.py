"""Settings for running prompts on cases."""

from __future__ import annotations

from prompt_optimizer.settings.setting import Setting, integer, number

MOST_REPEATS = 1000


def _rate(value: object) -> float:
    try:
        if str(value).strip().endswith("%"):
            return number(0, 100)(str(value).strip()[:-1]) / 100
        return number(0, 1)(value)
    except ValueError:
        raise ValueError("must be a share from 0 to 1, such as 0.9, or written as 90%") from None


MIN_PASS_RATE: Setting[float | None] = Setting(
    "The share of runs that must pass. Unset, test wants all and deploy --cases has no minimum.",
    _rate,
    None,
    key="min-pass-rate",
    env=("PROMPT_OPTIMIZER_MIN_PASS_RATE",),
)
MAX_CALLS: Setting[int | None] = Setting(
    "The most requests to a model in one run on cases. Unset, only optimize has a limit: 300.",
    integer(0),
    None,
    key="max-calls",
    env=("PROMPT_OPTIMIZER_MAX_CALLS",),
)
CONCURRENCY = Setting(
    "How many cases run at once.",
    integer(1, 256),
    8,
    key="concurrency",
    env=("PROMPT_OPTIMIZER_CONCURRENCY",),
)
MAX_TOKENS = Setting(
    "The most tokens in the reply to a case or a chain step, the model's thinking included.",
    integer(1, 1_000_000),
    4096,
    key="max-tokens",
    env=("PROMPT_OPTIMIZER_MAX_TOKENS",),
)
