"""Replies kept on disk, one file each. A cache that fails only costs another call."""

from __future__ import annotations

import hashlib
import json
import os
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from prompt_optimizer.models.client import ModelClient, ModelReply, ModelRequest, Usage
from prompt_optimizer.settings import Settings

FORMAT_VERSION = 1


def cache_key(client: ModelClient, request: ModelRequest, variant: int = 0) -> str:
    """Covers everything that is sent but the key. `variant` tells deliberate repeats apart."""
    endpoint = client.endpoint
    asked: list[object] = [
        [endpoint.api, endpoint.address, endpoint.model, variant],
        [request.system, request.max_tokens, request.schema],
        [[message.role, message.content] for message in request.messages],
    ]
    # Added only where there are any, so that replies kept by 0.1.0 are still found.
    settings = request.settings
    if request.parameters or settings.response_format or settings.tools:
        asked.append([request.parameters, settings.response_format, settings.tools])
    if not all(message.is_plain for message in request.messages):
        asked.append([message.to_dict() for message in request.messages])
    return hashlib.sha256(json.dumps(asked, default=str).encode()).hexdigest()


def _is_answer(reply: ModelReply) -> bool:
    return reply.stop_reason == "refusal" or not (reply.is_empty or reply.ran_out_thinking)


@dataclass(frozen=True)
class ResponseCache:
    folder: Path | None
    """None keeps nothing."""

    @classmethod
    def from_settings(cls, settings: Settings) -> ResponseCache:
        return cls.in_home(settings) if settings.models.model_cache else cls(None)

    @classmethod
    def in_home(cls, settings: Settings) -> ResponseCache:
        return cls(settings.home_folder / "cache" / f"replies-v{FORMAT_VERSION}")

    def problem(self) -> str | None:
        """Why nothing can be kept, if that is so."""
        if self.folder is None:
            return None
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self.folder).close()
        except OSError as error:
            return error.strerror or str(error)
        return None

    def get(self, key: str) -> ModelReply | None:
        if self.folder is None:
            return None
        try:
            entry = json.loads((self.folder / key[:2] / f"{key}.json").read_bytes())
            if entry["version"] != FORMAT_VERSION or not isinstance(entry["text"], str):
                return None
            reply = ModelReply(
                text=entry["text"],
                calls_tools=entry.get("callsTools"),
                stop_reason=entry.get("stopReason", "finished"),
                usage=Usage(int(entry["inputTokens"]), int(entry["outputTokens"])),
                model=str(entry["model"]),
                latency=float(entry["latency"]),
                cached=True,
                reason=str(entry.get("reason", "")),
                fixes=tuple(entry.get("fixes", ())),
            )
            # 0.1.0 kept empty replies.
            return reply if _is_answer(reply) else None
        except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError):
            return None

    def put(self, key: str, reply: ModelReply) -> None:
        """Call it once the reply has proved worth keeping."""
        if self.folder is None or not _is_answer(reply):
            return
        entry = {
            "version": FORMAT_VERSION,
            "text": reply.text,
            "callsTools": reply.calls_tools,
            "stopReason": reply.stop_reason,
            "model": reply.model,
            "latency": reply.latency,
            "reason": reply.reason,
            "fixes": reply.fixes,
            **reply.usage.to_dict(),
        }
        folder = self.folder / key[:2]
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            # Renamed into place, so that neither a reader nor a crash meets half an entry.
            descriptor, temporary = tempfile.mkstemp(dir=folder, suffix=".tmp")
            try:
                with open(descriptor, "w", encoding="ascii") as file:
                    file.write(json.dumps(entry))
                os.replace(temporary, folder / f"{key}.json")
            except OSError:
                os.unlink(temporary)
