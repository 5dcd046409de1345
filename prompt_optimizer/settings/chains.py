"""Settings of chains and frameworks."""

from __future__ import annotations

from prompt_optimizer.settings.setting import Setting, integer, text

MAX_RETRIES = Setting(
    "How often a chain's step is tried again after it fails a gate.",
    integer(0, 20),
    2,
    key="max-retries",
    env=("PROMPT_OPTIMIZER_MAX_RETRIES",),
)
LOOP_LIMIT = Setting(
    "How often a loop of branch_to may run the same step.",
    integer(1, 100),
    10,
    key="loop-limit",
    env=("PROMPT_OPTIMIZER_LOOP_LIMIT",),
)
FRAMEWORKS = Setting(
    "The folder of the project's own frameworks.",
    text,
    "frameworks",
    key="frameworks",
    env=("PROMPT_OPTIMIZER_FRAMEWORKS",),
)
