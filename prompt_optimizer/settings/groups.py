"""The settings of models, Langfuse, trials, the server and chains, on pydantic-settings.

Only a command that uses one of these imports this module. A field's keyword is its group's
`env_prefix` and its name; names.py gives the variable and the TOML key.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from fnmatch import fnmatchcase
from typing import Annotated, Any, Self, get_args
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic.fields import FieldInfo
from pydantic_settings import BaseSettings, PydanticBaseSettingsSource, SettingsConfigDict

from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_PROMPT_BYTES
from prompt_optimizer.settings import values
from prompt_optimizer.settings.names import DEFAULT_MODEL
from prompt_optimizer.settings.sources import Given

LookUp = Callable[[str], Given | None]


class ProjectSource(PydanticBaseSettingsSource):
    """The values in force for a `Settings`.

    The library's own sources cannot serve: they read the live environment, where a `Settings` has
    its own, and they expand `${NAME}`, by which a repository's `.env` could copy the user's key.
    """

    def __init__(self, settings_cls: type[BaseSettings], look_up: LookUp) -> None:
        super().__init__(settings_cls)
        self._look_up = look_up

    def get_field_value(self, field: FieldInfo, field_name: str) -> tuple[Any, str, bool]:
        given = self._look_up(self.config.get("env_prefix", "") + field_name)
        return given.raw if given else None, field_name, False

    def __call__(self) -> dict[str, Any]:
        fields = self.settings_cls.model_fields.items()
        found = (self.get_field_value(field, name) for name, field in fields)
        return {name: raw for raw, name, _ in found if raw is not None}


class Group(BaseSettings):
    """Settings that are needed together, so a bad value fails only the commands that use it."""

    model_config = SettingsConfigDict(
        frozen=True,
        allow_inf_nan=False,
        hide_input_in_errors=True,
        validate_default=False,
        protected_namespaces=(),
        defer_build=True,
    )

    @classmethod
    def read(cls, look_up: LookUp) -> Self:
        arguments: dict[str, Any] = {"look_up": look_up}
        try:
            return cls(**arguments)
        except ValidationError as error:
            fault = error.errors()[0]
        name = str(fault["loc"][0])
        given = look_up(cls.keyword_of(name))
        assert given is not None
        reason = fault.get("ctx", {}).get("error") or _requirement(cls.model_fields[name])
        raise given.refusal(str(reason))

    @classmethod
    def keyword_of(cls, field_name: str) -> str:
        return cls.model_config.get("env_prefix", "") + field_name

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        look_up = init_settings().get("look_up")
        return (ProjectSource(settings_cls, look_up) if look_up else init_settings,)

    @field_validator("*", mode="before")
    @classmethod
    def _trim(cls, value: object, info: ValidationInfo) -> object:
        field = cls.model_fields[info.field_name or ""]
        if isinstance(value, bool) and bool not in _types(field):
            # pydantic would take it for the number 1 or 0.
            raise ValueError(_requirement(field))
        if isinstance(value, SecretStr):
            return SecretStr(value.get_secret_value().strip())
        return value.strip() if isinstance(value, str) else value


def _types(field: FieldInfo) -> tuple[Any, ...]:
    return get_args(field.annotation) or (field.annotation,)


def _requirement(field: FieldInfo) -> str:
    """What pydantic's own checks want, in the words that the other settings use."""
    types = _types(field)
    if bool in types:
        return "must be true or false"
    if int not in types and float not in types:
        return "must be text"
    low = next((limit.ge for limit in field.metadata if hasattr(limit, "ge")), 0)
    high = next((limit.le for limit in field.metadata if hasattr(limit, "le")), math.inf)
    return f"must be a {'whole ' if int in types else ''}number {values.describe_range(low, high)}"


def _matching(pattern: str, requirement: str) -> AfterValidator:
    """Checks a text, a key, or each text of a list."""

    def check(value: str | SecretStr | tuple[str, ...]) -> object:
        plain = value.get_secret_value() if isinstance(value, SecretStr) else value
        texts = (plain,) if isinstance(plain, str) else plain
        if not all(re.fullmatch(pattern, text) for text in texts):
            raise ValueError(f"must {requirement}")
        return value

    return AfterValidator(check)


def _address(value: str) -> str:
    url = value.rstrip("/")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        (parts.hostname or "").encode("idna")
    except ValueError:
        usable = False
    if not usable or not url.isprintable() or " " in url:
        raise ValueError("must be an address that starts with http:// or https://")
    return url


def _model_name(name: str) -> str:
    if not (0 < len(name) <= 300 and name.isprintable()) or name.endswith(":"):
        raise ValueError(f"must name a model, such as {DEFAULT_MODEL} or openai:NAME")
    return name


def _rate(value: object) -> float:
    try:
        if str(value).endswith("%"):
            return values.number(0, 100)(str(value)[:-1]) / 100
        return values.number(0, 1)(value)
    except ValueError:
        raise ValueError("must be a share from 0 to 1, such as 0.9, or written as 90%") from None


def _all_or_names(value: object) -> bool | tuple[str, ...]:
    with suppress(ValueError):
        return values.boolean(value)
    with suppress(ValueError):
        return values.text_list(value)
    raise ValueError("must be true, or a list of prompt names or glob patterns")


def _lowered(value: object) -> tuple[str, ...]:
    return tuple(item.lower().rstrip("/") for item in values.text_list(value))


# An address may carry a password.
Address = Annotated[str, AfterValidator(_address), Field(repr=False)]
ApiKey = Annotated[SecretStr, _matching(r"[ -~]*", "be one line of ASCII; copy the key again")]
Names = Annotated[tuple[str, ...], BeforeValidator(_lowered)]


