"""Showing a model text that it must treat as data."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping

from prompt_optimizer.decoding import sendable
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.settings import Settings


def safe_to_send(text: str, settings: Settings) -> str:
    """The text without configured keys, other secrets or lone surrogates."""
    return sendable(mask_secrets(settings.hide_keys(text)))


def tagged(texts: Mapping[str, str]) -> str:
    """Each text in a tag of its name that no text can close."""
    # Made from the text and not at random, so that the same text is the same request.
    mark = hashlib.sha256(sendable("".join(texts.values())).encode()).hexdigest()[:12]
    return "\n\n".join(f"<{name}-{mark}>\n{text}\n</{name}-{mark}>" for name, text in texts.items())
