"""What each setting is called: as a keyword, as a variable and in TOML.

The names are known without pydantic, so that every command can refuse a misspelt one and hide keys.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, TypeAlias, TypedDict

if TYPE_CHECKING:
    from pydantic import SecretStr

Key: TypeAlias = "str | SecretStr | None"

DEFAULT_MODEL = "claude-sonnet-5-5"

_TOML = "also a TOML key, with hyphens"
_SECRET = "never shown"


class SettingKeywords(TypedDict, total=False):
    """Every setting, as `Settings` takes it. Of two variables, the first that is set wins."""

    home: Annotated[str | Path, "PROMPT_OPTIMIZER_HOME"]
    prompts: Annotated[str | Path, "PROMPT_OPTIMIZER_PROMPTS", _TOML]
    profile: Annotated[str, "PROMPT_OPTIMIZER_PROFILE", _TOML]
    weights: Annotated[Mapping[str, float], _TOML]
    profiles: Annotated[Mapping[str, Mapping[str, Any]], _TOML]
    disable: Annotated[Sequence[str], _TOML]
    min_score: Annotated[float, "PROMPT_OPTIMIZER_MIN_SCORE", _TOML]
    min_criteria: Annotated[Mapping[str, float], _TOML]
    fail_on: Annotated[str, "PROMPT_OPTIMIZER_FAIL_ON", _TOML]
    max_drop: Annotated[float, "PROMPT_OPTIMIZER_MAX_DROP", _TOML]
    overrides: Annotated[Sequence[dict[str, Any]], _TOML]
    include: Annotated[Sequence[str], _TOML]
    exclude: Annotated[Sequence[str], _TOML]
    jobs: Annotated[int, "PROMPT_OPTIMIZER_JOBS", _TOML]
    min_improvement_score: Annotated[float, "MIN_IMPROVEMENT_SCORE", _TOML]
    max_iterations: Annotated[int, "MAX_ITERATIONS", _TOML]

    use_llm_judge: Annotated[bool, "USE_LLM_JUDGE", _TOML]
    llm_model: Annotated[str, "LLM_MODEL", _TOML]
    model_timeout: Annotated[float, "PROMPT_OPTIMIZER_MODEL_TIMEOUT", _TOML]
    model_cache: Annotated[bool, "PROMPT_OPTIMIZER_MODEL_CACHE", _TOML]
    anthropic_api_key: Annotated[Key, "ANTHROPIC_API_KEY", _SECRET]
    anthropic_base_url: Annotated[str, "ANTHROPIC_BASE_URL"]
    openai_api_key: Annotated[Key, "OPENAI_API_KEY", _SECRET]
    openai_base_url: Annotated[str, "OPENAI_BASE_URL"]

    langfuse_public_key: Annotated[Key, "LANGFUSE_PUBLIC_KEY", _SECRET]
    langfuse_secret_key: Annotated[Key, "LANGFUSE_SECRET_KEY", _SECRET]
    langfuse_host: Annotated[str, "LANGFUSE_BASE_URL", "LANGFUSE_HOST"]
    langfuse_timeout: Annotated[float, "LANGFUSE_TIMEOUT"]
    app_renders: Annotated[bool | Sequence[str], "PROMPT_OPTIMIZER_APP_RENDERS", _TOML]
    pattern_min_score: Annotated[float, "PATTERN_MIN_SCORE", _TOML]
    pattern_min_occurrences: Annotated[int, "PATTERN_MIN_OCCURRENCES", _TOML]
    gates: Annotated[Mapping[str, Mapping[str, float | bool]], _TOML]

    min_pass_rate: Annotated[float | str, "PROMPT_OPTIMIZER_MIN_PASS_RATE", _TOML]
    max_calls: Annotated[int, "PROMPT_OPTIMIZER_MAX_CALLS", _TOML]
    concurrency: Annotated[int, "PROMPT_OPTIMIZER_CONCURRENCY", _TOML]
    max_tokens: Annotated[int, "PROMPT_OPTIMIZER_MAX_TOKENS", _TOML]

    host: Annotated[str, "PROMPT_OPTIMIZER_HOST"]
    port: Annotated[int, "PROMPT_OPTIMIZER_PORT", _TOML]
    token: Annotated[Key, "PROMPT_OPTIMIZER_TOKEN", _SECRET]
    cors_origins: Annotated[Sequence[str], "PROMPT_OPTIMIZER_CORS_ORIGINS"]
    allowed_hosts: Annotated[Sequence[str], "PROMPT_OPTIMIZER_ALLOWED_HOSTS"]
    events_path: Annotated[str, "PROMPT_OPTIMIZER_EVENTS_PATH", _TOML]
    heartbeat_seconds: Annotated[float, "PROMPT_OPTIMIZER_HEARTBEAT_SECONDS", _TOML]
    max_body_bytes: Annotated[int, "PROMPT_OPTIMIZER_MAX_BODY_BYTES", _TOML]

    max_retries: Annotated[int, "PROMPT_OPTIMIZER_MAX_RETRIES", _TOML]
    loop_limit: Annotated[int, "PROMPT_OPTIMIZER_LOOP_LIMIT", _TOML]
    frameworks: Annotated[str | Path, "PROMPT_OPTIMIZER_FRAMEWORKS", _TOML]


class Setting(NamedTuple):
    keyword: str
    env: tuple[str, ...]
    key: str | None
    """Its name in TOML. Keys and addresses have none."""
    secret: bool

    @property
    def name(self) -> str:
        return self.env[0] if self.env else self.key or ""


SETTINGS: Mapping[str, Setting] = {
    keyword: Setting(
        keyword,
        env=tuple(mark for mark in hint.__metadata__ if mark.isupper()),
        key=keyword.replace("_", "-") if _TOML in hint.__metadata__ else None,
        secret=_SECRET in hint.__metadata__,
    )
    for keyword, hint in SettingKeywords.__annotations__.items()
}


def all_settings() -> tuple[Setting, ...]:
    return tuple(SETTINGS.values())
