"""Putting a changed prompt back into its file, and changing nothing else."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace

from prompt_optimizer.decoding import Decoded, encode_like, with_line_feeds
from prompt_optimizer.files.atomic import write_atomically
from prompt_optimizer.files.entry import Entry, Part
from prompt_optimizer.files.errors import FileError, WriteError
from prompt_optimizer.files.placed import Placed
from prompt_optimizer.files.reading import decode_file, file_bytes, read_entries
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.files.spelling import spell, unsafe
from prompt_optimizer.prompt.model import PLACEHOLDER, Prompt, PromptLike, as_prompt

_CHANGED = "It changed after it was read, so nothing was written. Run the command again."


def write_prompt(source: PromptSource, new_prompt: PromptLike) -> PromptSource:
    """Replaces the prompt's text in its file, and returns it as now read from there.

    Raises `WriteError`, leaving the file as it was, unless the new content reads back as this
    prompt changed and everything else unchanged.
    """
    new, path = as_prompt(new_prompt), source.path
    if not os.path.isfile(path):
        raise WriteError("It is not a file, so there is nothing to write back to.", path=path)
    try:
        original = file_bytes(path)
        saved = decode_file(original, path)
        if saved.text != source.file_text:
            raise WriteError(_CHANGED)
        data, written = _Rewrite(source, original, saved).apply(new)
        if file_bytes(path) != original:
            raise WriteError(_CHANGED)
    except FileError as error:
        raise WriteError(error.cause, path=path) from None
    if data != original:
        write_atomically(path, data)
    return written


class _Rewrite:
    def __init__(self, source: PromptSource, original: bytes, saved: Decoded) -> None:
        self.path, self.original, self.saved = source.path, original, saved
        prompts, self.faults = read_entries(saved, source.path)
        self.sources = [found for found, _ in prompts]
        names = [found.name for found in self.sources]
        if source.name not in names or self.sources[names.index(source.name)].line != source.line:
            raise WriteError(_CHANGED)
        self.index = names.index(source.name)
        self.entry: Entry = prompts[self.index][1]
        if source.prompt.messages != self.sources[self.index].prompt.messages:
            raise unsafe("The prompt is not the one that the file holds")

    def apply(self, new: Prompt) -> tuple[bytes, PromptSource]:
        if self.saved.guessed and self.saved.encoding == "utf-8":
            raise WriteError("It mixes encodings, so nothing was written. Save it as UTF-8 first.")
        edits = sorted(_edits(self.entry, new), key=lambda edit: edit[0].start)
        failure = unsafe("The new text would be read differently in this format")
        for cautious in (False, True):
            text = self._edited(edits, cautious)
            try:
                data = encode_like(text, self.original, self.saved)
            except UnicodeEncodeError as error:
                failure = WriteError(
                    f"Its encoding, {self.saved.encoding}, has no {error.object[error.start]!a}, "
                    "so nothing was written. Save the file as UTF-8 first."
                )
                continue
            if written := self._read_back(data, new):
                return data, written
        raise failure

    def _edited(self, edits: list[tuple[Placed, str]], cautious: bool) -> str:
        text, pieces, position = self.saved.text, [], 0
        for old, new in edits:
            spelling = with_line_feeds(spell(new, old, text, cautious=cautious))
            pieces += [text[position : old.start], spelling]
            position = old.end
        return "".join([*pieces, text[position:]])

    def _read_back(self, data: bytes, new: Prompt) -> PromptSource | None:
        try:
            prompts, faults = read_entries(decode_file(data, self.path), self.path)
        except FileError:
            return None
        expected = list(self.sources)
        expected[self.index] = replace(expected[self.index], prompt=new)
        found = [source for source, _ in prompts]
        is_same = faults == self.faults and list(map(_meaning, found)) == list(
            map(_meaning, expected)
        )
        return found[self.index] if is_same else None


def _meaning(source: PromptSource) -> object:
    """What must survive. Formats differ over the blank space at a text's edges."""
    messages = [(m.role, with_line_feeds(m.content).strip()) for m in source.prompt.messages]
    return source.name, source.metadata, messages


def _edits(entry: Entry, new: Prompt) -> Iterator[tuple[Placed, str]]:
    if [part.role for part in entry.parts] != [message.role for message in new.messages]:
        raise unsafe("The new prompt has other messages or roles than the file")
    for part, message in zip(entry.parts, new.messages, strict=True):
        if part.content != message.content:
            yield _edit(part, message.content)


def _edit(part: Part, content: str) -> tuple[Placed, str]:
    """The one piece of a message whose change gives the new content."""
    old, start = part.content, 0
    same_start, same_end = _common_length(old, content), _common_length(old[::-1], content[::-1])
    for piece in part.pieces if part.role != PLACEHOLDER else ():
        after = len(old) - start - len(piece)
        fits = start <= same_start and after <= same_end and start + after <= len(content)
        if fits and isinstance(piece, Placed):
            return piece, content[start : len(content) - after]
        start += len(piece)
    raise unsafe("The change spans several separate strings of the file")


def _common_length(first: str, second: str) -> int:
    differences = (i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differences, min(len(first), len(second)))
