"""A scriptable model on loopback that speaks Anthropic's and OpenAI's APIs.

    fake_model.script("first reply", Answer(status=429), {"json": "reply"})   # in order, then:
    fake_model.respond = lambda request: request.text.upper()

Outside pytest: `with FakeModel(delay=0.05) as model: Settings(environ=model.environ())`.
There, put `tests/` on `sys.path` and import `fakes.model`: textstat installs a package `tests`.
"""

import json
import re
import threading
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

KEY = "dummy-model-key"
_PATHS = re.compile(
    r"/v1/messages|(/openai)?/v1/chat/completions"
    r"|/openai/deployments/[^/?]+/chat/completions\?api-version=[\w-]+"
    r"|/model/[^/]+/invoke"
    r"|/v1/projects/[^/]+/locations/[^/]+/publishers/anthropic/models/[^/]+:rawPredict"
)
_ERROR_TYPES = {
    400: "invalid_request_error",
    401: "authentication_error",
    404: "not_found_error",
    429: "rate_limit_error",
    529: "overloaded_error",
}
_FINISH_REASONS = {"end_turn": "stop", "max_tokens": "length", "refusal": "content_filter"}


@dataclass
class Answer:
    text: str = ""
    """The reply, or with an error status its message."""
    stop_reason: str = "end_turn"
    """In Anthropic's words: end_turn, max_tokens or refusal."""
    status: int = 200
    headers: dict = field(default_factory=lambda: {"retry-after": "0"})
    delay: float = 0.0
    input_tokens: int = 100
    output_tokens: int = 20
    raw: bytes | None = None
    """A whole body to send instead."""
    hang_up: bool = False
    calls: dict = field(default_factory=dict)
    """The arguments of each tool that the model calls."""


@dataclass
class Request:
    path: str
    headers: dict
    body: dict

    @property
    def api(self):
        return "openai" if "/chat/completions" in self.path else "anthropic"

    @property
    def system(self):
        inline = [m["content"] for m in self.body["messages"] if m["role"] == "system"]
        return self.body.get("system") or "\n\n".join(inline)

    @property
    def messages(self):
        return [message for message in self.body["messages"] if message["role"] != "system"]

    @property
    def text(self):
        """Every message but the system's."""
        return "\n\n".join(_text(message["content"]) for message in self.messages)

    @property
    def schema(self):
        if self.api == "openai":
            return self.body.get("response_format", {}).get("json_schema", {}).get("schema")
        return self.body.get("output_config", {}).get("format", {}).get("schema")


def _text(content):
    return content if isinstance(content, str) else "\n".join(p.get("text", "") for p in content)


def fitting(schema, score=0.8):
    """A value that fits a schema, such as the judge's: every number is `score`."""
    if "enum" in schema:
        return schema["enum"][0]
    if schema["type"] == "object":
        return {name: fitting(child, score) for name, child in schema["properties"].items()}
    if schema["type"] == "array":
        return [fitting(schema["items"], score)]
    return {"string": "Said by the fake.", "boolean": True, "integer": 1}.get(schema["type"], score)


class FakeModel:
    def __init__(self, respond=None, *, delay=0.0):
        self.respond = respond or (lambda r: fitting(r.schema) if r.schema else "OK")
        """Takes a Request; gives text, JSON data or an Answer. Used when the script is empty."""
        self.delay = delay
        self.requests = []
        self.most_at_once = 0
        self._script = deque()
        self._in_flight = 0
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.model = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closed.set()
        self._server.shutdown()
        self._server.server_close()

    def script(self, *answers):
        """Queues answers, or functions of the request, for the next requests."""
        self._script.extend(answers)

    def environ(self, api="anthropic"):
        """The variables that point the product at this server."""
        if api == "openai":
            return {
                "LLM_MODEL": "openai:fake-model",
                "OPENAI_BASE_URL": f"{self.url}/v1",
                "OPENAI_API_KEY": KEY,
            }
        return {"ANTHROPIC_BASE_URL": self.url, "ANTHROPIC_API_KEY": KEY}

    def answer(self, request):
        with self._lock:
            self.requests.append(request)
            self._in_flight += 1
            self.most_at_once = max(self.most_at_once, self._in_flight)
            answer = self._script.popleft() if self._script else self.respond
        try:
            answer = answer(request) if callable(answer) else answer
            if not isinstance(answer, Answer):
                answer = Answer(answer if isinstance(answer, str) else json.dumps(answer))
            closed = self._closed.wait(self.delay + answer.delay)
            return Answer(hang_up=True) if closed else answer
        finally:
            with self._lock:
                self._in_flight -= 1


def _body(request, answer):
    if answer.status != 200:
        kind = _ERROR_TYPES.get(answer.status, "api_error")
        return {"type": "error", "error": {"type": kind, "message": answer.text or kind}}
    if request.api == "openai":
        message = {"role": "assistant", "content": answer.text}
        if answer.calls:
            message["content"] = answer.text or None
            message["tool_calls"] = [
                {
                    "id": name,
                    "type": "function",
                    "function": {"name": name, "arguments": json.dumps(given)},
                }
                for name, given in answer.calls.items()
            ]
        finish = _FINISH_REASONS[answer.stop_reason]
        return {
            "object": "chat.completion",
            "model": request.body["model"],
            "choices": [{"index": 0, "message": message, "finish_reason": finish}],
            "usage": {
                "prompt_tokens": answer.input_tokens,
                "completion_tokens": answer.output_tokens,
            },
        }
    return {
        "id": "msg_fake",
        "type": "message",
        "role": "assistant",
        "model": request.body.get("model", "in-the-path"),
        "content": [
            {"type": "thinking", "thinking": "Not part of the reply.", "signature": "fake"},
            {"type": "text", "text": answer.text},
            *(
                {"type": "tool_use", "id": name, "name": name, "input": given}
                for name, given in answer.calls.items()
            ),
        ],
        "stop_reason": answer.stop_reason,
        "usage": {"input_tokens": answer.input_tokens, "output_tokens": answer.output_tokens},
    }


class _Server(ThreadingHTTPServer):
    request_queue_size = 256


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    wbufsize = -1

    def handle(self):
        # A client that timed out or was killed has left.
        with suppress(ConnectionError):
            super().handle()

    def finish(self):
        with suppress(ConnectionError):
            super().finish()

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["content-length"])))
        request = Request(self.path, {k.lower(): v for k, v in self.headers.items()}, body)
        known = _PATHS.fullmatch(self.path)
        answer = self.server.model.answer(request) if known else Answer(status=404)
        if answer.hang_up:
            self.close_connection = True
            return
        data = json.dumps(_body(request, answer)).encode() if answer.raw is None else answer.raw
        self.send_response(answer.status)
        headers = {"content-type": "application/json", "content-length": len(data)}
        for name, value in (headers | answer.headers).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *_):
        pass


@pytest.fixture
def fake_model(isolated, monkeypatch):
    """A running FakeModel that this test's environment names as its Anthropic model."""
    monkeypatch.setattr("prompt_optimizer.models.client._FIRST_WAIT", 0.01)
    with FakeModel() as model:
        for name, value in model.environ().items():
            monkeypatch.setenv(name, value)
        yield model
