"""The ASGI application."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from http import HTTPStatus
from itertools import groupby
from urllib.parse import quote

import anyio
from mcp.server.streamable_http_manager import StreamableHTTPASGIApp, StreamableHTTPSessionManager
from starlette import routing
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.library.library import Library
from prompt_optimizer.server.http.events import EventStream
from prompt_optimizer.server.http.guards import guards
from prompt_optimizer.server.http.health import HealthCheck
from prompt_optimizer.server.http.openapi import openapi_document
from prompt_optimizer.server.http.options import HttpOptions
from prompt_optimizer.server.http.replies import error_response, failure_response, json_response
from prompt_optimizer.server.http.routes import ROUTES, Asked, Route
from prompt_optimizer.server.mcp_server import PromptServer
from prompt_optimizer.server.tool import unexpected, validated


def build_app(server: PromptServer, options: HttpOptions) -> Starlette:
    # The guards check Host, Origin and size for every route, so the SDK's own checks stay off.
    sessions = StreamableHTTPSessionManager(server, max_request_body_size=options.max_body_bytes)
    events = EventStream(server, options.heartbeat_seconds)
    document = openapi_document(options)

    async def openapi(request: Request) -> Response:
        return json_response(document)

    routes = [
        routing.Route("/mcp", StreamableHTTPASGIApp(sessions)),
        routing.Route("/health", HealthCheck(server.library, options).answer),
        routing.Route("/openapi.json", openapi),
        routing.Route(options.events_path, events, methods=["GET"]),
    ]
    for path, sharing in groupby(ROUTES, lambda route: route.path):
        methods = {route.method: route for route in sharing}
        endpoint = _endpoint(server.library, methods)
        # An id may hold slashes.
        routes.append(routing.Route(path.replace("{id}", "{id:path}"), endpoint, methods=methods))
    return Starlette(
        routes=routes,
        middleware=guards(options),
        exception_handlers={HTTPException: _no_such_route},
        lifespan=lambda app: sessions.run(),
    )


def _endpoint(
    library: Library, methods: dict[str, Route]
) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        route = methods["GET" if request.method == "HEAD" else request.method]
        return await anyio.to_thread.run_sync(
            _answer, library, route, request, await request.body()
        )

    return endpoint


def _answer(library: Library, route: Route, request: Request, data: bytes) -> Response:
    try:
        body = validated(route.body, _parsed(data)) if route.body else None
        id = request.path_params.get("id", "")
        result = route.answer(Asked(library, id, request.query_params, body))
    except PromptOptimizerError as error:
        failure = error
    except Exception as error:
        failure = unexpected(f"{route.method} {route.path}", error, library.settings)
    else:
        is_new = route.status == HTTPStatus.CREATED
        headers = {"location": f"{route.path}/{quote(result['id'])}"} if is_new else None
        return json_response(result, route.status, headers)
    return failure_response(failure, library.settings, request.path_params)


def _parsed(data: bytes) -> object:
    try:
        body = load_json(data.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise InvalidParamsError("The body is not UTF-8. Send JSON in UTF-8.") from None
    except FileError as error:
        raise InvalidParamsError(error.in_file("The body").message) from None
    if not isinstance(body, dict):
        raise InvalidParamsError("The body must be a JSON object.")
    return body


async def _no_such_route(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    status = HTTPStatus(error.status_code)
    message = f"There is no such {request.method} route. /openapi.json lists the routes."
    return error_response(status, status.name, message, None, error.headers)
