"""Score, improve, test, deploy and serve prompts. `__all__` is the public API."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from prompt_optimizer.version import __version__

if TYPE_CHECKING:
    from prompt_optimizer.operations.compare import compare
    from prompt_optimizer.operations.evaluate import evaluate

__all__ = ["__version__", "compare", "evaluate"]

_MODULES = {"operations.compare": ("compare",), "operations.evaluate": ("evaluate",)}

if not TYPE_CHECKING:
    # Names load on first use, so that a command imports only what it needs.
    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
