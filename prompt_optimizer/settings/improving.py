"""Settings of the rewrite loop."""

from prompt_optimizer.settings.setting import Setting, integer, number

MIN_IMPROVEMENT_SCORE = Setting(
    "The score at which improve stops. A prompt that already has it is left as it is.",
    number(0, 100),
    85.0,
    key="min-improvement-score",
    env=("MIN_IMPROVEMENT_SCORE",),
)
MAX_ITERATIONS = Setting(
    "The most rounds of rules, and the most requests to a model, in one run of improve.",
    integer(1, 100),
    5,
    key="max-iterations",
    env=("MAX_ITERATIONS",),
)
