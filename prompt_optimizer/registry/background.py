"""Sending the queue later, from a process that stays up."""

from __future__ import annotations

import threading
import time

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.registry.opening import open_store
from prompt_optimizer.settings import Settings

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
