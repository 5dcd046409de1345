"""The active framework, which every process that shares the home folder sees."""

from __future__ import annotations

import time

from prompt_optimizer.chains.frameworks import DEFAULT_FRAMEWORK, NONE, Framework, load_frameworks
from prompt_optimizer.chains.state import Switch, count, open_state
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.registry.errors import StoreError
from prompt_optimizer.registry.model import now
from prompt_optimizer.registry.tracking import masked_text
from prompt_optimizer.settings import Settings

_LONGEST_REASON = 1000


def active_framework(settings: Settings, warnings: list[str]) -> str:
    try:
        latest = open_state(settings).switches(1)
    except StoreError as error:
        warnings.append(f"The active framework is not known, so the default is used. {error}")
        return DEFAULT_FRAMEWORK
    return latest[0].framework if latest else DEFAULT_FRAMEWORK


def framework_to_apply(settings: Settings, name: str, warnings: list[str]) -> Framework | None:
    """For a name that was valid once: its file may be gone, or belong to another project."""
    try:
        return load_frameworks(settings).get(name)
    except InvalidParamsError as error:
        warnings.append(f"No framework was applied. {error.message}")
        return None


def switch_to(settings: Settings, name: object, reason: object) -> Switch:
    started, failed = time.perf_counter(), True
    try:
        if not isinstance(name, str) or not name.strip():
            raise InvalidParamsError("Give framework: a name from list_frameworks, or none.")
        if not isinstance(reason, str) or len(reason) > _LONGEST_REASON:
            raise InvalidParamsError(f"reason must be text of up to {_LONGEST_REASON} characters.")
        chosen, state = load_frameworks(settings).get(name), open_state(settings)
        with state.writing():
            previous = active_framework(settings, [])
            new = chosen.name if chosen else NONE
            switch = Switch(previous, new, masked_text(reason, settings), now())
            state.add_switch(switch)
        failed = False
        return switch
    finally:
        count(settings, "switch", "", time.perf_counter() - started, failed)
