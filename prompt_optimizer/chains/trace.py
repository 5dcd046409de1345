"""A finished run as one trace, with a span for each step that ran."""

from __future__ import annotations

import json
from typing import Any

from prompt_optimizer.chains.runs import Run, Visit
from prompt_optimizer.chains.steps import without_version
from prompt_optimizer.registry.traces import Span, Trace, masked_data, masked_text
from prompt_optimizer.settings import Settings

CHAIN_RUN = "chain-run"


def trace_of(run: Run, settings: Settings) -> Trace:
    def safe(value: object) -> Any:
        return masked_data(value, lambda text: masked_text(text, settings))

    def span_id(number: int) -> str:
        # The same on every try, so that a trace that is sent twice has no span twice.
        return f"{run.trace_id[:10]}{number + 1:06x}"

    def span(number: int, visit: Visit) -> Span:
        step = run.chain.steps[run.chain.positions[visit.step_id]]
        facts = {
            "stepName": step.name,
            "promptId": step.prompt_id,
            "promptVersion": visit.prompt_version,
            "status": visit.status,
            "attempts": visit.attempts,
            "framework": visit.framework,
            "model": visit.model,
            "error": visit.reason,
            "inputTokens": visit.input_tokens or None,
            "outputTokens": visit.output_tokens or None,
        }
        return Span(
            name=safe(step.id),
            id=span_id(number),
            parent_id=span_id(0),
            input=safe([message.to_dict() for message in visit.prompt]),
            output=safe(visit.result),
            metadata=safe({key: value for key, value in facts.items() if value is not None}),
            start_ns=visit.start_ns,
            duration_ns=max(0, visit.end_ns - visit.start_ns),
            attributes={"langfuse.observation.level": "ERROR"} if visit.status == "failed" else {},
        )

    ran = [visit for visit in run.visits if visit.status != "skipped"]
    skipped = [id for id, visit in run.outcomes.items() if visit.status == "skipped"]
    last = run.last("completed")
    root = Span(
        name=CHAIN_RUN,
        id=span_id(0),
        # As JSON, a value stands beside its name, by which a password is recognised.
        input=safe(json.dumps(run.variables, ensure_ascii=False)),
        output=safe(last.result if last else None),
        metadata=safe({"chainId": run.chain_id, "sessionId": run.id, "skipped": skipped}),
        start_ns=run.start_ns,
        duration_ns=max(0, run.visits[-1].end_ns - run.start_ns),
    )
    return Trace(
        id=run.trace_id,
        spans=(root, *(span(number, visit) for number, visit in enumerate(ran, 1))),
        tags=("prompt-optimizer", "chain"),
        prompt_name=without_version(run.chain_id),
        prompt_version=run.chain_version,
    )
