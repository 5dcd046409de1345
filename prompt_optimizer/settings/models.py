"""Settings for talking to a language model."""

from __future__ import annotations

from prompt_optimizer.settings.setting import Setting, address, boolean, number, text

DEFAULT_MODEL = "claude-sonnet-5-5"


def _key(value: object) -> str:
    key = text(value)
    if not (key.isascii() and key.isprintable()):
        raise ValueError("must be one line of ASCII; copy the key again")
    return key


def _model_name(value: object) -> str:
    name = text(value)
    if not (0 < len(name) <= 300 and name.isprintable()) or name.endswith(":"):
        raise ValueError(f"must name a model, such as {DEFAULT_MODEL} or openai:NAME")
    return name


USE_LLM_JUDGE = Setting(
    "Whether evaluate, compare and improve use a model when one is configured.",
    boolean,
    True,
    key="use-llm-judge",
    env=("USE_LLM_JUDGE",),
)
LLM_MODEL = Setting(
    "The model: an Anthropic name, or openai:NAME for an OpenAI-compatible endpoint.",
    _model_name,
    DEFAULT_MODEL,
    key="llm-model",
    env=("LLM_MODEL",),
)
MODEL_TIMEOUT = Setting(
    "Seconds to wait for a model's reply.",
    number(0.01, 3600),
    90.0,
    key="model-timeout",
    env=("PROMPT_OPTIMIZER_MODEL_TIMEOUT",),
)
MODEL_CACHE = Setting(
    "Whether models' replies are kept in the home folder and used again.",
    boolean,
    True,
    key="model-cache",
    env=("PROMPT_OPTIMIZER_MODEL_CACHE",),
)
ANTHROPIC_API_KEY: Setting[str | None] = Setting(
    "Key for Anthropic or a gateway. A local model takes any value.",
    _key,
    None,
    env=("ANTHROPIC_API_KEY",),
    secret=True,
)
ANTHROPIC_BASE_URL = Setting(
    "Address of the Anthropic API, a gateway or a local model, without /v1.",
    address,
    "https://api.anthropic.com",
    env=("ANTHROPIC_BASE_URL",),
)
OPENAI_API_KEY: Setting[str | None] = Setting(
    "Key for an OpenAI-compatible endpoint, if it needs one.",
    _key,
    None,
    env=("OPENAI_API_KEY",),
    secret=True,
)
OPENAI_BASE_URL = Setting(
    "Address of an OpenAI-compatible endpoint, with its /v1.",
    address,
    "https://api.openai.com/v1",
    env=("OPENAI_BASE_URL",),
)
