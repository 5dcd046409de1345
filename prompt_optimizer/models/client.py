"""One call to a language model, whichever API it speaks. `providers` makes a client."""

from __future__ import annotations

import json
import math
import re
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias
from urllib.parse import urlsplit

from prompt_optimizer.cancellation import stop_if_abandoned, unless_abandoned
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.model_settings import ModelSettings, is_function
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.records import Record
from prompt_optimizer.strings import without_reasoning

Body: TypeAlias = dict[str, Any]
Response: TypeAlias = tuple[int, Mapping[str, str], str]
"""Its status, headers and text."""
StopReason: TypeAlias = Literal["finished", "cut-off", "refusal"]
Cause: TypeAlias = Literal[
    "not-configured",
    "refusal",
    "cut-off",
    "unparseable",
    "empty",
    "unauthorized",
    "rate-limited",
    "overloaded",
    "server-error",
    "rejected",
    "time-out",
    "connection",
]
Fix: TypeAlias = Literal["limit-name", "continuation", "room"]
"""A change to a request that the model did not take as it was."""

_PASSING: tuple[Cause, ...] = ("rate-limited", "overloaded", "server-error", "connection")
_FIRST_WAIT = 0.5
_LONGEST_QUOTE = 300
_MOST_NAMED = 12
_THINKING_ROOM = 16_384
_LIMIT_NAMES = {"max_tokens": "max_completion_tokens", "max_completion_tokens": "max_tokens"}
_CONTINUE = (
    "Continue your last message from exactly where it stops. Reply with the continuation alone."
)
_REFUSES_PREFILL = re.compile(r"(?i)prefill|(?:end with|last|final)\b.{0,40}\b(?:user|assistant)")
# OpenAI's type, Anthropic's type and code, and the two that Anthropic gives in words alone.
_QUOTA_SPENT = re.compile(
    r"insufficient_quota|billing_error|spend_limit_|credit balance is too low"
    r"|reached your specified.{0,20} usage limits"
)
# With status 400: from Bedrock, and from gateways.
_UNKNOWN_MODEL = re.compile(
    r"(?i)model_not_found|model identifier is invalid|(?:invalid|unknown|not a valid)[ _]model\b"
)


@dataclass(frozen=True, slots=True)
class Usage(Record):
    input_tokens: int = 0
    output_tokens: int = 0

    @property
    def in_words(self) -> str:
        return f"{self.input_tokens:,} tokens in, {self.output_tokens:,} out"

    def __add__(self, other: Usage) -> Usage:
        return Usage(
            self.input_tokens + other.input_tokens, self.output_tokens + other.output_tokens
        )


@dataclass(frozen=True, kw_only=True)
class ModelRequest:
    messages: Sequence[Message]
    """Sent as they are: a caller that quotes a user's prompt masks its secrets first."""
    system: str = ""
    max_tokens: int = 8192
    is_limit_firm: bool = False
    """Whether thinking counts against `max_tokens`. If not, a model that needs it gets room."""
    schema: Mapping[str, Any] | None = None
    """JSON Schema for the reply, with closed objects and no optional property.

    Some servers ignore it, so the caller still checks the text.
    """
    settings: ModelSettings = field(default_factory=ModelSettings)
    """A prompt's own. Its model and `max_tokens` were weighed when the request was made."""

    @property
    def functions(self) -> list[Body]:
        return [tool for tool in self.settings.tools if is_function(tool)]

    @property
    def parameters(self) -> Body:
        return {k: v for k, v in self.settings.parameters.items() if k != "max_tokens"}


@dataclass(frozen=True, kw_only=True)
class ModelReply:
    text: str
    """What the model wrote, and then the tools that it called, as JSON."""
    stop_reason: StopReason
    usage: Usage
    model: str
    latency: float = 0.0
    """Seconds that the answered attempt took."""
    cached: bool = False
    """True from the cache; `usage` and `latency` are then those of the first call."""
    thinking_tokens: int | None = None
    """Those among the output tokens, if the service says."""
    reason: str = ""
    """The service's own, for a refusal."""
    fixes: tuple[Fix, ...] = ()
    calls_tools: bool | None = None
    """None for a reply that was cached before this was kept."""

    @property
    def is_empty(self) -> bool:
        return not without_reasoning(self.text).strip()

    @property
    def ran_out_thinking(self) -> bool:
        return self.stop_reason == "cut-off" and (self.is_empty or bool(self.thinking_tokens))

    @property
    def calls(self) -> list[dict[str, Any]]:
        """The tools that it called, and not any that its text merely spells out."""
        last = self.text.rpartition("\n")[2]
        if self.calls_tools is not False and last.startswith('[{"name": '):
            with suppress(ValueError, RecursionError, AttributeError):
                calls: list[dict[str, Any]] = json.loads(last)
                return calls * all(call.keys() == {"name", "arguments"} for call in calls)
        return []


