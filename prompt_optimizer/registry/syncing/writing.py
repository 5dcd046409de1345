"""A version as a file that reads back as the same version."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterator

import yaml

from prompt_optimizer.files.loader import read_contents
from prompt_optimizer.registry.model import Version
from prompt_optimizer.registry.names import LATEST
from prompt_optimizer.registry.syncing.collecting import PULLED_LABEL, PromptFile, with_exact_roles

_UNSAFE = re.compile(r'[<>:"\\|?*\x00-\x1f\x7f]|^[. ]|[. ]$')
_WINDOWS_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)")
_LONGEST_PART = 150


def file_stem(name: str) -> str:
    """A relative path that any system can hold. The file itself carries the true name."""
    return "/".join(map(_safe_part, name.split("/")))


def unique_stem(name: str) -> str:
    """For a name whose own path is taken, or is one that a search for prompts passes over."""
    return f"{_safe_part(name.replace('/', '-'))}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def renderings(version: Version, label: str) -> Iterator[tuple[str, str]]:
    """Suffixes and texts, the easiest to edit first. Use the first that `reads_back`."""
    fields: dict[str, object] = {"name": version.name}
    if label != LATEST:
        fields[PULLED_LABEL] = label
    if version.tags:
        fields["tags"] = list(version.tags)
    if version.config != {}:
        fields["config"] = version.config
    if not version.prompt.is_chat:
        front_matter = yaml.safe_dump(fields, sort_keys=False, allow_unicode=True, width=100)
        yield ".md", f"---\n{front_matter}---\n{version.prompt.text}"
    kind = "chat" if version.prompt.is_chat else "text"
    export = {**fields, "type": kind, "prompt": version.prompt.to_content()}
    yield ".json", json.dumps(export, indent=2, ensure_ascii=False) + "\n"


def with_new_body(file: PromptFile, version: Version, label: str) -> str | None:
    """The file with its front matter kept and its prompt replaced, if it has that form."""
    text, body = file.source.file_text, file.source.prompt.text
    if not text.endswith(body):
        return None
    front_matter = text.removesuffix(body)
    if label not in (LATEST, file.source.metadata.get(PULLED_LABEL)):
        if not front_matter.startswith("---\n"):
            return None
        others = re.sub(rf"(?m)^{PULLED_LABEL}:.*\n", "", front_matter.removeprefix("---\n"))
        front_matter = f"---\n{yaml.safe_dump({PULLED_LABEL: label})}{others}"
    return front_matter + version.prompt.text


def reads_back(text: str, path: str, version: Version, kind: type[PromptFile]) -> bool:
    contents = read_contents(path, data=text.encode(errors="replace"))
    if len(contents.prompts) != 1:
        return False
    source = with_exact_roles(contents.prompts[0])
    same_text = source.prompt.to_content() == version.prompt.to_content()
    return same_text and kind(source, version.name, True).holds(version)


def _safe_part(part: str) -> str:
    safe = _UNSAFE.sub("_", part.encode()[:_LONGEST_PART].decode(errors="ignore"))
    return f"_{safe}" if _WINDOWS_DEVICE.match(safe) else safe
