"""Choosing a model and its API, from the settings and from what a prompt asks for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.anthropic_api import AnthropicClient
from prompt_optimizer.models.client import Endpoint, ModelClient, ModelError, ModelRequest
from prompt_optimizer.models.openai_api import OpenAIClient
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.model_settings import ModelSettings
from prompt_optimizer.settings import DEFAULT_MODEL, Settings

_RETIRED = ("claude-sonnet-4", "claude-sonnet-4-0", "claude-sonnet-4-20250514")
_ALIASES = ("inherit", "auto", "default", "sonnet", "opus", "haiku", "fable", "opusplan")
"""What agents' files call the models of the program that runs them."""
_MODEL_NAME = re.compile(
    r"(?:(openai|anthropic|github):)?(?:([\w.-]+)/)?(\w[\w.:@/-]{0,200}(?<!:))"
)
_FAMILIES = {"claude": "anthropic", "gpt": "openai", "o": "openai", "gemini": "google"}
_SPEAK_OPENAI = ("azure", "azure_openai", "foundry")
_ROUTERS = ("models.github.ai", "openrouter.ai")
"""They serve many vendors' models, and want the vendor in the name."""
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


def open_model(settings: Settings, model: str | None = None) -> ModelClient:
    """A client for the model, by default `LLM_MODEL`. Show the user its `warnings`.

    Raises ModelError when none is configured, and InvalidParamsError for a bad setting.
    """
    if not model_is_configured(settings, model):
        raise ModelError("not-configured", _HOW_TO_CONFIGURE)
    is_openai, name = _api_and_name(settings, model)
    service = settings.openai if is_openai else settings.anthropic
    warnings: tuple[str, ...] = ()
    if name in _RETIRED and not is_openai:
        warnings = (f"{name} is retired, so {DEFAULT_MODEL} is used. Name a newer model.",)
        name = DEFAULT_MODEL
    endpoint = Endpoint(
        api="openai" if is_openai else "anthropic",
        model=name,
        address=service.base_url,
        key=service.api_key.get_secret_value() or None,
        timeout=settings.models.model_timeout,
        warnings=warnings,
    )
    return _client(endpoint)


def require_provider(settings: Settings) -> None:
    """Raises ModelError if no model at all could be called, whichever a prompt may name."""
    if not (_has_anthropic(settings) or _has_openai(settings)):
        raise ModelError("not-configured", _HOW_TO_CONFIGURE)


@dataclass(frozen=True)
class Target:
    """The model that one prompt runs on, and how it is called."""

    client: ModelClient
    settings: ModelSettings
    max_tokens: int
    warnings: tuple[str, ...]

    def request(self, messages: Sequence[Message], system: str = "") -> ModelRequest:
        return ModelRequest(
            messages=messages, system=system, max_tokens=self.max_tokens, settings=self.settings
        )


def target_for(
    asked: ModelSettings, settings: Settings, model: str | None, max_tokens: int | None
) -> Target:
    """The arguments `model` and `max_tokens` win over the prompt's, and those over the settings."""
    own = _served_as(asked.model, settings) if asked.model and model is None else None
    client = open_model(settings, own or model)
    warnings = client.warnings
    if asked.model and model is None and own is None:
        warnings += (
            f"No configured provider serves the prompt's model {asked.model!r:.80}, so "
            f"{client.model} is used. Choose another with --model.",
        )
    most = asked.parameters.get("max_tokens") if max_tokens is None else max_tokens
    return Target(client, asked, settings.get("max_tokens", most), warnings)


def _served_as(named: str, settings: Settings) -> str | None:
    """A prompt's model as `open_model` takes it. The address and the key are never the prompt's."""
    if not (parts := _MODEL_NAME.fullmatch(named)) or named.lower() in _ALIASES:
        return None
    prefix, vendor, name = parts.groups()
    is_openai, usual = _api_and_name(settings, None)
    is_openai = is_openai or not _has_anthropic(settings)
    api = "openai" if is_openai else "anthropic"
    is_gateway = settings.is_set(f"{api}_base_url") and model_is_configured(
        settings, f"{api}:{name}"
    )
    host = open_model(settings, f"{api}:{name}").endpoint.host if is_gateway else ""
    if vendor and is_gateway and ("/" in usual or host in _ROUTERS):
        return f"{api}:{vendor}/{name}"
    family = _family(name)
    if family in _FAMILIES:
        name = name.lower()
    provider = (vendor or prefix or _FAMILIES.get(family, "")).lower()
    if provider in _SPEAK_OPENAI:
        provider = "openai"
    # A gateway may serve any name, and does serve the family of the model that it is set up for.
    is_own_gateway = is_gateway and host not in ("api.anthropic.com", "api.openai.com")
    if is_own_gateway and (
        not provider or (settings.is_set("llm_model") and family == _family(usual))
    ):
        provider = api
    chosen = f"{provider}:{name}"
    is_served = provider in ("openai", "anthropic") and model_is_configured(settings, chosen)
    return chosen if is_served else None


def _family(name: str) -> str:
    return re.split("[^a-z]", name.lower())[0]


@lru_cache(maxsize=8)
def _client(endpoint: Endpoint) -> ModelClient:
    """Shared, so that a server keeps its connections between calls."""
    return OpenAIClient(endpoint) if endpoint.api == "openai" else AnthropicClient(endpoint)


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