class ModelError(PromptOptimizerError):
    """A call that gave no usable reply. `reply` holds what came of a refusal or a cut-off."""

    code = "MODEL_ERROR"
    title = "Model call failed"

    def __init__(
        self,
        cause: Cause,
        message: str,
        *,
        reply: ModelReply | None = None,
        retry_after: float | None = None,
        is_lasting: bool = False,
    ) -> None:
        super().__init__(message)
        self.cause = cause
        self.reply = reply
        self.retry_after = retry_after
        self.is_lasting = is_lasting
        """Every other request would fail alike: a spent quota, an unknown model, a wrong key."""

    @property
    def usage(self) -> Usage:
        """The tokens that were paid for all the same."""
        return self.reply.usage if self.reply else Usage()


@dataclass(frozen=True, kw_only=True)
class Endpoint:
    provider: str
    api: Literal["anthropic", "openai"]
    model: str
    address: str = field(repr=False)
    key: str | None = field(repr=False)
    options: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    """Arguments of the SDK's client for a cloud: its region, its project, its access key."""
    address_variable: str
    key_variable: str
    timeout: float
    warnings: tuple[str, ...] = ()

    @property
    def host(self) -> str:
        """For messages: an address may carry a password."""
        return urlsplit(self.address).netloc.rpartition("@")[2]


