"""Putting a changed prompt back into its file, and changing nothing else."""

from __future__ import annotations

import ast
import contextlib
import json
import os
import re
import stat
import textwrap
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from prompt_optimizer.decoding import Decoded, encode_like, with_line_feeds
from prompt_optimizer.files.entry import Excerpt, PlacedMessage
from prompt_optimizer.files.errors import FileError, WriteError
from prompt_optimizer.files.loader import decode_file, file_bytes, read_entries
from prompt_optimizer.files.positions import Placed
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import PLACEHOLDER, Prompt, PromptLike, as_prompt


def write_atomically(path: str | Path, data: bytes | str) -> None:
    """Writes through a symbolic link, and keeps the file's mode and owner. Text becomes UTF-8.

    The folder must exist. Raises `WriteError`.
    """
    content = data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data
    try:
        existing = os.stat(path) if os.path.exists(path) else None
        if existing and not stat.S_ISREG(existing.st_mode):
            # A device or a pipe must be written to, not replaced.
            Path(path).write_bytes(content)
        elif existing and not (existing.st_mode & 0o222 and os.access(path, os.W_OK)):
            raise WriteError("It is read-only. Make it writable first.", path=str(path))
        else:
            _replace(os.path.realpath(path), content, existing)
    except OSError as error:
        raise WriteError(f"It cannot be written: {error.strerror}.", path=str(path)) from None


def _replace(target: str, content: bytes, existing: os.stat_result | None) -> None:
    temporary = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.tmp")
    # The copy of a private file is never readable by others, even briefly.
    mode = 0o600 if existing else 0o666
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if existing:
            # Only root may give a file away, and Windows has no owners to set.
            with contextlib.suppress(PermissionError, AttributeError):
                os.chown(temporary, existing.st_uid, existing.st_gid)
            os.chmod(temporary, stat.S_IMODE(existing.st_mode))
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise


_REFUSALS = {
    "f-string": "The prompt is a Python f-string, which holds code",
    "shared": "The prompt's text is computed, or shared through a YAML anchor or tag",
}
_NEVER_BARE_IN_YAML = "[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]"


def unsafe(reason: str) -> WriteError:
    return WriteError(f"{reason}, so it cannot be written back safely. Edit the file by hand.")


def spell(new: str, old: Placed, file_text: str, *, cautious: bool) -> str:
    """What replaces `old` in the file. `cautious` gives up the old look for a form that is sure."""
    spelling = file_text[old.start : old.end]
    match old.style:
        case "verbatim":
            return new + "\n" if old.endswith("\n") and not new.endswith("\n") else new
        case "json":
            return json.dumps(
                new, ensure_ascii=cautious or (spelling.isascii() and not old.isascii())
            )
        case "csv":
            is_bare = not (cautious or spelling.startswith('"') or re.search('[,;|\t\n"]', new))
            return new if is_bare else '"' + new.replace('"', '""') + '"'
        case "yaml":
            return _yaml(new, old, file_text, cautious)
        case "python":
            return _python(new, old, spelling, cautious)
    raise unsafe(_REFUSALS[old.style])


def _yaml(new: str, old: Placed, file_text: str, cautious: bool) -> str:
    spelling = file_text[old.start : old.end]
    is_block = spelling[0] in "|>"
    # A block's spelling runs on over the blank lines below it.
    below = spelling[len(spelling.rstrip()) :].lstrip(" \t") if is_block else ""
    header, _, content = spelling.partition("\n")
    comment = header.lstrip("|>+-0123456789") if is_block else ""
    if not cautious and (is_block or "\n" in new):
        before = file_text[file_text.rfind("\n", 0, old.start) + 1 : old.start]
        indent = len(before) - len(before.lstrip(" -")) + 2
        if is_block and (first := re.search(r"(?m)^( +)\S", content)):
            indent = len(first[1])
        lines = (" " * indent + line if line else "" for line in new.rstrip("\n").split("\n"))
        chomping = "" if new.endswith("\n") else "-"
        return f"|{chomping}{comment}\n" + "\n".join(lines) + below
    if not cautious and spelling[0] != '"':
        return "'" + new.replace("'", "''") + "'" if spelling[0] == "'" else new
    quoted = json.dumps(new, ensure_ascii=False)
    return re.sub(_NEVER_BARE_IN_YAML, lambda m: f"\\u{ord(m[0]):04x}", quoted) + comment + below


def _python(new: str, old: Placed, spelling: str, cautious: bool) -> str:
    with warnings.catch_warnings(action="ignore"):
        stored: str = ast.literal_eval(f"({spelling})")
    if stored != old:
        new = _untidied(new, old, stored)
    opening = re.match(r"""(?P<prefix>\w*)(?P<quote>"{3}|'{3}|"|')(?P<joined>\\\n)?""", spelling)
    assert opening is not None
    if "#" in re.sub(r"""(?s)("{3}|'{3}|"|')(?:\\.|[^\\])*?\1""", "", spelling):
        raise unsafe("The prompt is several Python strings with comments between them")
    if cautious:
        return repr(new)
    quote = opening["quote"]
    if "\n" in new and len(quote) == 1:
        quote = '"""'
    if "r" in opening["prefix"].lower():
        return opening["prefix"] + quote + new + quote
    escaped = new.replace("\\", "\\\\").replace(quote, "".join("\\" + mark for mark in quote))
    if len(quote) == 3 and escaped.endswith(quote[0]) and not new.endswith(quote):
        escaped = escaped[:-1] + "\\" + quote[0]
    return opening["prefix"] + quote + (opening["joined"] or "") + escaped + quote


def _untidied(new: str, old: str, stored: str) -> str:
    """The new text with the margin and blank edges that `dedent` or `strip` took from the old."""
    core = stored.strip()
    before, after = stored[: len(stored) - len(stored.lstrip())], stored[len(stored.rstrip()) :]
    kept, written = old.strip().rpartition("\n")[2], core.rpartition("\n")[2]
    margin = written.removesuffix(kept)
    if "\n" not in core and stored.strip("\n") != old.strip("\n"):
        margin = before.rpartition("\n")[2]
    return before + textwrap.indent(new.strip(), margin).lstrip() + after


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
        self.entry: Excerpt = prompts[self.index][1]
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


def _edits(entry: Excerpt, new: Prompt) -> Iterator[tuple[Placed, str]]:
    if [part.role for part in entry.turns] != [message.role for message in new.messages]:
        raise unsafe("The new prompt has other messages or roles than the file")
    for part, message in zip(entry.turns, new.messages, strict=True):
        if part.content != message.content:
            yield _edit(part, message.content)


def _edit(part: PlacedMessage, content: str) -> tuple[Placed, str]:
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
