"""Prompts in TypeScript and JavaScript. The code is parsed, never run."""

from __future__ import annotations

import inspect
import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from itertools import accumulate

from tree_sitter import Language, Node, Parser, Query, QueryCursor

from prompt_optimizer.files.chat import is_message, role_name
from prompt_optimizer.files.conventions import suffix_of
from prompt_optimizer.files.errors import MalformedError, NoPromptError, too_deep
from prompt_optimizer.files.literals import Literals, Site, seams
from prompt_optimizer.files.positions import Lines, Placed, first_offset, place
from prompt_optimizer.files.source import Excerpt, Found, PlacedMessage, text_turns
from prompt_optimizer.limits import MAX_NESTING
from prompt_optimizer.prompt.model import PLACEHOLDER

_STRINGS = ("string", "template_string")
_WRAPPERS = ("parenthesized_expression", "as_expression", "satisfies_expression")
_NAME_FIELDS = {
    "variable_declarator": "name",
    "pair": "key",
    "public_field_definition": "name",
    "field_definition": "property",
    "assignment_expression": "left",
    "augmented_assignment_expression": "left",
    "assignment_pattern": "left",
    "object_assignment_pattern": "left",
    "required_parameter": "pattern",
    "enum_assignment": "name",
    **dict.fromkeys(("function_declaration", "method_definition", "class_declaration"), "name"),
}
_NEVER_SENT = ("jsx_attribute", "jsx_expression", "throw_statement", "literal_type")
_DEDENTS = ("dedent", "outdent", "stripIndent", "stripIndents", "codeBlock")
_TRIMS = {"trim": str.strip, "trimStart": str.lstrip, "trimEnd": str.rstrip}
_ESCAPE = re.compile(r"(?s)\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(.))")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "0": "\0", "\n": ""}
_PLAIN_VALUE = re.compile(r"[^\W\d]\w*+(?:\.\w++)*+")


def read(lines: Lines, path: str) -> Found:
    parser, query = _grammar(suffix_of(path))
    script = _Script(lines, path)
    root = parser.parse(script.data).root_node
    strings = QueryCursor(query).captures(root).get("string", [])
    excerpts = list(script.excerpts(sorted(strings, key=lambda node: node.start_byte)))
    if not excerpts and root.has_error:
        raise MalformedError("It could not be parsed whole, and no prompt was found in the rest.")
    if not excerpts:
        raise NoPromptError("It has no string that is meant for a model.")
    return iter(excerpts)


@cache
def _grammar(suffix: str) -> tuple[Parser, Query]:
    if "t" in suffix:
        import tree_sitter_typescript as grammars

        grammar = grammars.language_tsx() if suffix == ".tsx" else grammars.language_typescript()
    else:
        import tree_sitter_javascript

        grammar = tree_sitter_javascript.language()
    language = Language(grammar)
    return Parser(language), Query(language, "[(string) (template_string)] @string")


