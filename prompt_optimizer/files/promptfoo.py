"""The prompts and providers of a promptfoo config. `trials` reads its tests."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.chat import chat_in
from prompt_optimizer.files.conventions import format_of, suffix_of
from prompt_optimizer.files.errors import FileError, MalformedError, faults_at
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.files.linked import PREFIX, LinkedFiles, is_file_reference
from prompt_optimizer.files.tables import load_table
from prompt_optimizer.files.yaml_data import load_yaml
from prompt_optimizer.prompt.model import Message, Prompt, as_prompt
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.strings import clipped
from prompt_optimizer.unsupported import Skips, UnsupportedError

FORMAT = "promptfoo"
"""Marks a prompt as one to fill in as promptfoo does."""
USUAL_NAMES = tuple(f"promptfooconfig.{suffix}" for suffix in ("yaml", "yml", "json"))

_PATH = re.compile(r"[^\s{]\S*\.(?:txt|md|j2|jsonl?|ya?ml|csv|py|[cm]?[jt]s)(?::[\w.]+)?")
_SERVICE = re.compile(r"(?:langfuse|portkey|helicone)://\S+")
_SEPARATOR = re.compile(r"(?m)^[ \t]*---[ \t]*\r?$")
_NO_MODEL = re.compile(
    r"(?:file|https?|wss?|websocket|exec|python|golang|ruby|package|browser|mcp|webhook|promptfoo"
    r"|sequence|manual-input)(?::|\Z)"
    r"|[\w-]+:(?:embeddings?|image|video|audio|realtime|live|transcription|moderation|assistant"
    r"|agents?|kb)(?::|\Z)"
)
_CHAT_API = re.compile(r"^([\w-]+):(?:chat|messages|converse|completion|responses):")
_LONGEST_LABEL = 60


@dataclass(frozen=True)
class Provider:
    label: str
    model: str
    """As a prompt would name it, so it chooses no address and no key."""
    parameters: Mapping[str, Any]
    prompts: list[Any] | None
    """The labels of the prompts that it runs, if not all."""

    def runs(self, prompt: Prompt) -> bool:
        named = (prompt.name, prompt.name.rpartition("#")[0])
        return self.prompts is None or any(
            str(label).removeprefix(PREFIX) in named for label in self.prompts
        )


@dataclass(frozen=True)
class PromptfooConfig:
    path: str
    fields: Mapping[str, Any]
    files: LinkedFiles

    @classmethod
    def at(cls, path: str) -> PromptfooConfig | None:
        """None if the file is something else."""
        if not os.path.isfile(path):
            return None
        is_named = "promptfooconfig" in os.path.basename(path).lower()
        if is_named and re.search(r"\.[cm]?[jt]s\Z", path):
            raise MalformedError("It is code, which is never run. Write it as YAML.", path=path)
        if format_of(path) not in ("yaml", "json"):
            return None
        files = LinkedFiles(Path(path).parent, spans_project=True)
        try:
            fields = files.data(path)
        except FileError:
            if is_named:
                raise
            return None
        keys = set(fields) if isinstance(fields, dict) else set()
        has_tests = bool(keys & {"tests", "scenarios", "defaultTest"})
        has_runs = bool(keys & {"prompts", "providers", "targets"})
        is_config = "messages" not in keys and has_runs + has_tests + is_named >= 2
        return cls(path, fields, files) if is_config else None

    def prompts(self, skips: Skips) -> list[Prompt]:
        listed = self.fields.get("prompts") or "{{prompt}}"
        if isinstance(listed, dict):
            listed = [{"id": path, "label": label} for path, label in listed.items()]
        prompts: list[Prompt] = []
        with faults_at(self.path):
            for item in listed if isinstance(listed, list) else [listed]:
                with skips.attempt("prompt"):
                    prompts += self._prompts(item if isinstance(item, dict) else {"raw": item})
        names = distinct([prompt.name for prompt in prompts])
        return [each.with_origin(name=name) for each, name in zip(prompts, names, strict=True)]

    def providers(self, skips: Skips) -> list[Provider]:
        listed = self.fields.get("providers") or self.fields.get("targets") or []
        providers = []
        with faults_at(self.path):
            for item in listed if isinstance(listed, list) else [listed]:
                is_data = is_file_reference(item) and format_of(item) in ("yaml", "json")
                for each in self.files.listed(item) if is_data else [item]:
                    with skips.attempt("provider"):
                        providers.append(self._provider(each))
        return providers

    def _prompts(self, item: Mapping[str, Any]) -> Iterator[Prompt]:
        raw, label = item.get("raw") or item.get("id"), item.get("label")
        if not isinstance(raw, str) or not item.keys().isdisjoint(("content", "function")):
            raise UnsupportedError(
                "prompt without raw text",
                f"The prompt {item!r:.80} is not supported. Give text, or raw or id with a label.",
            )
        config = self._linked(item.get("config") or {})
        if not (is_file_reference(raw) or _PATH.fullmatch(raw) or _SERVICE.fullmatch(raw)):
            yield _prompt(raw, label or raw, config)
            return
        paths = self.files.paths(raw)
        texts = [(path, text) for path in paths for text in self._texts(path)]
        counts, seen = Counter(path for path, _ in texts), Counter[str]()
        for path, text in texts:
            seen[path] += 1
            name = label if label and len(paths) == 1 else os.path.relpath(path, self.files.folder)
            yield _prompt(text, f"{name}#{seen[path]}" if counts[path] > 1 else name, config)

    def _texts(self, path: str) -> list[str]:
        text, kind = self.files.text(path), format_of(path)
        if suffix_of(path) == ".txt":
            texts = [part.strip() for part in _SEPARATOR.split(text)]
        elif kind == "csv" and "," in text:
            rows = load_table(text, "prompt".__eq__).rows
            texts = [str(row.cells.get("prompt", "")).strip() for row in rows]
        elif kind in ("csv", "jsonl"):
            texts = [line for line in text.split("\n") if line.strip().lower() != "prompt"]
        else:
            texts = [text]
            # With tags outside its strings, it is data only once it is filled in.
            with suppress(MalformedError):
                if kind in ("yaml", "json"):
                    texts = [
                        json.dumps(self._with_files(self.files.data(path)), ensure_ascii=False)
                    ]
        if not (texts := [each for each in texts if each.strip()]):
            raise MalformedError("It holds no prompt.", path=path)
        return texts

    def _with_files(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: self._with_files(item) for key, item in value.items()}
        if isinstance(value, list):
            return [self._with_files(item) for item in value]
        return self.files.resolved(value)

    def _provider(self, item: object) -> Provider:
        fields: dict[str, Any] = item if isinstance(item, dict) else {"id": item}
        if "id" not in fields and len(fields) == 1:
            [(key, options)] = fields.items()
            options = options if isinstance(options, dict) else {}
            fields = {"label": options.get("id"), **options, "id": key}
        if not isinstance(name := fields.get("id"), str):
            raise InvalidParamsError(f"The provider {item!r:.80} needs an id, as in openai:gpt-4o.")
        if other := _NO_MODEL.match(name):
            raise UnsupportedError(
                other[0].rstrip(":"),
                f"The provider {other[0].rstrip(':')!r} is not supported: only chat models are "
                "called, at the address in your own settings. Choose one with --model.",
            )
        if fields.get("transform"):
            raise UnsupportedError(
                "transform", f"The provider {name!r:.80} has a transform, and code is never run."
            )
        model, prompts = _CHAT_API.sub(r"\1:", name), fields.get("prompts")
        return Provider(
            _label(fields.get("label") or model),
            model,
            self._linked(fields.get("config") or {}),
            prompts if isinstance(prompts, list) else None,
        )

    def _linked(self, config: object) -> dict[str, Any]:
        """Only tools and schemas are read from files. Other settings may name keys."""
        if not isinstance(config := self.files.resolved(config), dict):
            raise InvalidParamsError(f"config must be a mapping, not {config!r:.60}.")
        linked = {k: self.files.listed(config[k]) for k in ("tools", "functions") if k in config}
        if "response_format" in config:
            linked["response_format"] = self.files.resolved(config["response_format"])
        return {**config, **self._with_files(linked)}


def messages_in(text: str) -> list[Message] | None:
    """The chat that a prompt spells, as JSON or YAML, once it is filled in."""
    start = text.lstrip()
    if start.startswith("- role:"):
        return chat_in(load_yaml(text))
    is_chat = re.match(r"\[\s*\{", start) and '"role"' in text and start.rstrip().endswith("]")
    return chat_in(load_json(text)) if is_chat else None


def distinct(labels: list[str]) -> list[str]:
    """The labels, with a number after each that is not the only one of its kind."""
    counts, seen = Counter(labels), Counter[str]()
    numbered = []
    for label in labels:
        seen[label] += 1
        numbered.append(f"{label} ({seen[label]})" if counts[label] > 1 else label)
    return numbered


def _label(text: object) -> str:
    return clipped(" ".join(mask_secrets(str(text)[:1000]).split()), _LONGEST_LABEL)


def _prompt(text: str, label: object, parameters: Mapping[str, Any]) -> Prompt:
    messages = None
    with suppress(MalformedError):
        messages = chat_in(load_json(text))
    prompt = replace(
        as_prompt(messages or text, "A prompt"), config={"model_parameters": parameters}
    )
    return prompt.with_origin(source="file", name=_label(label), format=FORMAT)
