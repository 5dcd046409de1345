"""Which text files a promptfoo config lists as prompts. Only those are split at `---`."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from prompt_optimizer.decoding import decode
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.conventions import PROJECT_MARKS, TOOL_FOLDERS
from prompt_optimizer.files.yaml_data import load_yaml

_CONFIG_NAME = re.compile(r"(?i).*promptfoo.*\.(?:ya?ml|json|[cm]?[jt]s)")
_IN_SCRIPT = r"""\bprompts["']?\s*:\s*(\[[^\]]*+\]|\S++)"""
_MOST_FOLDERS = 20_000
_SLOW_SECONDS = 0.02
_searched: dict[Path, tuple[float, list[str]]] = {}
"""A slow search's patterns, and until when they stand for a new one."""


def is_listed(path: str) -> bool:
    file = Path(os.path.abspath(path))
    patterns = _patterns(_project(file.parent))
    return any(str(file) == each or _matches(str(file), each) for each in patterns)


def _matches(path: str, pattern: str) -> bool:
    if "**" in pattern:
        return fnmatchcase(path, pattern.replace("**" + os.sep, "*"))
    return path.count(os.sep) == pattern.count(os.sep) and fnmatchcase(path, pattern)


def _project(folder: Path) -> Path:
    """The repository; else the nearest folder with a manifest or a config; else its own."""
    above = [folder, *folder.parents]
    for marks in ((".git", ".hg"), (*PROJECT_MARKS, "promptfooconfig.yaml")):
        for each in above:
            if any(os.path.exists(each / mark) for mark in marks):
                return each
    return Path.cwd() if Path.cwd() in above[:3] else folder


def _patterns(project: Path) -> list[str]:
    started = time.monotonic()
    until, patterns = _searched.get(project, (0.0, []))
    if started < until:
        return patterns
    patterns = [
        os.path.normpath(config.parent / reference.removeprefix("file://"))
        for config in _configs(project)
        for reference in _references(config)
    ]
    # Many files in a large project must not each cost a search.
    if (spent := time.monotonic() - started) > _SLOW_SECONDS:
        _searched[project] = (started + 50 * spent, patterns)
    return patterns


def _configs(project: Path) -> Iterator[Path]:
    for _, (folder, inner, names) in zip(range(_MOST_FOLDERS), os.walk(project), strict=False):
        inner[:] = sorted(set(inner) - TOOL_FOLDERS)
        yield from (Path(folder, name) for name in names if _CONFIG_NAME.fullmatch(name))


def _references(config: Path) -> Iterator[str]:
    """What stands under `prompts`. A file that is named under `vars` is a document."""
    try:
        text = decode(config.read_bytes()).text if config.is_file() else ""
        if config.suffix.endswith(("js", "ts")):
            listed = " ".join(re.findall(_IN_SCRIPT, text))
            yield from re.findall(r"""["'`]([^"'`\n]++)["'`]""", listed)
        elif isinstance(fields := load_yaml(text), dict):
            yield from _strings(fields.get("prompts"))
    except (OSError, InvalidParamsError):
        return


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _strings(item)
