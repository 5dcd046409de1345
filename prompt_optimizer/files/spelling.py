"""Spelling a new string in the place and manner of an old one."""

from __future__ import annotations

import ast
import json
import re
import textwrap
import warnings

from prompt_optimizer.files.errors import WriteError
from prompt_optimizer.files.placed import Placed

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
