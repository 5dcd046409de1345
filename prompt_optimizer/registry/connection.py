"""Choosing the store: Langfuse with both keys, the local one with neither."""

from __future__ import annotations

import threading
import time

from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.prompt.model import StoreKind
from prompt_optimizer.registry.local import LocalStore
from prompt_optimizer.registry.model import Health
from prompt_optimizer.registry.store import Store
from prompt_optimizer.settings import Settings

CALL_SECONDS = 10.0
"""What one tool call may spend on Langfuse, which keeps the whole call under 15 seconds."""
BATCH_SECONDS = 600.0
"""The same for a command that handles many prompts, and may wait out a rate limit."""

_KEYS = ("langfuse_public_key", "langfuse_secret_key")


def store_kind(settings: Settings) -> StoreKind:
    """One key alone counts as Langfuse, which `open_store` then refuses."""
    return "langfuse" if any(map(settings.is_set, _KEYS)) else "local"


def open_store(settings: Settings, seconds: float = CALL_SECONDS) -> Store:
    """Use it in a `with`. `seconds` bounds all its requests and waits together."""
    missing = [key.upper() for key in _KEYS if not settings.is_set(key)]
    if len(missing) == len(_KEYS):
        return LocalStore(settings.home_folder)
    if missing:
        raise InvalidParamsError(
            f"{missing[0]} is not set, though the other Langfuse key is. "
            "Set both to use Langfuse, or neither to use the local store."
        )
    address = settings.langfuse.host
    from prompt_optimizer.registry.langfuse.store import LangfuseStore

    return LangfuseStore(address, settings, seconds)


def check_health(settings: Settings, seconds: float = 5.0) -> Health:
    """The true state of the configured store. A failure is reported, not raised."""
    try:
        with open_store(settings, seconds) as store:
            return store.health()
    except PromptOptimizerError as error:
        kind = store_kind(settings)
        return Health(
            store=kind,
            location="" if kind == "langfuse" else str(settings.home_folder),
            ok=False,
            reachable=False,
            problem=settings.hide_keys(error.message),
        )


_FIRST_WAIT = 2.0
_LONGEST_WAIT = 60.0
_running = threading.Lock()


def send_queue_later(settings: Settings) -> None:
    """Keeps trying in a thread until the queue is empty. The thread ends with the process."""
    if _running.acquire(blocking=False):
        threading.Thread(target=_keep_trying, args=(settings,), daemon=True).start()


def _keep_trying(settings: Settings) -> None:
    wait = _FIRST_WAIT
    try:
        while True:
            time.sleep(wait)
            with open_store(settings) as store:
                receipt = store.record([])
            if not receipt.queued:
                return
            wait = _FIRST_WAIT if receipt.sent else min(_LONGEST_WAIT, 2 * wait)
    except PromptOptimizerError:
        # Waiting does not mend this. The queue stays, and the next call reports the cause.
        return
    finally:
        _running.release()
