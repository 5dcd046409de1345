"""Choosing a model and its API from the settings."""

from __future__ import annotations

from functools import lru_cache

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.anthropic_api import AnthropicClient, DirectAnthropicClient
from prompt_optimizer.models.client import Endpoint, ModelClient, ModelError
from prompt_optimizer.models.openai_api import OpenAIClient
from prompt_optimizer.settings import DEFAULT_MODEL, Settings

_RETIRED = ("claude-sonnet-4", "claude-sonnet-4-0", "claude-sonnet-4-20250514")
_HOW_TO_CONFIGURE = (
    "No model is configured. Set ANTHROPIC_API_KEY (for a gateway or local model, also "
    "ANTHROPIC_BASE_URL; a local one takes any key). For an OpenAI-compatible endpoint, name the "
    "model openai:NAME in LLM_MODEL and set OPENAI_API_KEY or OPENAI_BASE_URL."
)


def model_is_configured(settings: Settings, model: str | None = None) -> bool:
    """Whether the model (by default `LLM_MODEL`) has what its API needs. Nothing is sent."""
    if model is None and not (_has_anthropic(settings) or _has_openai(settings)):
        return False
    is_openai, _ = _api_and_name(settings, model)
    return _has_openai(settings) if is_openai else _has_anthropic(settings)


def check_judge(judge: object) -> None:
    if judge is not None and not isinstance(judge, bool):
        raise InvalidParamsError(f"judge must be true or false, not {type(judge).__name__}.")


def wants_model(settings: Settings, judge: bool | None) -> bool:
    """What a `judge` argument comes to: None follows `USE_LLM_JUDGE`, if there is a model."""
    if judge is None:
        return settings.use_llm_judge and model_is_configured(settings)
    return bool(settings.get("use_llm_judge", judge))


def caller_should_judge(settings: Settings) -> bool:
    """The judge is on but has no model, so an MCP tool hands the task to the calling model."""
    return settings.use_llm_judge and not model_is_configured(settings)


def open_model(
    settings: Settings, model: str | None = None, *, in_bulk: bool = False
) -> ModelClient:
    """A client for the model, by default `LLM_MODEL`. Show the user its `warnings`.

    `in_bulk` is for many calls: it spares them Anthropic's SDK.
    Raises ModelError when none is configured, and InvalidParamsError for a bad setting.
    """
    if not model_is_configured(settings, model):
        raise ModelError("not-configured", _HOW_TO_CONFIGURE)
    is_openai, name = _api_and_name(settings, model)
    service = settings.openai if is_openai else settings.anthropic
    warnings: tuple[str, ...] = ()
    if name in _RETIRED and not is_openai:
        warnings = (f"{name} is retired, so {DEFAULT_MODEL} is used. Update LLM_MODEL.",)
        name = DEFAULT_MODEL
    endpoint = Endpoint(
        api="openai" if is_openai else "anthropic",
        model=name,
        address=service.base_url,
        key=service.api_key.get_secret_value() or None,
        timeout=settings.models.model_timeout,
        warnings=warnings,
    )
    return _client(endpoint, in_bulk)


@lru_cache(maxsize=8)
def _client(endpoint: Endpoint, in_bulk: bool) -> ModelClient:
    """Shared, so that a server keeps its connections between calls."""
    if endpoint.api == "openai":
        return OpenAIClient(endpoint)
    return DirectAnthropicClient(endpoint) if in_bulk else AnthropicClient(endpoint)


def _has_anthropic(settings: Settings) -> bool:
    return settings.is_set("anthropic_api_key")


def _has_openai(settings: Settings) -> bool:
    return settings.is_set("openai_api_key") or settings.is_set("openai_base_url")


def _api_and_name(settings: Settings, model: str | None) -> tuple[bool, str]:
    """Whether the model speaks OpenAI's API, and its name without the prefix that says so."""
    # The default is known without pydantic, which scoring by rules must not load.
    is_named = model is not None or settings.is_set("llm_model")
    name = settings.get("llm_model", model) if is_named else DEFAULT_MODEL
    prefix, _, rest = name.partition(":")
    if rest and prefix in ("openai", "anthropic"):
        return prefix == "openai", rest
    only_openai = _has_openai(settings) and not _has_anthropic(settings)
    return only_openai and not name.startswith("claude"), name
