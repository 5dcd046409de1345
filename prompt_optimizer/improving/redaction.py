"""Standing in for a prompt's secrets while a model has it, and putting them back afterwards."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import count

from prompt_optimizer.improving.draft import Draft
from prompt_optimizer.prompt.model import Message, Prompt
from prompt_optimizer.settings import Settings, all_settings


class Redaction:
    """The same prompt always gets the same stand-ins, so a later call can restore them."""

    def __init__(self, draft: Draft, settings: Settings) -> None:
        found = [draft.text_of(secret).strip() for secret in draft.document.secrets]
        keys = (
            values.get(name, "").strip()
            for setting in all_settings()
            for name in (setting.env if setting.secret else ())
            for values in (settings.environ, settings.dotenv)
        )
        found += (key for key in keys if len(key) >= 6 and key in draft.source)
        taken = set(re.findall(r"\[REDACTED-\d+\]", draft.source))
        free = (mark for n in count(1) if (mark := f"[REDACTED-{n}]") not in taken)
        self._stand_ins = dict(zip(dict.fromkeys(found), free, strict=False))

    def hide(self, prompt: Prompt) -> Prompt:
        return _replaced(prompt, self._stand_ins)

    def restore(self, prompt: Prompt) -> Prompt:
        return _replaced(prompt, {mark: secret for secret, mark in self._stand_ins.items()})


def _replaced(prompt: Prompt, replacements: Mapping[str, str]) -> Prompt:
    if not replacements:
        return prompt
    anything = re.compile("|".join(map(re.escape, sorted(replacements, key=len, reverse=True))))
    messages = (
        Message(message.role, anything.sub(lambda found: replacements[found[0]], message.content))
        for message in prompt.messages
    )
    return replace(prompt, messages=tuple(messages))
