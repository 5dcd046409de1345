"""What is said about a prompt beside its text: in its file, or in a version's config."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.prompt.inputs import declared_schema, defaults_of

CONFIG_KEY = "library"
_FORMAT = 1
_TEXT_KEYS = {
    "title": ("title", "name", "act"),
    "description": ("description",),
    "category": ("category",),
    "created_at": ("created_at", "created_utc", "createdAt"),
    "updated_at": ("updated_at", "last_modified_utc", "updatedAt"),
}
_STEPS_KEYS = ("steps", "chain_steps", "chainSteps")
_CONFIG_FIELDS = ("title", "description", "category", "input_schema", "inputSchema", "examples")


@dataclass(frozen=True, kw_only=True)
class Details:
    title: str = ""
    description: str = ""
    category: str = ""
    input_schema: Mapping[str, Any] | None = None
    examples: tuple[Any, ...] = ()
    metadata: Mapping[str, Any] = field(default_factory=dict)
    """The author's own data, which the library only hands back."""
    is_template: bool | None = None
    """True for Mustache, False for text that is sent as it is; None lets the text decide."""
    steps: tuple[Mapping[str, Any], ...] = ()
    """Makes the entry a sequence. Each step has a `promptId`, and keeps any other keys."""
    version: str | float | None = None
    """As its author numbers it."""
    created_at: str = ""
    updated_at: str = ""

    @classmethod
    def read(cls, record: Mapping[str, Any]) -> Details:
        """Takes what is well formed, under any format's name for it, and leaves the rest."""

        def first(kind: Any, *keys: str) -> Any:
            return next((record[k] for k in keys if isinstance(record.get(k), kind)), None)

        texts = {name: first(str, *keys) or "" for name, keys in _TEXT_KEYS.items()}
        return cls(
            **texts,
            input_schema=declared_schema(record),
            examples=tuple(first(list, "examples") or ()),
            metadata=first(dict, "metadata") or {},
            is_template=first(bool, "is_template", "isTemplate"),
            steps=_steps(
                first(list, *_STEPS_KEYS)
                or [{"promptId": each} for each in first(list, "promptIds") or ()]
            ),
            version=first(str | int | float, "version"),
        )

    @classmethod
    def from_config(cls, config: object) -> Details:
        if not isinstance(config, dict):
            return cls()
        stored = config.get(CONFIG_KEY)
        if not (isinstance(stored, dict) and isinstance(stored.get("format"), int)):
            return cls.read({key: config[key] for key in _CONFIG_FIELDS if key in config})
        if stored["format"] > _FORMAT:
            raise InvalidParamsError(
                f"Its config has library format {stored['format']}, and this release reads up to "
                f"{_FORMAT}. Upgrade prompt-optimizer."
            )
        return cls.read(stored)

    @classmethod
    def from_fields(cls, record: Mapping[str, Any]) -> Details:
        """Of a file: a pulled one has them in its config, any other beside its text."""
        pulled = cls.from_config(record.get("config"))
        return cls.read(record) if pulled == cls() else pulled

    @property
    def defaults(self) -> dict[str, Any]:
        return defaults_of(self.input_schema or {})

    def in_config(self, config: object) -> dict[str, Any]:
        """A version's config with these details in it. Its other keys belong to applications."""
        if not isinstance(config, dict):
            raise InvalidParamsError(
                "The prompt's config is not an object, so it has no room for a title. "
                "Save the prompt under another name."
            )
        stored = {
            each.name: list(value) if isinstance(value, tuple) else value
            for each in fields(self)
            if (value := getattr(self, each.name)) not in (None, "", (), {})
        }
        if not stored and CONFIG_KEY not in config:
            return config
        return {**config, CONFIG_KEY: {"format": _FORMAT, **stored}}

    @property
    def prompt_ids(self) -> tuple[str, ...]:
        return tuple(step["promptId"] for step in self.steps)


def means_a_sequence(record: Mapping[str, Any]) -> bool:
    """Whether any of its steps names a prompt, however the others are written."""
    lists = (record[key] for key in _STEPS_KEYS if isinstance(record.get(key), list))
    steps = (step for listed in lists for step in listed if isinstance(step, dict))
    return any("promptId" in step or "prompt_id" in step for step in steps)


def _steps(steps: list[Any]) -> tuple[Mapping[str, Any], ...]:
    named = all(isinstance(step, dict) and isinstance(step.get("promptId"), str) for step in steps)
    return tuple(steps) if named else ()
