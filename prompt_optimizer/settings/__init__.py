"""Settings: argument, then environment, then `.env`, then TOML, then the default.

Each area of the product declares its settings in a module of this package.
"""

from prompt_optimizer.settings.setting import Setting
from prompt_optimizer.settings.sources import Settings, all_settings

__all__ = ["Setting", "Settings", "all_settings"]
