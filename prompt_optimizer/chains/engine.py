"""Carrying out a request as a prompt, a template or a chain."""

from __future__ import annotations

import time

from prompt_optimizer.chains.answers import Performer
from prompt_optimizer.chains.detection import Mode, detect
from prompt_optimizer.chains.frameworks import (
    NONE,
    active_framework,
    framework_to_apply,
    load_frameworks,
)
from prompt_optimizer.chains.requests import Request
from prompt_optimizer.chains.results import Execution, prompt_fields
from prompt_optimizer.chains.session import GATES_KEY, Progress, Session
from prompt_optimizer.chains.state import count, open_state
from prompt_optimizer.library.library import Library
from prompt_optimizer.models.providers import model_is_configured
from prompt_optimizer.prompt.model import Prompt


def execute_request(
    library: Library,
    request: Request,
    *,
    progress: Progress | None = None,
    performer: Performer | None = None,
) -> Execution:
    """With a `performer` the model runs the steps, whatever the options say."""
    settings, options, started = library.settings, request.options, time.perf_counter()
    if name := options.get("framework"):
        load_frameworks(settings).get(name)
    warnings = []
    is_driven = performer is not None or bool(options.get("llm_driven_execution"))
    if is_driven and performer is None and not model_is_configured(settings):
        is_driven = False
        warnings.append("The server has no model configured, so the work is left to the caller.")
    # A session goes on even when its chain has been changed or deleted.
    session_id = options.get("session_id")
    goes_on = request.has_outcome or not request.name
    goes_on = goes_on or bool(session_id and open_state(settings).has_run(session_id))
    prompt = None if goes_on else request.prompt_in(library)
    mode = _mode(prompt, request) if prompt else "chain"
    has_gates = prompt and options.get("gate_validation") and GATES_KEY in prompt.details.metadata
    failed = True
    try:
        if prompt and mode != "chain" and not (is_driven or has_gates):
            execution = _rendered(library, prompt, mode, request, warnings)
        else:
            session = Session(library, request, performer or Performer(settings))
            session.warnings += warnings
            if is_driven:
                session.drive(progress or (lambda done, total, name: None))
            execution = session.report()
        failed = False
    finally:
        seconds = time.perf_counter() - started
        count(settings, "mode", mode, seconds, failed)
    if execution.status == "rendered":
        count(settings, "prompt", execution.id, seconds)
        if execution.framework:
            count(settings, "framework", execution.framework, seconds)
    return execution


def _mode(prompt: Prompt, request: Request) -> Mode:
    asked = request.options.get("execution_mode")
    return detect(prompt).type if asked is None or asked == "auto" else asked


def _rendered(
    library: Library, prompt: Prompt, mode: Mode, request: Request, warnings: list[str]
) -> Execution:
    settings, asked = library.settings, request.options.get("framework")
    messages, _, notes = prompt.template.fill(prompt.template.fitted(request.variables))
    framework = None
    if mode == "template":
        name = asked or active_framework(settings, warnings)
        framework = framework_to_apply(settings, name, warnings)
    elif asked and asked.casefold() != NONE:
        warnings.append('A plain prompt gets no framework. execution_mode="template" applies it.')
    if prompt.is_sequence:
        warnings.append(f"{prompt.name} is a chain. As a {mode}, only its own text is given.")
    elif request.options.get("gate_validation"):
        warnings.append(f"{prompt.name} has no gates, so there is nothing to check.")
    return Execution(
        id=prompt.name,
        mode=mode,
        status="rendered",
        **prompt_fields(framework.applied_to(messages) if framework else messages),
        framework=framework.name if framework else None,
        version=prompt.origin.version,
        warnings=(*library.registry_warnings(), *warnings, *notes),
    )