class ModelClient(ABC):
    """Safe to share between threads. Its HTTP library loads on the first call."""

    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self.model = endpoint.model
        self.warnings = endpoint.warnings
        """What to tell the user about the choice of model."""
        self._post: Callable[[Body], Response] | None = None
        self._fixes: frozenset[Fix] = frozenset()
        self._opening = threading.Lock()
        self._connect_timeout = min(endpoint.timeout, 10.0)

    @abstractmethod
    def _open(self) -> Callable[[Body], Response]:
        """A function that makes exactly one HTTP request."""

    @abstractmethod
    def _body(self, request: ModelRequest, lacking: list[str]) -> Body:
        """The request in the API's dialect. Adds to `lacking` what the API has no place for."""

    @abstractmethod
    def _read(self, body: Any) -> ModelReply:
        """The reply in a JSON body. A body of another shape may raise whatever it causes."""

    def omissions(self, request: ModelRequest) -> list[str]:
        """Warnings of what would be left out. Raises InvalidParamsError if that is content."""
        lacking: list[str] = []
        self._body(request, lacking)
        tools = [_tool_name(tool) for tool in request.settings.tools if not is_function(tool)]
        api = "Anthropic's" if self.endpoint.api == "anthropic" else "OpenAI's"
        reasons = {
            f"{api} API has no place for it": lacking,
            "it is malformed, unknown or not for a prompt to choose": request.settings.unusable,
            "only a tool that is defined as a function can be": tools,
        }
        return [f"Not sent, as {why}: {_listed(names)}." for why, names in reasons.items() if names]

    def complete(
        self,
        request: ModelRequest,
        *,
        retries: int = 2,
        before_attempt: Callable[[], object] = lambda: None,
        retry_rate_limits: bool = True,
    ) -> ModelReply:
        """A finished reply, or ModelError: also for a refusal, a cut-off and an empty reply.

        429, 5xx and a failed connection are tried `retries` more times. `before_attempt` runs
        before every HTTP request, and may raise to keep a budget.
        """
        from prompt_optimizer.retries import RetryPolicy

        policy = RetryPolicy(attempts=retries + 1, first_wait=_FIRST_WAIT)

        def may_pass(error: BaseException) -> bool:
            if not isinstance(error, ModelError) or error.is_lasting:
                return False
            return retry_rate_limits if error.cause == "rate-limited" else error.cause in _PASSING

        def send(fixes: frozenset[Fix]) -> ModelReply:
            body = self._fixed_body(request, fixes)

            def attempt() -> ModelReply:
                stop_if_abandoned()
                before_attempt()
                return unless_abandoned(lambda: self._send(body))

            try:
                reply = policy.call(attempt, may_pass=may_pass)
            except ModelError as error:
                if (fix := _fix_for(error, request)) is None or fix in fixes:
                    raise
                return send(fixes | {fix})
            # What worked is used from the start next time.
            self._fixes |= fixes
            return replace(reply, fixes=tuple(sorted(fixes)))

        unfit = {"room": request.is_limit_firm, "continuation": not _is_prefilled(request)}
        reply = send(frozenset(fix for fix in self._fixes if not unfit.get(fix)))
        if reply.ran_out_thinking and not (request.is_limit_firm or "room" in reply.fixes):
            try:
                roomy = send(frozenset((*reply.fixes, "room")))
            except ModelError as error:
                if error.cause != "rejected":
                    raise
            else:
                return self.finished(_held_to_limit(roomy, request, reply.usage), request)
        return self.finished(_held_to_limit(reply, request, Usage()), request)

    def finished(self, reply: ModelReply, request: ModelRequest) -> ModelReply:
        """The reply, or ModelError if it is a refusal, was cut off or is empty."""
        if reply.stop_reason == "refusal":
            said = f": {words}" if (words := self._quote(reply.reason or reply.text)) else ""
            message = f"{self.model} refused the request (refusal){said}."
            raise ModelError("refusal", message, reply=reply)
        if reply.stop_reason == "cut-off":
            message = (
                f"The reply of {self.model} was cut off at its context window or at max_tokens "
                f"({request.max_tokens:,})."
            )
            if reply.ran_out_thinking and request.is_limit_firm:
                message += " A model's thinking counts against that limit: raise it."
            raise ModelError("cut-off", message, reply=reply)
        if reply.is_empty:
            message = f"The reply of {self.model} is empty: no text and no tool call."
            raise ModelError("empty", message, reply=reply)
        return reply

    def notes(self, reply: ModelReply) -> list[str]:
        """Warnings of where the request that was answered differs from the one asked for."""
        told: dict[Fix, str] = {
            "continuation": "takes no final assistant turn, so a user's turn after it asks the "
            "model to continue. An application that sends the prompt as it is gets an error",
            "room": f"ran out of tokens while thinking, so it gets {_THINKING_ROOM:,} more than "
            "max_tokens. To hold it to a limit, give --max-tokens",
        }
        return [f"{self.model} {told[fix]}." for fix in reply.fixes if fix in told]

    def _fixed_body(self, request: ModelRequest, fixes: frozenset[Fix]) -> Body:
        if "continuation" in fixes:
            request = replace(request, messages=[*request.messages, Message("user", _CONTINUE)])
        if "room" in fixes:
            request = replace(request, max_tokens=request.max_tokens + _THINKING_ROOM)
        body = self._body(request, [])
        if "limit-name" in fixes and self.endpoint.api == "openai":
            return {_LIMIT_NAMES.get(name, name): value for name, value in body.items()}
        return body

    def _send(self, body: Body) -> ModelReply:
        with self._opening:
            if self._post is None:
                try:
                    self._post = self._open()
                except (ImportError, OSError, ValueError) as error:
                    # A proxy or certificate variable that the HTTP library cannot use.
                    raise self._unreachable(error) from None
        started = time.perf_counter()
        status, headers, text = self._post(body)
        latency = time.perf_counter() - started
        if status >= 300:
            raise self._refused(status, headers, text)
        try:
            data = json.loads(text)
            if data.get("error"):
                # A router has sent its status before the model behind it fails.
                code: Any = data["error"].get("code") if isinstance(data["error"], dict) else None
                raise self._refused(int(code) if code in range(400, 600) else 502, headers, text)
            return replace(self._read(data), latency=latency)
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            raise ModelError(
                "unparseable",
                f"{self.endpoint.host} sent an unparseable reply: {self._quote(text)!r}. "
                f"Check {self.endpoint.address_variable}.",
            ) from None

    def _quote(self, text: object) -> str:
        """A service's words, short and without keys."""
        quoted = str(text)[: _LONGEST_QUOTE * 20]
        signing = (
            value for name, value in self.endpoint.options if name.endswith(("key", "token"))
        )
        for key in (self.endpoint.key or "", *signing):
            quoted = quoted.replace(key, "[hidden]") if len(key) >= 6 else quoted
        return " ".join(mask_secrets(quoted).split())[:_LONGEST_QUOTE].rstrip(".")

    def _timed_out(self) -> ModelError:
        return ModelError(
            "time-out",
            f"The call to {self.endpoint.host} timed out (time-out: {self.endpoint.timeout:g} s). "
            "To wait longer, raise PROMPT_OPTIMIZER_MODEL_TIMEOUT.",
        )

    def _unreachable(self, error: BaseException) -> ModelError:
        return ModelError(
            "connection",
            f"The connection to {self.endpoint.host} failed: {self._quote(error)}. "
            f"Check the network and {self.endpoint.address_variable}.",
        )

    def _refused(self, status: int, headers: Mapping[str, str], body: str) -> ModelError:
        from prompt_optimizer.retries import retry_after

        wait = retry_after(headers)
        later = f"Try again in {math.ceil(wait)} s." if wait else "Try again later."
        cause: Cause
        is_spent = status == 402 or bool(_QUOTA_SPENT.search(body))
        is_unknown = status == 404 or (status == 400 and bool(_UNKNOWN_MODEL.search(body)))
        if is_spent:
            cause = "rate-limited" if status == 429 else "rejected"
            what, fix, wait = "quota spent", "Add credit, or raise the account's limit.", 0
        elif status == 400 and '"content_filter"' in body:
            cause, what, fix = "refusal", "refusal by its content filter", ""
        elif status in (401, 403):
            cause, what, fix = "unauthorized", "key refused", f"Check {self.endpoint.key_variable}."
        elif status == 429:
            cause, what, fix = "rate-limited", "rate limit", later
        elif status in (503, 529):
            cause, what, fix = "overloaded", "overloaded", later
        elif status >= 500 or status == 408:
            cause, what, fix = "server-error", "server error", later
        else:
            cause, what = "rejected", "no such model" if is_unknown else "request rejected"
            variable = self.endpoint.address_variable
            fix = f"Check the model ({self.model}), its settings and {variable}."
        said = f": {words}" if (words := self._quote(_error_text(body))) else ""
        message = f"{self.endpoint.host} answered {status} ({what}){said}. {fix}".rstrip()
        is_lasting = is_spent or is_unknown or status == 401
        return ModelError(cause, message, retry_after=wait or None, is_lasting=is_lasting)


