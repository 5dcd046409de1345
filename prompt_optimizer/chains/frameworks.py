"""Frameworks: methods of thinking that are put before a template, and which one is active."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from prompt_optimizer.chains.state import Switch, count, open_state
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.files.discovery import is_within
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.files.loader import decode_file, file_bytes
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.records import Record
from prompt_optimizer.registry.model import StoreError, now
from prompt_optimizer.registry.names import check_word
from prompt_optimizer.registry.traces import masked_text
from prompt_optimizer.settings import Settings

DEFAULT_FRAMEWORK = "CAGEERF"
NONE = "none"

_FORMAT = 1
_KEYS = ("format", "name", "description", "suits", "stages")
_LONGEST_GUIDANCE = 20_000


@dataclass(frozen=True)
class Stage(Record):
    name: str
    instruction: str


@dataclass(frozen=True, kw_only=True)
class Framework(Record):
    name: str
    description: str
    suits: tuple[str, ...]
    """Beginnings of the words that mark a task it is good for."""
    stages: tuple[Stage, ...]
    source: str
    """`built-in`, or its file's name."""

    @property
    def guidance(self) -> str:
        stages = (f"{n}. {each.name}: {each.instruction}" for n, each in enumerate(self.stages, 1))
        return "\n".join(
            [
                f"Work on the task below by the {self.name} method:",
                *stages,
                "If the task asks for a form of answer, think through these stages and keep to "
                "that form.",
            ]
        )

    def applied_to(self, messages: Sequence[Message]) -> list[Message]:
        first = [each.with_content(f"{self.guidance}\n\n{each.content}") for each in messages[:1]]
        return [*first, *messages[1:]]


@dataclass(frozen=True)
class Frameworks:
    by_name: Mapping[str, Framework]
    """By the name in lower case."""
    problems: tuple[str, ...]

    def get(self, name: str) -> Framework | None:
        """None for `none`."""
        key = name.strip().casefold()
        if key != NONE and key not in self.by_name:
            known = [NONE, *(each.name for each in self.by_name.values())]
            unread = "".join(f" Not read: {problem}" for problem in self.problems[:3])
            raise InvalidParamsError(unknown_name("framework", name, known) + unread)
        return self.by_name.get(key)

    def suggested_for(self, text: str) -> str | None:
        def fit(framework: Framework) -> int:
            return sum(bool(re.search(rf"(?i)\b{re.escape(s)}", text)) for s in framework.suits)

        best = max(self.by_name.values(), key=fit)
        return best.name if fit(best) else None


def load_frameworks(settings: Settings) -> Frameworks:
    """The built-in ones, the user's, then the project's. Of equal names the later wins."""
    found = list(_built_in())
    problems = []
    project = settings.root / os.path.expanduser(settings.chains.frameworks)
    is_users_own = settings.is_users_own("frameworks")
    if settings.is_set("frameworks") and not os.path.isdir(project):
        problems.append(f"The frameworks folder {project} does not exist.")
    paths = list(_files(settings.home_folder / "frameworks"))
    for path in _files(project):
        # A repository must not get the user's other files sent to a model.
        if is_users_own or is_within(*map(os.path.realpath, (path, settings.root))):
            paths.append(path)
        else:
            problems.append(
                f"{path.name} is outside the project. Set PROMPT_OPTIMIZER_FRAMEWORKS to use it."
            )
    for path in paths:
        try:
            found.append(_read(file_bytes(path), path.name, path.name))
        except InvalidParamsError as error:
            cause = error.in_file(path.name) if isinstance(error, FileError) else None
            problems.append(cause.message if cause else f"{path.name}: {error.message}")
    return Frameworks({each.name.casefold(): each for each in found}, tuple(problems))


@cache
def _built_in() -> tuple[Framework, ...]:
    paths = _files(Path(__file__).parent / "builtin")
    return tuple(_read(path.read_bytes(), path.name, "built-in") for path in paths)


def _files(folder: Path) -> Iterator[Path]:
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return
    for name in names:
        if name.lower().endswith((".yaml", ".yml", ".json")) and not name.startswith("."):
            yield folder / name


@lru_cache(maxsize=64)
def _read(data: bytes, file_name: str, source: str) -> Framework:
    from prompt_optimizer.files.yaml_data import load_yaml

    load = load_json if file_name.lower().endswith(".json") else load_yaml
    fields = load(decode_file(data, file_name).text)
    if not isinstance(fields, dict):
        raise InvalidParamsError("A framework is a mapping with a name and stages.")
    if fields.get("format", _FORMAT) != _FORMAT:
        raise InvalidParamsError(
            f"It has format {fields['format']!r:.20}, and this release reads {_FORMAT}. "
            "Upgrade prompt-optimizer."
        )
    for key in fields:
        if key not in _KEYS:
            raise InvalidParamsError(unknown_name("key", key, _KEYS))
    stages, suits = fields.get("stages"), fields.get("suits") or []
    if not (stages and isinstance(stages, list) and isinstance(suits, list)):
        raise InvalidParamsError("stages must be a list of one or more, and suits a list of words.")
    framework = Framework(
        name=check_word(fields.get("name", Path(file_name).stem), "name"),
        description=str(fields.get("description") or "").strip(),
        suits=tuple(check_word(word, "Each word of suits") for word in suits),
        stages=tuple(map(_stage, stages)),
        source=source,
    )
    if framework.name.casefold() == NONE:
        raise InvalidParamsError(f"The name {NONE} switches frameworks off. Choose another.")
    if len(framework.guidance) > _LONGEST_GUIDANCE:
        raise InvalidParamsError(f"Its stages are past {_LONGEST_GUIDANCE:,} characters.")
    return framework


def _stage(fields: Any) -> Stage:
    instruction = fields.get("instruction") if isinstance(fields, dict) else None
    if not isinstance(instruction, str) or not instruction.strip():
        raise InvalidParamsError("Each stage needs a name and an instruction.")
    return Stage(check_word(fields.get("name"), "A stage's name"), instruction.strip())


_LONGEST_REASON = 1000


def active_framework(settings: Settings, warnings: list[str]) -> str:
    try:
        latest = open_state(settings).switches(1)
    except StoreError as error:
        warnings.append(f"The active framework is not known, so the default is used. {error}")
        return DEFAULT_FRAMEWORK
    return latest[0].framework if latest else DEFAULT_FRAMEWORK


def framework_to_apply(settings: Settings, name: str, warnings: list[str]) -> Framework | None:
    """For a name that was valid once: its file may be gone, or belong to another project."""
    try:
        return load_frameworks(settings).get(name)
    except InvalidParamsError as error:
        warnings.append(f"No framework was applied. {error.message}")
        return None


def switch_to(settings: Settings, name: object, reason: object) -> Switch:
    started, failed = time.perf_counter(), True
    try:
        if not isinstance(name, str) or not name.strip():
            raise InvalidParamsError("Give framework: a name from list_frameworks, or none.")
        if not isinstance(reason, str) or len(reason) > _LONGEST_REASON:
            raise InvalidParamsError(f"reason must be text of up to {_LONGEST_REASON} characters.")
        chosen, state = load_frameworks(settings).get(name), open_state(settings)
        with state.writing():
            previous = active_framework(settings, [])
            new = chosen.name if chosen else NONE
            switch = Switch(previous, new, masked_text(reason, settings), now())
            state.add_switch(switch)
        failed = False
        return switch
    finally:
        count(settings, "switch", "", time.perf_counter() - started, failed)
