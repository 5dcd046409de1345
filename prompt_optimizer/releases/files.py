"""Prompt files as the versions that they stand for, and versions as files."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.files.discovery import Discovery, discover
from prompt_optimizer.files.loader import FileContents, read_contents
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.library.folder import registry_name
from prompt_optimizer.records import Record
from prompt_optimizer.registry.model import Draft, Version
from prompt_optimizer.registry.names import LATEST
from prompt_optimizer.settings import Settings

PathLike: TypeAlias = str | os.PathLike[str]

PULLED_LABEL = "pulled-label"
"""The field that says a file mirrors a label's version, and not the latest."""


@dataclass(frozen=True)
class Problem(Record):
    path: str
    code: str
    message: str

    @classmethod
    def of(cls, path: str, error: PromptOptimizerError) -> Problem:
        return cls(path, error.code, error.message)


@dataclass(frozen=True)
class PromptFile:
    source: PromptSource
    name: str
    """Its name in the registry; not checked yet."""
    is_alone: bool
    """False when its file holds other prompts too."""

    @staticmethod
    def read(path: str, named: bool) -> FileContents:
        return read_contents(path, named=named)

    def config(self, base: Version | None) -> Any:
        """None keeps the version's own."""
        return self.source.metadata.get("config")

    def draft(self, base: Version | None) -> Draft:
        """A file adds tags and takes none away: they are shared by all versions."""
        listed = self.source.metadata.get("tags")
        tags = [tag for tag in listed if isinstance(tag, str)] if isinstance(listed, list) else []
        merged = tuple(dict.fromkeys([*(base.tags if base else ()), *tags]))
        prompt = self.source.prompt
        # Editors add and drop a last line end, and the readers turn CRLF into LF.
        if base and not prompt.is_chat and len(base.prompt.messages) == 1:
            same = _as_edited(prompt.text) == _as_edited(base.prompt.text)
            prompt = base.prompt if same else prompt
        return Draft(
            name=self.name,
            prompt=prompt,
            config=self.config(base),
            tags=merged if tags else None,
        )

    def holds(self, version: Version) -> bool:
        """Whether pushing it on top of that version would change nothing."""
        draft = self.draft(version)
        return (
            draft.prompt.to_content() == version.prompt.to_content()
            and draft.config in (None, version.config)
            and draft.tags in (None, version.tags)
        )


@dataclass(frozen=True)
class Collection:
    files: tuple[PromptFile, ...]
    problems: tuple[Problem, ...]
    warnings: tuple[str, ...]
    discovery: Discovery


def as_paths(paths: PathLike | Iterable[PathLike]) -> list[str]:
    try:
        listed = [*map(os.fsdecode, [paths] if isinstance(paths, str | os.PathLike) else paths)]
    except TypeError:
        listed = []
    if not listed:
        raise InvalidParamsError("Give a prompt file or a folder of them.")
    return listed


def collect(
    paths: list[str], settings: Settings, kind: type[PromptFile] = PromptFile
) -> Collection:
    discovery = discover(
        paths, root=settings.root, include=settings.include, exclude=settings.exclude
    )
    folders = [Path(os.path.abspath(path)) for path in paths if os.path.isdir(path)]
    files, errors = [], list(discovery.errors)
    warnings = []
    for found in discovery.files:
        contents = kind.read(found.path, found.named)
        errors += contents.errors
        warnings += [f"{found.path} was skipped: {reason}" for reason in contents.skipped]
        for source in contents.prompts:
            name = registry_name(source, folders, settings.root)
            files.append(kind(source, name, len(contents.prompts) == 1))
            warnings += [f"{source.path}: {warning}" for warning in source.warnings]
    problems = tuple(Problem.of(error.path, error) for error in errors)
    return Collection(tuple(files), problems, tuple(dict.fromkeys(warnings)), discovery)


def _as_edited(text: str) -> str:
    return with_line_feeds(text).rstrip("\n")


_UNSAFE = re.compile(r'[<>:"\\|?*\x00-\x1f\x7f]|^[. ]|[. ]$')
_WINDOWS_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)")
_LONGEST_PART = 150


def file_stem(name: str) -> str:
    """A relative path that any system can hold. The file itself carries the true name."""
    return "/".join(map(_safe_part, name.split("/")))


def unique_stem(name: str) -> str:
    """For a name whose own path is taken, or is one that a search for prompts passes over."""
    return f"{_safe_part(name.replace('/', '-'))}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def renderings(version: Version, label: str) -> Iterator[tuple[str, str]]:
    """Suffixes and texts, the easiest to edit first. Use the first that `reads_back`."""
    fields: dict[str, object] = {"name": version.name}
    if label != LATEST:
        fields[PULLED_LABEL] = label
    if version.tags:
        fields["tags"] = list(version.tags)
    if version.config != {}:
        fields["config"] = version.config
    if not version.prompt.is_chat:
        front_matter = yaml.safe_dump(fields, sort_keys=False, allow_unicode=True, width=100)
        yield ".md", f"---\n{front_matter}---\n{version.prompt.text}"
    kind = "chat" if version.prompt.is_chat else "text"
    export = {**fields, "type": kind, "prompt": version.prompt.to_content()}
    yield ".json", json.dumps(export, indent=2, ensure_ascii=False) + "\n"


def with_new_body(file: PromptFile, version: Version, label: str) -> str | None:
    """The file with its front matter kept and its prompt replaced, if it has that form."""
    text, body = file.source.file_text, file.source.prompt.text
    if not text.endswith(body):
        return None
    front_matter = text.removesuffix(body)
    if label not in (LATEST, file.source.metadata.get(PULLED_LABEL)):
        if not front_matter.startswith("---\n"):
            return None
        others = re.sub(rf"(?m)^{PULLED_LABEL}:.*\n", "", front_matter.removeprefix("---\n"))
        front_matter = f"---\n{yaml.safe_dump({PULLED_LABEL: label})}{others}"
    return front_matter + version.prompt.text


def reads_back(text: str, path: str, version: Version, kind: type[PromptFile]) -> bool:
    contents = read_contents(path, data=text.encode(errors="replace"))
    if len(contents.prompts) != 1:
        return False
    source = contents.prompts[0]
    same_text = source.prompt.to_content() == version.prompt.to_content()
    return same_text and kind(source, version.name, True).holds(version)


def _safe_part(part: str) -> str:
    safe = _UNSAFE.sub("_", part.encode()[:_LONGEST_PART].decode(errors="ignore"))
    return f"_{safe}" if _WINDOWS_DEVICE.match(safe) else safe
