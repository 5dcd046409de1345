"""Settings that several areas share."""

from __future__ import annotations

from pathlib import Path

from prompt_optimizer.settings.setting import Setting, text
from prompt_optimizer.settings.sources import Settings

HOME: Setting[str | None] = Setting(
    "Folder of the local store and caches. Default: the platform's user data folder.",
    text,
    None,
    env=("PROMPT_OPTIMIZER_HOME",),
)


def home_folder(settings: Settings) -> Path:
    """Where the local store and caches live. It may not exist yet."""
    if configured := settings.get(HOME):
        return Path(configured).expanduser()
    from platformdirs import user_data_path

    return user_data_path("prompt-optimizer", appauthor=False)
