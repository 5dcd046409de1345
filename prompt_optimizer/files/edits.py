"""Spelling new values into a file's text, in the look of the old, with all else left as it is.

`cautious` gives up the old look for a form that is sure to read back.
"""

from __future__ import annotations

import ast
import json
import re
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import pairwise, zip_longest
from typing import Any

import yaml

from prompt_optimizer.files.errors import FileError, WriteError
from prompt_optimizer.files.positions import Placed, place, plain
from prompt_optimizer.files.yaml_data import LOADER, is_yaml, load_yaml

_REFUSALS = {
    "f-string": "The prompt is a Python f-string, which holds code",
    "computed": "The prompt is a template literal that holds code",
    "shared": "The prompt's text is computed, or shared through a YAML anchor or tag",
}
_NEVER_BARE_IN_YAML = "[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]"


def unsafe(reason: str) -> WriteError:
    return WriteError(f"{reason}, so it cannot be written back safely. Edit the file by hand.")


def spell(new: str, old: Placed, file_text: str, *, cautious: bool) -> str:
    """What replaces `old` in the file."""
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
        case "toml":
            return _toml(new, spelling, cautious)
        case "javascript":
            return _javascript(new, old, spelling)
        case "python":
            return _python(new, old, spelling, cautious)
    raise unsafe(_REFUSALS[old.style])


def _yaml(new: str, old: Placed, file_text: str, cautious: bool) -> str:
    spelling = file_text[old.start : old.end]
    is_block = spelling.startswith(("|", ">"))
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
    if not cautious and spelling.startswith("'"):
        return "'" + new.replace("'", "''") + "'"
    # Where the old value was no YAML, as in Cursor's `globs: *.py`, quotes would be read as text.
    was_no_yaml = spelling and "\n" not in spelling and not is_yaml(f"key: {spelling}")
    is_bare = not spelling.startswith('"') and (_is_bare(new) or was_no_yaml)
    return new if is_bare and not cautious else _as_flow(new) + comment + below


def _as_flow(value: object) -> str:
    quoted = json.dumps(value, ensure_ascii=False)
    return re.sub(_NEVER_BARE_IN_YAML, lambda match: f"\\u{ord(match[0]):04x}", quoted)


def _is_bare(text: str) -> bool:
    """Whether YAML 1.2 and 1.1, in which `no` is false, both read it without quotes."""
    line = f"key: {text}"
    try:
        return bool(load_yaml(line) == yaml.load(line, LOADER) == {"key": text})
    except (FileError, yaml.YAMLError, ValueError):
        return False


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


def _toml(new: str, spelling: str, cautious: bool) -> str:
    quote = spelling[:3] if spelling[:3] in ('"""', "'''") else spelling[0]
    if cautious:
        return json.dumps(new, ensure_ascii=False)
    if "\n" in new:
        quote = quote[0] * 3
    if quote[0] == '"':
        new = new.replace("\\", "\\\\").replace(quote, '\\"' * len(quote))
    return quote + "\n" * (len(quote) == 3 and ("\n" in new or spelling[3:4] == "\n")) + new + quote


def _javascript(new: str, old: Placed, spelling: str) -> str:
    from prompt_optimizer.files.javascript import unescaped

    stored, quote = unescaped(spelling[1:-1]), spelling[0]
    # Only a value that the code already fills in may be filled in: anything else would be run.
    values = set(re.findall(r"(?<!\\)(?:\\\\)*+(\$\{[\w.]++\})", spelling)) if quote == "`" else ()
    for mark in re.findall(r"\$\{[\w.]*+\}?", new):
        if mark not in values:
            raise unsafe(f"The new text has {mark}, which is no value of the string")
    if re.search(r"\\\$\\?\{|\$\\\{", spelling):
        raise unsafe("The string has a ${...} that is plain text")
    if stored != old:
        new = _untidied(new, old, stored)
    quote = "`" if "\n" in new else quote
    return (
        quote + new.replace("\\", "\\\\").replace(quote, "\\" + quote).replace("\r", "\\r") + quote
    )


def _untidied(new: str, old: str, stored: str) -> str:
    """The new text with the margin and blank edges that `dedent` or `strip` took from the old."""
    core = stored.strip()
    before, after = stored[: len(stored) - len(stored.lstrip())], stored[len(stored.rstrip()) :]
    kept, written = old.strip().rpartition("\n")[2], core.rpartition("\n")[2]
    margin = written.removesuffix(kept)
    if "\n" not in core and stored.strip("\n") != old.strip("\n"):
        margin = before.rpartition("\n")[2]
    return before + textwrap.indent(new.strip(), margin).lstrip() + after


@dataclass
class Spot:
    """Where a value of JSON or YAML is written."""

    start: int
    end: int
    items: list[Item] = field(default_factory=list)
    is_block: bool = False
    """A YAML collection that is laid out by indentation."""
    is_shared: bool = False

    def around(self, offset: int) -> list[Spot]:
        """The spots that hold an offset, the outermost first."""
        inner = (item.value for item in self.items if item.value.start <= offset < item.value.end)
        return [self, *(spot for value in inner for spot in value.around(offset))]