class _Script:
    def __init__(self, lines: Lines, path: str) -> None:
        self.lines = lines
        self.literals = Literals(lines.text, path)
        self.data = lines.text.encode(errors="replace")
        self.losses: list[str] = []
        """Of the expression that is being read."""
        wide = list(re.finditer(rb"[\x80-\xbf]+", self.data))
        self._wide_starts = [run.start() for run in wide]
        self._extra_bytes = [0, *accumulate(len(run[0]) for run in wide)]

    def excerpts(self, strings: list[Node]) -> Iterator[Excerpt]:
        seen: set[int | None] = set()
        taken_until = 0
        for string in strings:
            spelling = string.text or b""
            is_words = spelling.count(b" ") > 1 or not spelling.isascii()
            if not is_words or self._offset(string.start_byte) in seen:
                continue
            node, self.losses = _whole(string), []
            pieces = self._pieces(node, 0)
            if first_offset(pieces) in seen:
                node, self.losses = string, []
                pieces = self._pieces(node, 0)
            seen.update(map(first_offset, pieces))
            if not (site := _site(node)):
                continue
            site = site._replace(is_part=site.is_part or string.start_byte < taken_until)
            if self.literals.is_prompt("".join(pieces), site):
                taken_until = max(taken_until, node.end_byte)
                turns = (site.role and self._chat(node)) or text_turns(*pieces)
                every = [piece for turn in turns for piece in turn.pieces]
                seen.update(map(first_offset, every))
                yield Excerpt(
                    turns=turns,
                    is_chat=len(turns) > 1,
                    name=".".join(filter(None, (site.owner, site.role or site.name))),
                    losses=tuple(self.losses),
                    seams=tuple(s for turn in turns for s in seams(turn.pieces, self.lines.text)),
                    is_inferred=True,
                )

    def _chat(self, content: Node) -> list[PlacedMessage]:
        """The list that a message stands in, if it spells out more than one."""
        listed = _above(content, 3)
        if listed is None or listed.type != "array":
            return []
        before, turns, written = self.losses[:], [], 0
        for item in _items(listed):
            fields = _fields(item)
            role = _spelled(fields.get("role")).strip("\"'`")
            if "content" in fields and is_message({"role": role}):
                pieces = self._pieces(fields["content"], 0)
                written += bool(pieces)
                pieces = pieces or [self._variable(fields["content"])]
                turns.append(PlacedMessage(role_name(role), pieces))
                if len(fields) > 2:
                    self._lose(item, "is a message with other fields, which were left out")
            elif item.type == "spread_element" and _spelled(item)[3:].isidentifier():
                turns.append(PlacedMessage(PLACEHOLDER, [_spelled(item)[3:]]))
            else:
                self._lose(item, "is a message that is built at run time")
        if written < 2:
            self.losses = before
        return turns if written > 1 else []

    def _pieces(self, node: Node, depth: int) -> list[str]:
        """The text of an expression, with `${name}` for what is known only at run time."""
        if depth > MAX_NESTING:
            raise too_deep(node.start_point.row + 1)
        if node.type in _STRINGS:
            return self._string(node)
        if node.type in _WRAPPERS and (inner := _items(node)):
            return self._pieces(inner[0], depth + 1)
        if _is_sum(node):
            return self._in_turn(_terms(node), "", depth)
        if not (call := _text_call(node)):
            return []
        method, subject, arguments = call
        if method == "join":
            separator = "".join(self._pieces(arguments[0], depth + 1)) if arguments else ","
            if subject.type != "array":
                self._lose(node, "filters its lines at run time")
            return self._in_turn(_items(_unfiltered(subject)), separator, depth)
        pieces = self._pieces(subject, depth + 1)
        tidy, text = _TRIMS.get(method, inspect.cleandoc), "".join(pieces)
        if len(pieces) == 1 and isinstance(only := pieces[0], Placed):
            return [place(tidy(text), only.start, only.end, only.style)]
        if tidy(text) != text:
            self._lose(node, f"calls {method} on several strings, which was not followed")
        return pieces

    def _in_turn(self, nodes: list[Node], separator: str, depth: int) -> list[str]:
        read = [(node, self._pieces(node, depth + 1)) for node in nodes]
        if not any(pieces for _, pieces in read):
            return []
        joined = (
            p for node, pieces in read for p in (separator, *(pieces or [self._variable(node)]))
        )
        return [piece for piece in list(joined)[1:] if piece]

    def _string(self, node: Node) -> list[str]:
        start, end, text = (
            self._offset(node.start_byte),
            self._offset(node.end_byte),
            self.lines.text,
        )
        values = [child for child in node.named_children if child.type == "template_substitution"]
        if re.search(r"\\\$\\?\{|\$\\\{", text[start:end]) or (
            node.type == "string" and "${" in text[start:end]
        ):
            self._lose(node, "has a ${...} that is plain text, which was read as a variable")
        if all(_PLAIN_VALUE.fullmatch(_spelled(value)[2:-1]) for value in values):
            return [place(unescaped(text[start + 1 : end - 1]), start, end, "javascript")]
        pieces: list[str] = []
        position = start + 1
        for value in (*values, None):
            stop = self._offset(value.start_byte) if value else end - 1
            first = position if pieces else start
            pieces.append(place(unescaped(text[position:stop]), first, stop, "computed"))
            if value:
                pieces.append(self._variable((_items(value) or [value])[0]))
                position = self._offset(value.end_byte)
        return pieces

    def _variable(self, node: Node) -> str:
        """`${user.name}` for a plain value; for anything else, the first name that it uses."""
        code = _spelled(node)
        if _PLAIN_VALUE.fullmatch(code):
            return "${" + code + "}"
        names = re.finditer(r"(?<![\w.])(?!new\b|await\b|this\b|JSON\b)[^\W\d]\w*+", code[:200])
        variable = "${" + next((name[0] for name in names), "value") + "}"
        self._lose(node, f"computes a value, which was read as {variable}. Use a plain name")
        return variable

    def _lose(self, node: Node, fault: str) -> None:
        self.losses.append(f"The code on line {node.start_point.row + 1} {fault}.")

    def _offset(self, byte: int) -> int:
        return byte - self._extra_bytes[bisect_left(self._wide_starts, byte)]