class LLMSettings(Group):
    llm_model: Annotated[str, AfterValidator(_model_name)] = Field(
        DEFAULT_MODEL,
        description="The model: an Anthropic name, or openai:NAME for an OpenAI-compatible "
        "endpoint.",
    )
    model_timeout: float = Field(
        90.0, ge=0.01, le=3600, description="Seconds to wait for a model's reply."
    )
    model_cache: bool = Field(
        True, description="Whether models' replies are kept in the home folder and used again."
    )


class AnthropicSettings(Group):
    model_config = SettingsConfigDict(env_prefix="anthropic_")

    api_key: ApiKey = Field(
        SecretStr(""), description="Key for Anthropic or a gateway. A local model takes any value."
    )
    base_url: Address = Field(
        "https://api.anthropic.com",
        description="Address of the Anthropic API, a gateway or a local model, without /v1.",
    )


class OpenAISettings(Group):
    model_config = SettingsConfigDict(env_prefix="openai_")

    api_key: ApiKey = Field(
        SecretStr(""), description="Key for an OpenAI-compatible endpoint, if it needs one."
    )
    base_url: Address = Field(
        "https://api.openai.com/v1",
        description="Address of an OpenAI-compatible endpoint, with its /v1.",
    )


class LangfuseSettings(Group):
    model_config = SettingsConfigDict(env_prefix="langfuse_")

    public_key: SecretStr = Field(
        SecretStr(""),
        description="Public key of a Langfuse project. With both keys the registry is "
        "Langfuse, else local.",
    )
    secret_key: SecretStr = Field(SecretStr(""), description="Secret key of the same project.")
    # Replies link to pages below it, so it can carry nothing private.
    host: Annotated[
        Address,
        _matching(r"[^@?#]*", "be an address such as https://cloud.langfuse.com, without a login"),
    ] = Field("http://localhost:3000", description="Address of the Langfuse server.")
    timeout: float = Field(5.0, ge=0.1, description="Seconds to wait for one answer from Langfuse.")


class RegistrySettings(Group):
    app_renders: Annotated[bool | tuple[str, ...], BeforeValidator(_all_or_names)] = Field(
        (),
        description="Prompts on Langfuse that your application renders itself, and not with the "
        "SDK's compile(): `true`, or a list of names or glob patterns.",
    )
    pattern_min_score: float = Field(
        85.0,
        ge=0,
        le=100,
        description="The score from which a prompt counts as high-scoring in `patterns`.",
    )
    pattern_min_occurrences: int = Field(
        3, ge=1, description="How many different prompts must share a pattern."
    )

    def is_rendered_by_app(self, name: str) -> bool:
        """Whether `app_renders` covers the prompt. In a pattern, `*` also matches a slash."""
        if isinstance(self.app_renders, bool):
            return self.app_renders
        return any(name == pattern or fnmatchcase(name, pattern) for pattern in self.app_renders)


class TrialSettings(Group):
    min_pass_rate: Annotated[float | None, BeforeValidator(_rate)] = Field(
        None,
        description="The share of runs that must pass. Unset, test wants all and "
        "deploy --cases has no minimum.",
    )
    max_calls: int | None = Field(
        None,
        ge=0,
        description="The most requests to a model in one run on cases. Unset, only optimize "
        "has a limit: 300.",
    )
    concurrency: int = Field(8, ge=1, le=256, description="How many cases run at once.")
    max_tokens: int = Field(
        4096,
        ge=1,
        le=1_000_000,
        description="The most tokens in the reply to a case or a chain step, the model's "
        "thinking included.",
    )


class ServingSettings(Group):
    host: str = Field(
        "127.0.0.1",
        description="The address that `serve --http` listens on. Any but loopback needs a token.",
    )
    port: int = Field(
        3003, ge=0, le=65535, description="The port of `serve --http`; 0 takes a free one."
    )
    token: Annotated[SecretStr, _matching(r"[!-~]+", "be ASCII, without spaces")] = Field(
        SecretStr(""), description="The bearer token that every route but /health then asks for."
    )
    cors_origins: Annotated[
        Names,
        _matching(
            r"\*|[a-z][a-z0-9+.-]*://[\w.:\[\]-]+",
            "list origins such as https://app.example.com, or be *",
        ),
    ] = Field((), description="The web origins that may call the HTTP server.")
    allowed_hosts: Annotated[
        Names, _matching(r"[\w.-]+", "list host names such as prompts.example.com, without a port")
    ] = Field(
        (),
        description="The host names by which the HTTP server is reached, besides its own address.",
    )
    events_path: Annotated[str, _matching(r"(?a)(?:/[\w.~-]+)+", "be a path such as /events")] = (
        Field("/events", description="The path of the event stream.")
    )
    heartbeat_seconds: float = Field(
        30.0, ge=0.05, le=3600, description="Seconds between heartbeats on the event stream."
    )
    max_body_bytes: int = Field(
        4 * MAX_PROMPT_BYTES,
        ge=1024,
        le=MAX_FILE_BYTES,
        description="The largest request body that the HTTP server takes.",
    )


class ChainSettings(Group):
    max_retries: int = Field(
        2, ge=0, le=20, description="How often a chain's step is tried again after it fails a gate."
    )
    loop_limit: int = Field(
        10, ge=1, le=100, description="How often a loop of branch_to may run the same step."
    )
    frameworks: Annotated[str, BeforeValidator(values.path)] = Field(
        "frameworks", description="The folder of the project's own frameworks."
    )


FIELDS = {
    group.keyword_of(name): (group, name)
    for group in Group.__subclasses__()
    for name in group.model_fields
}


def value_of(keyword: str, given: Given | None) -> Any:
    """One setting alone, whatever is wrong with the rest of its group."""
    group, name = FIELDS[keyword]
    return getattr(group.read({keyword: given}.get), name)
