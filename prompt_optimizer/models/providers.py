"""Choosing a model and its provider, from the settings and from what a prompt asks for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import find_spec
from typing import Literal, NamedTuple
from urllib.parse import quote

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.anthropic_api import AnthropicClient
from prompt_optimizer.models.client import Endpoint, ModelClient, ModelError, ModelRequest
from prompt_optimizer.models.echo import ECHO, EchoClient
from prompt_optimizer.models.openai_api import OpenAIClient
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.model_settings import ModelSettings
from prompt_optimizer.settings import DEFAULT_MODEL, Settings
from prompt_optimizer.settings.names import SETTINGS

DEFAULT_OPENAI_MODEL = "gpt-6.1-terra"


class Provider(NamedTuple):
    api: Literal["anthropic", "openai"]
    place: tuple[str, ...]
    """The settings that say where a request goes, the address first."""
    needs: tuple[tuple[str, ...], ...]
    """Any one of these sets of settings is enough. The first that is whole is used."""
    advice: str


PROVIDERS = {
    "anthropic": Provider(
        "anthropic",
        ("anthropic_base_url",),
        (("anthropic_api_key",), ("anthropic_auth_token",)),
        "Set ANTHROPIC_API_KEY (for a gateway or local model, also ANTHROPIC_BASE_URL).",
    ),
    "openai": Provider(
        "openai",
        ("openai_base_url",),
        (("openai_api_key",), ("openai_base_url",)),
        "Set OPENAI_API_KEY, or OPENAI_BASE_URL for a compatible endpoint.",
    ),
    "azure": Provider(
        "openai",
        ("azure_endpoint",),
        (("azure_api_key", "azure_endpoint"),),
        "Set AZURE_OPENAI_ENDPOINT and AZURE_OPENAI_API_KEY.",
    ),
    "ollama": Provider("openai", ("ollama_host",), (("ollama_api_key",), ()), ""),
    "bedrock": Provider(
        "anthropic",
        ("bedrock_base_url", "bedrock_region"),
        (("bedrock_api_key",), ("bedrock_secret_key", "bedrock_access_key")),
        "Set AWS_BEARER_TOKEN_BEDROCK, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. "
        "`aws configure export-credentials --format env` prints those of a profile.",
    ),
    "vertex": Provider(
        "anthropic",
        ("vertex_base_url", "vertex_region", "vertex_project"),
        (("vertex_token", "vertex_project"),),
        "Set ANTHROPIC_VERTEX_PROJECT_ID, and CLOUDSDK_AUTH_ACCESS_TOKEN to what "
        "`gcloud auth print-access-token` prints.",
    ),
}
_SPELLINGS = {name: name for name in PROVIDERS} | {
    "azureopenai": "azure",
    "azure_openai": "azure",
    "ollama_chat": "ollama",
    "vertexai": "vertex",
    "vertex_ai": "vertex",
}
# What promptfoo may write between the provider and the model.
_CHAT_APIS = ("chat", "messages", "converse")
_TEXT_APIS = ("completion", "responses")
_OTHER_APIS = re.compile(
    r"(embeddings?|image|video|audio|realtime|transcription|moderation|assistant|agents?|kb):"
)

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
_VENDORS_OWN = re.compile(r"(https://api\.(anthropic|openai)\.com(/.*)?)?")
_HOW_TO_CONFIGURE = (
    "No model is configured. Set ANTHROPIC_API_KEY or OPENAI_API_KEY. For a gateway or a local "
    "model, set ANTHROPIC_BASE_URL (with any key) or OPENAI_BASE_URL, and LLM_MODEL; or name one "
    "as ollama:NAME, azure:NAME, bedrock:NAME or vertex:NAME."
)


def model_is_configured(settings: Settings, model: str | None = None) -> bool:
    """Whether the model (by default `LLM_MODEL`) has what its provider needs. Nothing is sent."""
    return _credentials(settings, _provider_and_name(settings, model)[0]) is not None


def provider_in(model: str) -> str | None:
    """The provider that a name such as `openai:chat:gpt-4o` starts with, if it is one of ours."""
    prefix, _, rest = model.partition(":")
    return _SPELLINGS.get(prefix.lower()) if rest else None


def check_judge(judge: object) -> None:
    if judge is not None and not isinstance(judge, bool):
        raise InvalidParamsError(f"judge must be true or false, not {type(judge).__name__}.")


def wants_model(settings: Settings, judge: bool | None) -> bool:
    """What a `judge` argument comes to: None follows `USE_LLM_JUDGE`, if there is a model.

    A key that may have been set for another tool is not spent unasked: one that the plugin's
    server inherits, and any but Anthropic's while no setting of ours chooses a model.
    """
    if judge is None:
        is_meant = any(map(settings.is_set, ("anthropic_api_key", "llm_model", "use_llm_judge")))
        may_spend = is_meant and (not settings.plugin or settings.plugin_uses_key)
        return settings.use_llm_judge and may_spend and model_is_configured(settings)
    return bool(settings.get("use_llm_judge", judge))


def open_model(settings: Settings, model: str | None = None) -> ModelClient:
    """A client for the model, by default `LLM_MODEL`. Show the user its `warnings`.

    Raises ModelError when none is configured, and InvalidParamsError for a bad setting.
    """
    asked = settings.get("llm_model", model)
    provider, name = _provider_and_name(settings, model)
    name, warnings = _served_name(provider, name, asked)
    about = PROVIDERS[provider]
    if (given := _credentials(settings, provider)) is None:
        is_chosen = provider_in(asked) or _has(settings, "anthropic") or _has(settings, "openai")
        advice = f"No provider is configured for {asked}. {about.advice}"
        raise ModelError("not-configured", advice if is_chosen else _HOW_TO_CONFIGURE)
    keys = [setting for setting in given if SETTINGS[setting].secret]
    is_signed = "bedrock_secret_key" in given
    for setting in about.place:
        settings.address_for(setting, *keys, *["bedrock_session_token"] * is_signed)
    endpoint = Endpoint(
        provider=provider,
        api=about.api,
        model=name,
        address=_address(settings, provider, name),
        key=settings.get(keys[0]).get_secret_value() if keys and not is_signed else None,
        options=tuple(_cloud_options(settings, provider, is_signed).items()),
        address_variable=SETTINGS[about.place[0]].env[-1],
        key_variable=SETTINGS[(keys or about.needs[0])[0]].name,
        timeout=settings.models.model_timeout,
        warnings=warnings,
    )
    return _client(endpoint)


def require_provider(settings: Settings) -> None:
    """Raises ModelError if no model at all could be called, whichever a prompt may name."""
    if not any(_is_set_up(settings, provider) for provider in PROVIDERS):
        raise ModelError("not-configured", _HOW_TO_CONFIGURE)


def _served_name(provider: str, name: str, asked: str) -> tuple[str, tuple[str, ...]]:
    """The name that the provider knows the model by, and warnings."""
    warnings: tuple[str, ...] = ()
    api, _, rest = name.partition(":")
    if other := _OTHER_APIS.match(name):
        raise InvalidParamsError(f"{asked} asks for the {other[1]} API. Name a chat model.")
    if rest and api in _TEXT_APIS:
        warnings = (f"{asked} is called through the chat API, not the {api} API.",)
    if rest and api in (*_CHAT_APIS, *_TEXT_APIS):
        name = rest
    if provider in ("bedrock", "vertex") and "claude" not in name and not name.startswith("arn:"):
        raise InvalidParamsError(
            f"Only Claude models are called on {provider}, not {name}. For another, set "
            "OPENAI_BASE_URL to the service's OpenAI-compatible address and name it openai:NAME."
        )
    if provider == "anthropic" and name in _RETIRED:
        return DEFAULT_MODEL, (
            f"{name} is retired, so {DEFAULT_MODEL} is used. Name a newer model.",
        )
    return name, warnings


def _address(settings: Settings, provider: str, model: str) -> str:
    address = str(settings.get(PROVIDERS[provider].place[0]))
    if provider == "ollama":
        return f"{address.removesuffix('/v1')}/v1"
    if provider == "azure":
        if "/deployments/" in address and "?" in address:
            return address
        resource = re.sub(r"(?<!/)/openai(/.*)?$", "", address.partition("?")[0].rstrip("/"))
        if (version := settings.get("azure_api_version")) in ("", "v1", "preview", "latest"):
            return f"{resource}/openai/v1"
        return f"{resource}/openai/deployments/{quote(model, safe='')}?api-version={version}"
    # Spelt out, since the SDK would otherwise read the process's environment and not the settings.
    if provider == "bedrock" and not address:
        return f"https://bedrock-runtime.{settings.get('bedrock_region')}.amazonaws.com"
    if provider == "vertex" and not address:
        region = settings.get("vertex_region")
        hosts = {"global": "aiplatform", "us": "aiplatform.us.rep", "eu": "aiplatform.eu.rep"}
        return f"https://{hosts.get(region, f'{region}-aiplatform')}.googleapis.com/v1"
    return address


def _cloud_options(settings: Settings, provider: str, is_signed: bool) -> dict[str, str]:
    if provider == "vertex":
        return {
            "region": settings.get("vertex_region"),
            "project_id": settings.get("vertex_project"),
        }
    if provider != "bedrock":
        return {}
    options = {"aws_region": settings.get("bedrock_region")}
    if is_signed:
        if find_spec("boto3") is None:
            raise ModelError(
                "not-configured",
                "An AWS access key needs the extra `bedrock`: pip install 'anthropic[bedrock]'. "
                "AWS_BEARER_TOKEN_BEDROCK needs nothing more.",
            )
        for part in ("access_key", "secret_key", "session_token"):
            if settings.is_set(f"bedrock_{part}"):
                options[f"aws_{part}"] = settings.get(f"bedrock_{part}").get_secret_value()
    return options


@dataclass(frozen=True)
class Target:
    """The model that one prompt runs on, and how it is called."""

    client: ModelClient
    settings: ModelSettings
    max_tokens: int
    warnings: tuple[str, ...]
    is_limit_firm: bool = False

    def request(self, messages: Sequence[Message], system: str = "") -> ModelRequest:
        return ModelRequest(
            messages=messages,
            system=system,
            max_tokens=self.max_tokens,
            is_limit_firm=self.is_limit_firm,
            settings=self.settings,
        )


def target_for(
    asked: ModelSettings, settings: Settings, model: str | None, max_tokens: int | None
) -> Target:
    """The arguments `model` and `max_tokens` win over the prompt's, and those over the settings."""
    if model == ECHO:
        return Target(EchoClient(), ModelSettings(), settings.get("max_tokens", max_tokens), ())
    own = served_as(asked.model, settings) if asked.model and model is None else None
    client = open_model(settings, own or model)
    warnings = client.warnings
    if asked.model and model is None and own is None:
        warnings += (
            f"No configured provider serves the prompt's model {asked.model!r:.80}, so "
            f"{client.model} is used. Choose another with --model.",
        )
    most = asked.parameters.get("max_tokens") if max_tokens is None else max_tokens
    # A limit that was chosen for another model, or by default, did not allow for thinking.
    is_firm = max_tokens is not None or (own is not None if most else settings.is_set("max_tokens"))
    return Target(client, asked, settings.get("max_tokens", most), warnings, is_firm)


