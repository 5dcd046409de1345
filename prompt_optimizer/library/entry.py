"""One prompt as the library serves it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.config import Details, means_a_sequence
from prompt_optimizer.prompt.model import Prompt, StoreKind
from prompt_optimizer.registry.model import Version
from prompt_optimizer.registry.names import LATEST, PRODUCTION

Source: TypeAlias = Literal["registry", "file", "built-in"]


@dataclass(frozen=True, kw_only=True)
class Entry:
    id: str
    prompt: Prompt
    details: Details
    source: Source
    tags: tuple[str, ...] = ()
    created_at: str = ""
    updated_at: str = ""
    format: str = "text"
    """Its file's format, which may settle the template's syntax."""
    path: str | None = None
    """Below the library's folder."""
    other_fields: Mapping[str, Any] = field(default_factory=dict)
    """Of a file in the library's own JSON format, such as its author."""
    store: StoreKind | None = None
    version: int | None = None
    label: str | None = None
    """Why this version is the one served: `production`, or `latest`."""

    @classmethod
    def from_version(cls, version: Version, store: StoreKind) -> Entry:
        details = Details.from_config(version.config)
        if version.number > 1:
            # Later versions inherit the config, but these described the first.
            details = replace(details, version=None, updated_at="")
        return cls(
            id=version.name,
            prompt=version.prompt,
            details=details,
            source="registry",
            tags=version.tags,
            created_at=details.created_at or version.created_at,
            updated_at=details.updated_at or version.created_at,
            store=store,
            version=version.number,
            label=PRODUCTION if PRODUCTION in version.labels else LATEST,
        )

    @classmethod
    def from_file(
        cls, id: str, source: PromptSource, *, path: str | None = None, modified_at: str = ""
    ) -> Entry:
        fields = source.metadata
        details = Details.from_fields(fields)
        if not details.steps and means_a_sequence(fields):
            raise InvalidParamsError("Every step of a chain needs a promptId.")
        listed = fields.get("tags")
        tags = listed.split(",") if isinstance(listed, str) else listed
        return cls(
            id=id,
            prompt=source.prompt,
            details=details,
            source="file",
            tags=tuple(filter(None, (str(t).strip() for t in tags)))
            if isinstance(tags, list)
            else (),
            created_at=details.created_at or modified_at,
            updated_at=details.updated_at or modified_at,
            format=source.format,
            path=path,
            other_fields=fields if source.format == "library" else {},
        )

    @property
    def title(self) -> str:
        return self.details.title or self.id

    @property
    def is_sequence(self) -> bool:
        return bool(self.details.steps)

    @cached_property
    def digest(self) -> str:
        """Identifies what the scorer reads."""
        content = json.dumps([self.prompt.to_content(), self.prompt.kind, self.prompt.inputs])
        return hashlib.sha256(content.encode()).hexdigest()[:24]

    @cached_property
    def searched(self) -> tuple[str, str, str]:
        """Its names, its category and tags, and its description. No query spans two fields."""
        groups = (self.id, self.title), (self.details.category, *self.tags)
        names, labels = ("\0" + "\0".join(group).casefold() + "\0" for group in groups)
        return names, labels, self.details.description.casefold()


@dataclass(frozen=True)
class Problem:
    """Something that is not served, and why."""

    id: str
    """The id that it would probably have had."""
    message: str


@dataclass(frozen=True)
class Holdings:
    """What one source holds. A source replaces it when anything changes, and never edits it."""

    entries: Mapping[str, Entry] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
