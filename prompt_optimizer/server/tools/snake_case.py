"""The base of the chain tools' arguments."""

from __future__ import annotations

from pydantic import ConfigDict

from prompt_optimizer.server.tool import Arguments


class SnakeArguments(Arguments):
    """snake_case on the wire. Clients turn `limit=10` and `confirm=true` into text at times."""

    model_config = ConfigDict(alias_generator=None, strict=False)