@dataclass
class Item:
    key: str | None
    start: int
    """Of its key or its dash."""
    value: Spot


_JSON_GAP = re.compile(r"[\s,:]*+")


def json_spot(text: str, start: int) -> Spot:
    """Of the value that starts at or after `start`. Raises ValueError if it is not JSON."""

    def past_gap(position: int) -> int:
        return match.end() if (match := _JSON_GAP.match(text, position)) else position

    start, decoder = past_gap(start), json.JSONDecoder()
    if not text.startswith(("[", "{"), start):
        return Spot(start, decoder.raw_decode(text, start)[1])
    items, position = [], past_gap(start + 1)
    while not text.startswith(("]", "}"), position):
        key, after = decoder.raw_decode(text, position) if text[start] == "{" else (None, position)
        items.append(Item(key, position, json_spot(text, after)))
        position = past_gap(items[-1].value.end)
    return Spot(start, position + 1, items)


def yaml_spots(text: str) -> list[Spot]:
    """Of each document in a text that `load_yaml` accepts."""
    events = (e for e in yaml.parse(text, LOADER) if not isinstance(e, _FRAME_EVENTS))
    return [_yaml_spot(event, events, text) for event in events]


_FRAME_EVENTS = (
    *(yaml.StreamStartEvent, yaml.StreamEndEvent),
    *(yaml.DocumentStartEvent, yaml.DocumentEndEvent),
)
_DASH = re.compile(r"(?m)#.*|(-)")


def _yaml_spot(event: Any, events: Iterator[Any], text: str) -> Spot:
    start, end = event.start_mark.index, event.end_mark.index
    if not isinstance(event, yaml.CollectionStartEvent):
        is_shared = isinstance(event, yaml.ScalarEvent) and bool(event.anchor or event.tag)
        return Spot(start, start + len(text[start:end].rstrip()), is_shared=is_shared)
    spot = Spot(start, start, is_block=not event.flow_style, is_shared=bool(event.anchor))
    while not isinstance(inner := next(events), yaml.CollectionEndEvent):
        key, opening = None, inner.start_mark.index
        if isinstance(event, yaml.MappingStartEvent):
            key, inner = getattr(inner, "value", None), next(events)
        elif spot.is_block:
            opening = next(m.start() for m in _DASH.finditer(text, spot.end) if m[1])
        spot.items.append(Item(key, opening, _yaml_spot(inner, events, text)))
        spot.end = spot.items[-1].value.end
    if any(text.endswith("? ", 0, item.start) for item in spot.items):
        spot.items = []  # With explicit keys, it can only be replaced whole.
    closing: Any = inner
    spot.end = _line_end(text, spot.end) if spot.is_block else closing.end_mark.index
    return spot


def is_same(first: object, second: object) -> bool:
    """Whether two values are equal as JSON, to which `true` is not 1."""
    return _fingerprint(first) == _fingerprint(second)


def _fingerprint(value: object) -> str:
    text = json.dumps(value, default=dict)
    return json.dumps(json.loads(text, parse_int=float), sort_keys=True)


def aligned(
    old: Sequence[object], new: Sequence[object]
) -> Iterator[tuple[int | None, int | None]]:
    """The indexes of items that stay or change, in order. None is for one added or removed."""
    matcher = SequenceMatcher(None, [*map(_fingerprint, old)], [*map(_fingerprint, new)])
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        yield from zip_longest(range(old_start, old_end), range(new_start, new_end))


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def represent_text(self, text: str) -> yaml.ScalarNode:
        style = "|" if "\n" in text else None if _is_bare(text) else '"'
        return self.represent_scalar("tag:yaml.org,2002:str", str(text), style)


_Dumper.add_representer(str, _Dumper.represent_text)


def yaml_lines(value: dict[str, Any] | list[Any], *, cautious: bool) -> str:
    """A mapping or a list in block style, without a last line end."""
    if not cautious:
        options: dict[str, Any] = {"sort_keys": False, "allow_unicode": True, "width": 10**9}
        return str(yaml.dump(plain(value), Dumper=_Dumper, **options)).removesuffix("\n")
    if isinstance(value, list):
        return "\n".join(f"- {_as_flow(item)}" for item in value)
    return "\n".join(f"{_in_flow(key)}: {_as_flow(item)}" for key, item in value.items())


def _in_flow(value: object) -> str:
    is_word = isinstance(value, str) and re.fullmatch(r"[\w./ -]+", value) and _is_bare(value)
    return str(value) if is_word else _as_flow(value)


