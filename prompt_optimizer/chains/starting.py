"""Finding the run that a request means, or starting one."""

from __future__ import annotations

import os
from typing import Any

from prompt_optimizer.chains.flow import Flow
from prompt_optimizer.chains.options import KEPT
from prompt_optimizer.chains.requests import Request
from prompt_optimizer.chains.runs import Run
from prompt_optimizer.chains.state import KEPT_DAYS, State
from prompt_optimizer.chains.steps import canonical_steps
from prompt_optimizer.chains.switching import active_framework
from prompt_optimizer.chains.variables import chain_variables, check_prompts
from prompt_optimizer.errors import InvalidParamsError, NotFoundError
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.registry.errors import ConflictError

GATES_KEY = "gates"
"""In a prompt's metadata."""


def new_session_id() -> str:
    return f"chain-session-{os.urandom(6).hex()}"


def find_run(state: State, project: str, request: Request) -> Run | None:
    """None when the request is for a new one."""
    options = request.options
    restarts = bool(options.get("force_restart"))
    if restarts and request.has_outcome:
        raise InvalidParamsError("force_restart would discard this outcome. Send it without.")
    if session_id := options.get("session_id"):
        run = state.run(session_id)
    else:
        finished_too = restarts or request.has_outcome
        run = state.latest_run(project, request.name, request.variables, finished_too=finished_too)
    if run is None and (request.has_outcome or not request.name):
        what = f"session {session_id!r}" if session_id else f"run of {request.name!r:.80}"
        raise NotFoundError(
            f"There is no {what}. It was restarted, or lay idle for {KEPT_DAYS} days, or never "
            "began. Start the chain with >>name."
        )
    if run and request.name not in ("", run.chain_id):
        raise ConflictError(f"The session {run.id} belongs to {run.chain_id!r}. Use another id.")
    return run


def update_run(run: Run, request: Request) -> bool:
    """Takes over the request's options and variables. Returns whether any was new."""
    before = run.options, run.variables
    changed = [k for k, v in request.variables.items() if run.variables.get(k, v) != v]
    if changed and run.status != "failed":
        raise ConflictError(
            f"The session {run.id} began with another value of {changed[0]:.80}. "
            "Leave it out to go on, or pass force_restart to start again."
        )
    run.options = run.options | _kept(request)
    run.variables = run.variables | request.variables
    return before != (run.options, run.variables)


def new_flow(library: Library, request: Request, old: Run | None) -> Flow:
    """At its first step. A restart keeps the old run's variables and options, but no progress."""
    name = old.chain_id if old else request.name
    entry = request.entry or library.get(name)
    warnings: list[str] = []
    run = Run(
        id=request.options.get("session_id") or new_session_id(),
        chain_id=name,
        chain_version=entry.version,
        definition=list(canonical_steps(entry.details.steps or [_only_step(name, entry)])),
        is_chain=entry.is_sequence,
        variables=(old.variables if old else {}) | request.variables,
        options=(old.options if old else {}) | _kept(request),
        default_framework=active_framework(library.settings, warnings),
    )
    if old and old.id == run.id:
        # Turns go on counting, so that a late outcome of the old run is refused.
        run.turn, run.revision = old.turn, old.revision
    flow = Flow(run, library, request.entry)
    flow.warnings += warnings
    flow.warnings += _check_variables(run, check_prompts(flow.entry_of, run.chain))
    if any(step.gates for step in run.chain.steps) and not run.options.get("gate_validation"):
        flow.warnings.append(f"{name} has gates, which only gate validation checks.")
    flow.go_on()
    if run.status == "failed" and not run.visits:
        raise InvalidParamsError(run.error)
    return flow


def _kept(request: Request) -> dict[str, Any]:
    return {name: value for name, value in request.options.items() if name in KEPT}


def _only_step(name: str, entry: Entry) -> dict[str, Any]:
    return {"id": entry.id, "promptId": name, "gates": entry.details.metadata.get(GATES_KEY)}


def _check_variables(run: Run, entries: dict[str, Entry]) -> list[str]:
    """Refuses a run that is sure to lack a value, before any work is spent on it."""
    read = chain_variables(run.chain, entries)
    lacking = {name: steps for name, steps in read.items() if steps and name not in run.variables}
    certain = [
        f"{name!r} (for {steps[0].id})"
        for name, steps in lacking.items()
        if any(step.type in (None, "always", "branch_to", "skip_if_error") for step in steps)
    ]
    if certain:
        raise InvalidParamsError(
            f"Invalid input: missing required variable {', '.join(certain[:20])}."
        )
    warnings = [f"If {steps[0].id} runs, it needs {name}." for name, steps in lacking.items()]
    texts = [entry.prompt.text for entry in entries.values()]
    if unused := [n for n in run.variables if n not in read and all(n not in t for t in texts)]:
        warnings.append(f"No step has a variable named {', '.join(unused):.200}.")
    return warnings
