"""JSON responses, and the one shape of an error."""

from __future__ import annotations

import json
from collections.abc import Mapping

from starlette.responses import Response

from prompt_optimizer.errors import (
    EvaluationError,
    InvalidParamsError,
    LangfuseError,
    NotFoundError,
    PromptOptimizerError,
)
from prompt_optimizer.library.errors import ReadOnlyError
from prompt_optimizer.registry.errors import ConflictError
from prompt_optimizer.server.tool import safe_message
from prompt_optimizer.settings import Settings

_STATUSES = (
    (NotFoundError, 404),
    (ConflictError, 409),
    (ReadOnlyError, 409),
    (InvalidParamsError, 400),
    (LangfuseError, 502),
    (EvaluationError, 502),
)


def json_response(
    body: object, status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    safety = {"x-content-type-options": "nosniff", "cache-control": "no-store"}
    text = json.dumps(body, separators=(",", ":"))
    return Response(text, status, {**safety, **(headers or {})}, "application/json")


def error_response(
    status: int,
    code: str,
    message: str,
    details: Mapping[str, object] | None = None,
    headers: Mapping[str, str] | None = None,
) -> Response:
    body = {"error": True, "message": message, "code": code}
    return json_response(body | ({"details": details} if details else {}), status, headers)


def failure_response(
    error: PromptOptimizerError, settings: Settings, details: Mapping[str, object]
) -> Response:
    status = next((status for kind, status in _STATUSES if isinstance(error, kind)), 500)
    return error_response(status, error.code, safe_message(error, settings), details)