@dataclass(frozen=True)
class Patcher:
    """Changes data where a text spells it. What is the same keeps its spelling and comments."""

    text: str
    is_yaml: bool
    cautious: bool

    def patched(self, spot: Spot, old: object, new: object) -> str:
        """The whole text, with the collection at `spot` changed from `old` to `new`."""
        spelling = self._value(spot, old, new, in_block=False)
        if spelling is None:
            raise unsafe("Nothing of the record would be left")
        return self.text[: spot.start] + spelling + self.text[spot.end :]

    def _value(self, spot: Spot, old: object, new: object, *, in_block: bool) -> str | None:
        """None when the value cannot be changed where it stands."""
        if is_same(old, new):
            return self._spelled(spot)
        if spot.is_shared:
            raise unsafe("A value that changes is shared through a YAML anchor or tag")
        if spot.items and new and isinstance(new, dict | list) and isinstance(old, type(new)):
            return self._collection(spot, old, new)
        if spot.is_block:
            return None
        if not in_block:
            return self._flow(new, spot.start, is_spread="\n" in self._spelled(spot))
        is_alias = self.text.startswith("*", spot.start) and old != self._spelled(spot)
        if spot.start == spot.end or is_alias:
            return None
        if isinstance(new, str):
            spelling = spell(
                new, place("", spot.start, spot.end, "yaml"), self.text, cautious=self.cautious
            )
            has_comment = self.text[spot.end : _line_end(self.text, spot.end)].strip()
            return None if "\n" in spelling and has_comment else spelling
        return None if new and isinstance(new, dict | list) else _as_flow(new)

    def _spelled(self, spot: Spot) -> str:
        return self.text[spot.start : spot.end]

    def _collection(self, spot: Spot, old: Any, new: Any) -> str:
        """Each item becomes its index among the old ones, if any, and its new spelling, if any."""
        changed: list[tuple[int | None, str | None]] = []
        if isinstance(new, list):
            for before, after in aligned(old, new):
                if after is None:
                    changed.append((before, None))
                elif before is None:
                    changed.append((None, self._new_item(spot, None, new[after])))
                else:
                    changed.append((before, self._item(spot, before, old[before], new[after])))
        else:
            for index, key in enumerate(item.key for item in spot.items):
                # YAML's `<<` is in neither, and stays.
                is_kept = key in new or key not in old
                item = self._item(spot, index, old.get(key), new.get(key)) if is_kept else None
                changed.append((index, item))
            written = {item.key for item in spot.items}
            changed += (
                (None, self._new_item(spot, key, value))
                for key, value in new.items()
                if key not in written and not (key in old and is_same(old[key], value))
            )
        return self._lines(spot, changed) if spot.is_block else self._bracketed(spot, changed)

    def _item(self, parent: Spot, index: int, old: object, new: object) -> str:
        item, text = parent.items[index], self.text
        comment = text[item.value.end : _line_end(text, item.value.end)] if parent.is_block else ""
        value = self._value(item.value, old, new, in_block=parent.is_block)
        if value is not None:
            return text[item.start : item.value.start] + value + comment
        first, line_end, rest = self._new_item(parent, item.key, new).partition("\n")
        return first + comment + line_end + rest

    def _new_item(self, parent: Spot, key: str | None, value: object) -> str:
        start = parent.items[0].start
        if parent.is_block:
            lines = yaml_lines([value] if key is None else {key: value}, cautious=self.cautious)
            return textwrap.indent(lines, " " * _column(self.text, start), _has_content).lstrip(" ")
        last = parent.items[-1].value
        is_spread = "\n" in (
            self._spelled(last) if key is None else self.text[parent.start : start]
        )
        spelling = self._flow(value, start, is_spread=is_spread)
        return spelling if key is None else f"{self._flow(key, start)}: {spelling}"

    def _flow(self, value: object, at: int, *, is_spread: bool = False) -> str:
        if self.is_yaml:
            return _in_flow(value)
        step = re.search(r"\n([ \t]+)", self.text) if is_spread else None
        spelling = json.dumps(value, ensure_ascii=self.cautious, indent=step[1] if step else None)
        line = self.text[at - _column(self.text, at) : at]
        return spelling.replace("\n", "\n" + line[: len(line) - len(line.lstrip())])

    def _lines(self, spot: Spot, changed: list[tuple[int | None, str | None]]) -> str:
        start, lines = spot.items[0].start, []
        for index, spelling in changed:
            if index:
                gap = self.text[spot.items[index - 1].value.end : spot.items[index].start]
                lines += gap.split("\n")[1:-1]
            if spelling is not None:
                lines.append(" " * _column(self.text, start) + spelling)
        return self.text[spot.start : start] + "\n".join(lines).lstrip()

    def _bracketed(self, spot: Spot, changed: list[tuple[int | None, str | None]]) -> str:
        text, items = self.text, spot.items
        opening = text[spot.start : items[0].start]
        gaps = [text[a.value.end : b.start] for a, b in pairwise(items)]
        usual = "," + ("\n" + opening.rpartition("\n")[2] if "\n" in opening else " ")
        usual = gaps[-1] if gaps and "#" not in gaps[-1] else usual
        kept = [(gaps[i - 1] if i else usual, item) for i, item in changed if item is not None]
        middle = [piece for gap_and_item in kept for piece in gap_and_item][1:]
        return "".join([opening, *middle, text[items[-1].value.end : spot.end]])


def _has_content(line: str) -> bool:
    return line != "\n"


def _column(text: str, offset: int) -> int:
    return offset - text.rfind("\n", 0, offset) - 1


def _line_end(text: str, offset: int) -> int:
    return end if (end := text.find("\n", offset)) >= 0 else len(text)