def reply_text(text: str, calls: Sequence[tuple[str, object]]) -> str:
    """`calls` holds the name and the arguments of each tool that was called."""
    if not calls:
        return text
    listed = json.dumps([{"name": n, "arguments": given} for n, given in calls], ensure_ascii=False)
    return f"{text}\n\n{listed}" if text.strip() else listed


def backoff(failures: int) -> float:
    """The seconds to wait after so many in a row, when the service does not say."""
    return float(_FIRST_WAIT * 2 ** (failures - 1))


def _is_prefilled(request: ModelRequest) -> bool:
    return bool(request.messages) and request.messages[-1].role in ("assistant", "model")


def _fix_for(error: ModelError, request: ModelRequest) -> Fix | None:
    """Models change faster than a list of them could, so the service's refusal decides."""
    if error.cause != "rejected" or error.is_lasting:
        return None
    if "max_completion_tokens" in error.message:
        return "limit-name"
    if _is_prefilled(request) and _REFUSES_PREFILL.search(error.message):
        return "continuation"
    return None


def _held_to_limit(reply: ModelReply, request: ModelRequest, wasted: Usage) -> ModelReply:
    """The room is for thinking: an answer that is longer than the limit is still cut off."""
    if "room" in reply.fixes and reply.thinking_tokens is not None:
        is_long = reply.usage.output_tokens - reply.thinking_tokens > request.max_tokens
        reply = replace(reply, stop_reason="cut-off") if is_long else reply
    return replace(reply, usage=reply.usage + wasted)


def _tool_name(tool: object) -> str:
    if isinstance(tool, dict):
        return str(tool.get("name") or tool.get("type") or next(iter(tool), "{}"))
    return str(tool)


def _listed(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(" ".join(mask_secrets(name).split())[:60] for name in distinct[:_MOST_NAMED])
    return f"{shown} and {more:,} more" if (more := len(distinct[_MOST_NAMED:])) else shown


def _error_text(body: str) -> object:
    try:
        data = json.loads(body)
        # Google wraps its error in a list, and Bedrock gives a message alone.
        data = data[0] if isinstance(data, list) else data
        error = data.get("error", data)
        return error["message"] if isinstance(error, dict) else error
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return body