def unescaped(spelling: str) -> str:
    def character(escape: re.Match[str]) -> str:
        code = escape[1] or escape[2] or escape[3]
        return chr(min(int(code, 16), 0x10FFFF)) if code else _ESCAPED.get(escape[4], escape[4])

    if "\\" not in spelling:
        return spelling
    text = _ESCAPE.sub(character, spelling)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _whole(node: Node) -> Node:
    """The largest expression whose text the string is a part of."""
    while parent := node.parent:
        if parent.type in _WRAPPERS or _is_sum(parent):
            node = parent
            continue
        call = _above(
            node, {"member_expression": 2, "arguments": 2, "array": 3}.get(parent.type, 1)
        )
        if call and parent.type == "array" and not _text_call(call):
            call = _above(call, 2)  # past a filter
        found = call and _text_call(call)
        if not (call and found and _unfiltered(found[1]) in (node, parent)):
            break
        node = call
    return node


def _text_call(node: Node) -> tuple[str, Node, list[Node]] | None:
    """A call that only joins or tidies text: its name, what it works on, and its arguments."""
    if node.type != "call_expression":
        return None
    function, given = node.child_by_field_name("function"), node.child_by_field_name("arguments")
    if not (function and given):
        return None
    arguments = [given] if given.type == "template_string" else _items(given)
    if function.type == "identifier":
        is_dedent = _spelled(function) in _DEDENTS and arguments
        return (_spelled(function), arguments[0], []) if is_dedent else None
    method = _spelled(function.child_by_field_name("property"))
    subject = function.child_by_field_name("object")
    if subject and (
        method in _TRIMS or (method == "join" and _unfiltered(subject).type == "array")
    ):
        return method, subject, arguments
    return None


def _unfiltered(node: Node) -> Node:
    function = node.child_by_field_name("function")
    if function and _spelled(function.child_by_field_name("property")) == "filter":
        return function.child_by_field_name("object") or node
    return node


def _site(node: Node) -> Site | None:
    """None where a string is shown or thrown."""
    names: list[str] = []
    callee, role, is_part, is_direct, is_unnamed = "", "", False, True, False
    for _ in range(MAX_NESTING):
        if (parent := node.parent) is None:
            break
        kind = parent.type
        if is_direct and kind in _NEVER_SENT:
            return None
        if kind in _NAME_FIELDS:
            key = parent.child_by_field_name(_NAME_FIELDS[kind])
            if key == node:
                return None
            name = _spelled(key).strip("\"'").rpartition(".")[2]
            if is_direct and kind == "pair" and name in ("content", "text") and parent.parent:
                role = role or _spelled(_fields(parent.parent).get("role")).strip("\"'`")
            is_part |= not names and kind == "augmented_assignment_expression"
            names += [name] if re.fullmatch(r"[\w$ -]{1,80}", name) else []
            is_direct &= kind == "pair"
        elif kind in ("arguments", "call_expression") and is_direct and not callee:
            call = (parent.parent if kind == "arguments" else parent) or parent
            called = call.child_by_field_name("function") or call.child_by_field_name("constructor")
            if called != node:
                callee = ".".join(re.findall(r"[\w$]+", _spelled(called)[-60:])[-2:])
                if not names and callee.endswith((".push", ".unshift")):
                    names, callee, is_part = [callee.partition(".")[0]], "", True
                is_unnamed = not names
        elif kind == "array" and not names:
            first, *others = _items(parent)
            is_pair = len(others) == 1 and getattr(parent.parent, "type", "") == "array"
            if is_pair and is_message({"role": _spelled(first).strip("\"'")}):
                role = _spelled(first).strip("\"'")
            is_part = not role
        elif kind == "template_substitution":
            is_part |= not names
        elif kind in ("statement_block", "arrow_function"):
            is_direct = False
        node = parent
    name = "" if is_unnamed or not names else names.pop(0)
    role = role_name(role) if is_message({"role": role}) else ""
    return Site(name, ".".join(reversed(names[:3])), callee, role, is_part)


def _is_sum(node: Node) -> bool:
    return (
        node.type == "binary_expression" and _spelled(node.child_by_field_name("operator")) == "+"
    )


def _terms(node: Node) -> list[Node]:
    terms = []
    while _is_sum(node):
        node, *_, last = _items(node)
        terms.append(last)
    return [node, *reversed(terms)]


def _fields(node: Node) -> dict[str, Node]:
    fields = {}
    for item in _items(node) if node.type == "object" else ():
        key = item.child_by_field_name("key") or item
        fields[_spelled(key).strip("\"'")] = item.child_by_field_name("value") or item
    return fields


def _items(node: Node) -> list[Node]:
    return [child for child in node.named_children if child.type != "comment"]


def _above(node: Node | None, levels: int) -> Node | None:
    for _ in range(levels):
        node = node and node.parent
    return node


def _spelled(node: Node | None) -> str:
    return (node.text or b"").decode(errors="replace") if node else ""
