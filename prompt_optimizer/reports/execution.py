"""A chain's state in words, for a calling model and for a terminal."""

from __future__ import annotations

import json

from prompt_optimizer.chains.results import Execution, StepReport
from prompt_optimizer.chains.runs import Decision


def reply_text(execution: Execution) -> str:
    """For a prompt or template, exactly its text."""
    if execution.status == "rendered":
        return execution.text or ""
    steps = execution.steps or ()
    run = f"{execution.id} (session {execution.session_id})"
    if execution.status == "waiting":
        number, step = next((n, s) for n, s in enumerate(steps, 1) if s.id == execution.step_id)
        attempt = f", attempt {step.attempts + 1}" if step.attempts else ""
        heading = f"{run}, step {number} of {len(steps)}{attempt}: {step.name}"
        parts = [f"{heading}\n{execution.instructions}", execution.text or ""]
    else:
        parts = ["\n".join([f"{run} {execution.status}.", *map(step_line, steps)])]
        parts += [execution.result or execution.error or ""]
    if recovery := execution.recovery:
        parts.append(
            "Call prompt_engine with one of these as chain_uri.\n"
            f"Resume, trying the step again: {recovery.resume_uri}\n"
            f"Go on without it: {recovery.continue_uri}\n"
            f"Restart: {recovery.restart_uri}"
        )
    if execution.decisions:
        parts.insert(1, "\n".join(["Decisions:", *map(decision_line, execution.decisions)]))
    return "\n\n".join(filter(None, parts))


def step_line(step: StepReport) -> str:
    attempts = f" after {step.attempts} attempts" if step.attempts > 1 else ""
    reason = f". {step.reason:.200}" if step.reason and step.status == "skipped" else ""
    return f"- {step.id}: {step.status}{attempts}{reason}"


def decision_line(decision: Decision) -> str:
    line = f"- {decision.step} ({decision.type}): {decision.outcome}. {decision.reason}"
    values = (
        f"\n    {source} = {json.dumps(value, ensure_ascii=False)}"
        for source, value in (decision.values or {}).items()
    )
    return line + (f" {decision.expression}" if decision.expression else "") + "".join(values)
