"""Running a prompt or a chain with a model."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

from prompt_optimizer.chains.engine import execute_request
from prompt_optimizer.chains.options import RunOptions, checked_options
from prompt_optimizer.chains.performing import Performer
from prompt_optimizer.chains.requests import Request, checked_variables
from prompt_optimizer.chains.results import Execution
from prompt_optimizer.chains.session import Progress
from prompt_optimizer.chains.starting import new_session_id
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import open_library
from prompt_optimizer.models.connect import open_model
from prompt_optimizer.settings import Settings


def run(
    id: str | Entry | None = None,
    variables: Mapping[str, Any] | None = None,
    *,
    model: str | None = None,
    max_tokens: int | None = None,
    progress: Progress | None = None,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
    **options: Unpack[RunOptions],
) -> Execution:
    """Runs a library prompt or chain to its end. A run that stops is reported, not raised.

    Each call is a new run, unless `session_id` names one to resume; `id` is then not needed.
    """
    library = open_library(settings or Settings.load(), prompts)
    checked = checked_options(dict(options))
    if not (isinstance(id, str | Entry) and id) and (id or "session_id" not in checked):
        raise InvalidParamsError("Give the id of a prompt or chain, or a session to resume.")
    checked.setdefault("session_id", new_session_id())
    name, entry = (id.id, id) if isinstance(id, Entry) else (id or "", None)
    request = Request(name, checked_variables(variables), checked, entry)
    # Without a model, nothing is started.
    open_model(library.settings, model, in_bulk=True)
    performer = Performer(library.settings, model, max_tokens)
    return execute_request(library, request, progress=progress, performer=performer)
