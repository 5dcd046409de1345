"""Settings: argument, then environment, then `.env`, then TOML, then the default.

To add one, name it in names.py. Then declare it in its group in groups.py or, if `check` reads
it, as an attribute of `Settings`.
"""

from prompt_optimizer.settings.names import DEFAULT_MODEL, SettingKeywords, all_settings
from prompt_optimizer.settings.sources import Settings

__all__ = ["DEFAULT_MODEL", "SettingKeywords", "Settings", "all_settings"]