def served_as(named: str, settings: Settings) -> str | None:
    """A prompt's model as `open_model` takes it. The address and the key are never the prompt's."""
    if not (parts := _MODEL_NAME.fullmatch(named)) or named.lower() in _ALIASES:
        return None
    if (provider := provider_in(named)) and provider not in ("openai", "anthropic"):
        return named if _is_set_up(settings, provider) else None
    prefix, vendor, name = parts.groups()
    api, usual = _provider_and_name(settings, None)
    own = _SPELLINGS.get((vendor or "").lower())
    if own and own not in ("openai", "anthropic") and _is_set_up(settings, own):
        is_served = own not in ("bedrock", "vertex") or "claude" in name
        return f"{own}:{name}" if is_served else None
    if api != "openai":
        api = "anthropic" if _has(settings, "anthropic") else "openai"
    is_gateway = settings.is_set(f"{api}_base_url") and _has(settings, api)
    host = open_model(settings, f"{api}:{usual}").endpoint.host if is_gateway else ""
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


def _credentials(settings: Settings, provider: str) -> tuple[str, ...] | None:
    """The settings that let this provider be called, or None."""
    needs = PROVIDERS[provider].needs
    if provider == "anthropic" and "anthropic_api_key" in settings.arguments:
        # An empty key as a keyword switches the service off, whatever token is about.
        needs = needs[:1]
    return next((names for names in needs if all(map(settings.is_set, names))), None)


