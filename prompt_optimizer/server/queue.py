"""The records that wait for Langfuse, at a server's start and end. On disk, none is ever lost."""

from __future__ import annotations

import logging
from contextlib import closing, suppress

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.registry.background import send_queue_later
from prompt_optimizer.registry.langfuse.outbox import Outbox
from prompt_optimizer.registry.opening import open_store
from prompt_optimizer.settings import Settings
from prompt_optimizer.settings.general import home_folder
from prompt_optimizer.settings.registry import LANGFUSE_HOST, LANGFUSE_PUBLIC_KEY

_LAST_SECONDS = 1.5
"""Clients kill a server about two seconds after closing its input."""
_log = logging.getLogger(__name__)


def resume_sending(settings: Settings) -> None:
    if _waiting(settings):
        send_queue_later(settings)


def send_before_exit(settings: Settings) -> None:
    if _waiting(settings):
        with suppress(PromptOptimizerError), open_store(settings, _LAST_SECONDS) as store:
            store.record([])
    if left := _waiting(settings):
        _log.warning(
            "Records still queued for Langfuse: %d. The next server sends them, as does "
            "`prompt-optimizer track --flush`.",
            left,
        )


def _waiting(settings: Settings) -> int:
    # The first call that needs the store reports any fault of the settings or the file.
    with suppress(PromptOptimizerError):
        if key := settings.get(LANGFUSE_PUBLIC_KEY):
            with closing(Outbox(home_folder(settings), settings.get(LANGFUSE_HOST), key)) as outbox:
                return len(outbox)
    return 0
