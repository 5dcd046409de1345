"""Traces and scores in the forms that Langfuse takes."""

from __future__ import annotations

import json
import uuid
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any

from prompt_optimizer.registry.model import iso_time
from prompt_optimizer.registry.traces import Span, Trace
from prompt_optimizer.version import __version__

_OBSERVATION = "langfuse.observation"
_INTERNAL_SPAN = 1


def spans_body(traces: Iterable[Trace]) -> dict[str, Any]:
    """OTLP as JSON."""
    spans = [_span(trace, span) for trace in traces for span in trace.spans]
    scope = {"name": "prompt-optimizer", "version": __version__}
    resource = {"resource": {"attributes": []}, "scopeSpans": [{"scope": scope, "spans": spans}]}
    return {"resourceSpans": [resource]}


def score_events(traces: Iterable[Trace]) -> Iterator[dict[str, Any]]:
    """Ids and times are the same on every try, so a score sent twice is stored once."""
    for trace in traces:
        timestamp = iso_time(datetime.fromtimestamp(trace.spans[0].start_ns / 1e9, UTC))
        for index, score in enumerate(trace.scores):
            score_id = str(uuid.uuid5(uuid.UUID(trace.id), str(index)))
            body = {
                "id": score_id,
                "name": score.name,
                "value": score.value,
                "dataType": "NUMERIC",
                "comment": score.comment,
                "traceId": None if score.run_id else trace.id,
                "observationId": score.span_id,
                "datasetRunId": score.run_id,
            }
            yield {
                "id": score_id,
                "type": "score-create",
                "timestamp": timestamp,
                "body": {key: value for key, value in body.items() if value is not None},
            }


def _span(trace: Trace, span: Span) -> dict[str, Any]:
    is_root = span is trace.spans[0]
    attributes: dict[str, object] = {
        f"{_OBSERVATION}.type": "span",
        f"{_OBSERVATION}.input": _as_text(span.input),
        f"{_OBSERVATION}.output": _as_text(span.output),
        "langfuse.trace.name": trace.spans[0].name,
        "langfuse.trace.tags": trace.tags or None,
    }
    for key, value in span.metadata.items():
        attributes[f"{_OBSERVATION}.metadata.{key}"] = _as_text(value)
    if is_root and trace.prompt_version:
        # Langfuse links only a generation to a prompt's version.
        attributes[f"{_OBSERVATION}.type"] = "generation"
        attributes[f"{_OBSERVATION}.prompt.name"] = trace.prompt_name
        attributes[f"{_OBSERVATION}.prompt.version"] = trace.prompt_version
    attributes.update(span.attributes)
    parent = {} if is_root else {"parentSpanId": span.parent_id or trace.spans[0].id}
    return {
        "traceId": trace.id,
        "spanId": span.id,
        **parent,
        "name": span.name,
        "kind": _INTERNAL_SPAN,
        "startTimeUnixNano": str(span.start_ns),
        "endTimeUnixNano": str(span.start_ns + span.duration_ns),
        "attributes": [
            {"key": key, "value": _typed(value)}
            for key, value in attributes.items()
            if value is not None
        ],
    }


def _as_text(value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    return json.dumps(value, ensure_ascii=False)


def _typed(value: object) -> dict[str, object]:
    if isinstance(value, tuple):
        return {"arrayValue": {"values": [*map(_typed, value)]}}
    kinds = {bool: "boolValue", int: "intValue", float: "doubleValue"}
    return {kinds.get(type(value), "stringValue"): value}