def _has(settings: Settings, provider: str) -> bool:
    return _credentials(settings, provider) is not None


def _is_set_up(settings: Settings, provider: str) -> bool:
    """Whether a prompt may choose it. Ollama needs no setting, and AWS keys serve other ends."""
    if provider_in(settings.unchecked("llm_model")) != provider:
        if provider == "ollama":
            return settings.is_set("ollama_host")
        if provider == "bedrock":
            return settings.is_set("bedrock_api_key")
    return _has(settings, provider)


def _is_gateway(settings: Settings, provider: str) -> bool:
    address = settings.unchecked(PROVIDERS[provider].place[0])
    return _has(settings, provider) and not _VENDORS_OWN.fullmatch(address)


def _provider_and_name(settings: Settings, model: str | None) -> tuple[str, str]:
    """Known without pydantic, which scoring by rules must not load."""
    name = settings.unchecked("llm_model") if model is None else str(model).strip()
    if provider := provider_in(name):
        return provider, name.partition(":")[2]
    only_openai = _has(settings, "openai") and not _has(settings, "anthropic")
    if not name:
        return ("openai", DEFAULT_OPENAI_MODEL) if only_openai else ("anthropic", DEFAULT_MODEL)
    usual = "openai" if only_openai and not name.startswith("claude") else "anthropic"
    vendor, _, rest = name.partition("/")
    named = _SPELLINGS.get(vendor.lower()) if rest else None
    # To a gateway, `openai/gpt-oss-20b` is a model's whole name.
    if named == "openai" and _is_gateway(settings, named):
        return named, name
    if _is_gateway(settings, usual):
        is_elsewhere = named and named != usual and _is_gateway(settings, named)
        return (named, rest) if named and is_elsewhere else (usual, name)
    if named:
        return named, rest
    is_openais = _FAMILIES.get(_family(name)) == "openai" and _has(settings, "openai")
    return "openai" if is_openais else usual, name
