"""Finding a setting's value, and knowing where it came from."""

from __future__ import annotations

import importlib
import io
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from prompt_optimizer.decoding import decode
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.settings.setting import Setting

T = TypeVar("T")

ENVIRONMENT = "environment"
DOTENV = ".env"
DEFAULT = "default"
_AREAS = (
    "general",
    "scoring",
    "checking",
    "models",
    "improving",
    "registry",
    "trials",
    "serving",
    "chains",
)


@cache
def all_settings() -> tuple[Setting[Any], ...]:
    modules = (importlib.import_module(f"{__package__}.{area}") for area in _AREAS)
    found = {id(v): v for m in modules for v in vars(m).values() if isinstance(v, Setting)}
    return tuple(found.values())


@dataclass(frozen=True)
class Settings:
    """The sources in force. `Settings()` has none, so it gives every default."""

    environ: Mapping[str, str] = field(default_factory=dict, repr=False)
    dotenv: Mapping[str, str] = field(default_factory=dict, repr=False)
    config: Mapping[str, object] = field(default_factory=dict)
    config_path: Path | None = None
    root: Path = field(default_factory=Path.cwd)
    """The folder that relative paths in the configuration start from."""

    @classmethod
    def load(cls, folder: str | Path | None = None, config: str | Path | None = None) -> Settings:
        """Reads the environment, and the nearest `.env` and TOML file within the repository."""
        start = Path(folder or Path.cwd()).resolve()
        folders = _folders_up_to_repository(start)
        if config is None:
            config_path, values = _find_config(folders)
        else:
            config_path = Path(config).resolve()
            values = _read_config(config_path) or {}
        settings = cls(
            environ=dict(os.environ),
            dotenv=next((_read_dotenv(f / DOTENV) for f in folders if _is_file(f / DOTENV)), {}),
            config=values,
            config_path=config_path,
            root=config_path.parent if config_path else start,
        )
        settings._check_config()
        return settings

    def get(self, setting: Setting[T], argument: object = None) -> T:
        """The setting's value. An `argument` other than None wins, and is checked the same way."""
        if argument is not None:
            return _parse(setting, argument, setting.key or setting.name)
        source, name, raw = self._look_up(setting)
        if source == DEFAULT:
            return setting.default
        return _parse(setting, raw, f"{name} (from {source})")

    def source(self, setting: Setting[Any]) -> str:
        """`environment`, `.env`, the TOML file's name, or `default`."""
        return self._look_up(setting)[0]

    def address_for(self, address: Setting[T], *keys: Setting[Any]) -> T:
        """A service's address, refused if a repository's file would redirect the user's own key."""
        source, name, _ = self._look_up(address)
        if source not in (ENVIRONMENT, DEFAULT):
            for key in keys:
                key_source, key_name, _ = self._look_up(key)
                if key_source == ENVIRONMENT:
                    raise InvalidParamsError(
                        f"{key_name} comes from the environment, but {name} only from {source}, "
                        f"so the key was not sent there. If you trust that address, set {name} "
                        f"in the environment too, or move the key into {DOTENV}."
                    )
        return self.get(address)

    def hide_keys(self, text: str) -> str:
        """The text without any configured key, for messages that quote a service's reply."""
        for setting in all_settings():
            for name in setting.env if setting.secret else ():
                for values in (self.environ, self.dotenv):
                    if len(key := values.get(name, "").strip()) >= 6:
                        text = text.replace(key, "[hidden]")
        return text

    def _look_up(self, setting: Setting[Any]) -> tuple[str, str, object]:
        for source, values in ((ENVIRONMENT, self.environ), (DOTENV, self.dotenv)):
            for name in setting.env:
                if values.get(name, "").strip():
                    return source, name, values[name]
        if setting.key is not None and setting.key in self.config:
            source = self.config_path.name if self.config_path else "config"
            return source, setting.key, self.config[setting.key]
        return DEFAULT, setting.name, None

    def _check_config(self) -> None:
        if not self.config:
            return
        known = {setting.key: setting for setting in all_settings() if setting.key}
        for key, raw in self.config.items():
            if key not in known:
                raise InvalidParamsError(f"{self.config_path}: {unknown_name('key', key, known)}")
            _parse(known[key], raw, f"{self.config_path}: {key}")


def _parse(setting: Setting[T], raw: object, origin: str) -> T:
    try:
        return setting.parse(raw)
    except ValueError as error:
        quotable = not setting.secret and isinstance(raw, str | int | float)
        # An address may carry a password.
        found = f", not {raw!r:.80}" if quotable and "@" not in str(raw) else ""
        raise InvalidParamsError(f"{origin} {str(error).rstrip('.')}{found}.") from None


def _is_file(path: Path) -> bool:
    # Unlike Path.is_file, this does not raise for a parent folder that we may not enter.
    return os.path.isfile(path)


def _folders_up_to_repository(start: Path) -> list[Path]:
    """From `start` up to its repository's root; outside a repository, `start` alone."""
    folders = [start, *start.parents]
    for depth, folder in enumerate(folders):
        if os.path.exists(folder / ".git"):
            return folders[: depth + 1]
    return [start]


def _find_config(folders: list[Path]) -> tuple[Path | None, dict[str, object]]:
    for folder in folders:
        for path in (folder / "prompt-optimizer.toml", folder / "pyproject.toml"):
            if _is_file(path) and (values := _read_config(path)) is not None:
                return path, values
    return None, {}


def _read_text(path: Path) -> str:
    try:
        return decode(path.read_bytes()).text
    except OSError as error:
        raise InvalidParamsError(f"Cannot read {path}: {error.strerror}.") from None
    except InvalidParamsError as error:
        raise InvalidParamsError(f"Cannot read {path}: {error}") from None


def _read_config(path: Path) -> dict[str, object] | None:
    """Our table of a TOML file, or None for a `pyproject.toml` that has none."""
    text = _read_text(path)
    is_pyproject = path.name == "pyproject.toml"
    if is_pyproject and "prompt-optimizer" not in text:
        return None
    import tomllib

    try:
        document = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InvalidParamsError(f"{path} is not valid TOML: {error}.") from None
    tools = document.get("tool")
    if not (isinstance(tools, dict) and "prompt-optimizer" in tools):
        return None if is_pyproject else document
    values = tools["prompt-optimizer"]
    if not isinstance(values, dict):
        raise InvalidParamsError(f"{path}: tool.prompt-optimizer must be a table.")
    return values


def _read_dotenv(path: Path) -> dict[str, str]:
    from dotenv.parser import parse_stream

    try:
        text = _read_text(path)
    except InvalidParamsError:
        # It may be another program's file, encrypted or not ours to read.
        return {}
    # No ${VAR} expansion: it would let the file copy a key out of the environment.
    bindings = parse_stream(io.StringIO(text))
    return {item.key: item.value for item in bindings if item.key and item.value is not None}
