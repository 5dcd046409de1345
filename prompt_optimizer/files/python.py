"""Prompts in Python constants and call arguments. The code is parsed, never run."""

from __future__ import annotations

import ast
import inspect
import os
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from prompt_optimizer.files.chat import content_turn, is_message, message_turn, role_name
from prompt_optimizer.files.errors import MalformedError, NoPromptError, too_deep
from prompt_optimizer.files.literals import Literals, Site, has_clue, merged, seams
from prompt_optimizer.files.positions import (
    PYTHON_STRING,
    Lines,
    Notation,
    Placed,
    first_offset,
    place,
)
from prompt_optimizer.files.source import Excerpt, Found, PlacedMessage, text_turns
from prompt_optimizer.limits import MAX_NESTING
from prompt_optimizer.prompt.model import PLACEHOLDER, SYSTEM_ROLES

_CLUE = re.compile(r"(?i)prompt|system|instruction|persona|template|\brole\b|you(?: are|'re) ")
_PROMPT_NAME = re.compile(
    r"(?:^|_)(?:prompts?|instructions?|persona|system_(?:message|msg|template))(?:_|\d|$)"
    r"|(?:^|_)system$"
)
_OTHER_NAME = re.compile(
    r"_(?:path|file|dir|name|id|url|key|label|help|error|warning|re|regex|pattern|description)$"
    r"|_(?:style|colou?r|css|sql)$"
)
_SYSTEM_ARGUMENTS = frozenset(
    {"system", "system_prompt", "system_message", "system_instruction", "instructions"}
)
_ADDRESSES_A_MODEL = re.compile(r"\s*+You(?: are|'re) (?:an?|the) ")
_TIDIERS: dict[str, Callable[[str], str]] = {
    "dedent": textwrap.dedent,
    "cleandoc": inspect.cleandoc,
    "strip": str.strip,
    "lstrip": str.lstrip,
    "rstrip": str.rstrip,
    "format": str,
}
_SPEAKER = re.compile(r"(System|Human|AI|Tool)Message|from_(system|user|assistant)")
_TELLING = (ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Call, ast.Dict, ast.List)
_LEAVES = (ast.Name, ast.Constant, ast.expr_context, ast.arg, ast.alias, ast.operator, ast.cmpop)
_TEXTS = (ast.Constant, ast.JoinedStr, ast.BinOp, ast.Call)
_NOT_FOUND = "It has no string that is meant for a model."


def read(lines: Lines, path: str) -> Found:
    is_prompt_module = "prompt" in os.path.basename(path).lower()
    if not (is_prompt_module or _CLUE.search(lines.text) or has_clue(lines.text, path)):
        raise NoPromptError(_NOT_FOUND)
    module = _Module(lines, is_prompt_module, Literals(lines.text, path))
    tree = _parse(lines.text)
    excerpts = list(merged(module.declared(tree), list(module.inferred(tree))))
    if not excerpts:
        raise NoPromptError(_NOT_FOUND)
    return iter(excerpts)


def _parse(text: str) -> ast.Module:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except SyntaxError as error:
        if "too many" in error.msg:
            raise too_deep(error.lineno) from None
        cause = error.msg if error.msg.endswith("?") else f"{error.msg}."
        raise MalformedError(f"It is not valid Python: {cause}", line=error.lineno) from None
    except (RecursionError, MemoryError):
        raise too_deep() from None


class _Module:
    def __init__(self, lines: Lines, is_prompt_module: bool, literals: Literals) -> None:
        self.lines = lines
        self.literals = literals
        self.is_prompt_module = is_prompt_module
        self.assigned: dict[str, ast.expr] = {}
        self.encoded_line = cache(self._encode_line)
        self.losses: list[str] = []
        """Of the expression that is being read."""

    def declared(self, tree: ast.Module) -> list[Excerpt]:
        """What a name, or the argument of a known call, says is a prompt."""
        nodes = [(node, scope) for node, scope in _walk(tree) if isinstance(node, _TELLING)]
        for node, _ in nodes:
            self.assigned.update(_assignments(node))
        extended = {_last_name(n.target): n for n, _ in nodes if isinstance(n, ast.AugAssign)}
        found: dict[int, Excerpt] = {}
        in_chats: set[ast.AST] = set()
        for node, scope in nodes:
            if node in in_chats:
                continue
            for listed, chat in self._chats(node, scope):
                in_chats.update(ast.walk(listed))
                found.setdefault(first_offset([turn.pieces for turn in chat.turns]) or 0, chat)
        for node, scope in nodes:
            for name, value, is_system in self._candidates(node, scope):
                if value in in_chats or (
                    not is_system and name.rpartition(".")[2] in self.literals.asked
                ):
                    continue
                self.losses = []
                pieces = self._pieces(value, 0)
                start = first_offset(pieces)
                if start is not None and _is_prose(pieces, is_system):
                    if more := extended.get(name.removeprefix(scope)):
                        self._lose(more, "adds to the prompt at run time")
                    excerpt = Excerpt(
                        turns=text_turns(*pieces), name=name, losses=tuple(self.losses)
                    )
                    found.setdefault(start, excerpt)
        return [self._with_seams(found[start]) for start in sorted(found)]

    def inferred(self, tree: ast.Module) -> Iterator[Excerpt]:
        """Every string that `Literals` takes for a prompt."""
        pending: list[tuple[ast.AST, Site, str]] = [(tree, Site(), "")]
        while pending:
            node, site, function = pending.pop()
            if isinstance(node, _LEAVES) and not _literal(node):
                continue
            self.losses = []
            if isinstance(node, _TEXTS) and (pieces := self._pieces(node, 0)):
                text = "".join(pieces)
                if (" " in text or not text.isascii()) and self.literals.is_prompt(text, site):
                    if site.is_part:
                        self._lose(node, "is one part of a prompt")
                    name = ".".join(filter(None, (site.owner, site.role or site.name)))
                    losses = tuple(self.losses)
                    yield self._with_seams(
                        Excerpt(turns=text_turns(*pieces), name=name, losses=losses)
                    )
                continue
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
                function = f"{function}.{node.name}".lstrip(".")
                site = Site(owner=function)
            inner = reversed(list(_sites(node, site, function)))
            pending += ((child, place, function) for child, place in inner)

    def _with_seams(self, excerpt: Excerpt) -> Excerpt:
        text = self.lines.text
        for turn in excerpt.turns:
            literals = [literal for piece in turn.pieces for literal in _literals_of(piece, text)]
            excerpt.seams += tuple(seams(literals, text))
        return excerpt

    def _chats(self, node: ast.AST, scope: str) -> Iterator[tuple[ast.AST, Excerpt]]:
        """Lists of messages that spell out more than the text of a system prompt."""
        for name, value in _assignments(node):
            is_named = name.isupper() or bool(_PROMPT_NAME.search(name.lower()))
            if is_named and (chat := self._chat(value, scope + name, needs_system=False)):
                yield value, chat
        if chat := self._chat(node, scope + "system", needs_system=True):
            yield node, chat
        for name, value in _sent_to_model(node):
            if isinstance(node, ast.Call) and isinstance(value, ast.List):
                self.losses = []
                turn = content_turn("system", self._data(value, 0))
                if turn.parts and _is_written_out(turn):
                    losses = tuple(self.losses)
                    chat = Excerpt(turns=[turn], is_chat=True, name=scope + name, losses=losses)
                    yield value, chat

    def _chat(self, node: ast.AST, name: str, *, needs_system: bool) -> Excerpt | None:
        if not isinstance(node, ast.List):
            return None
        self.losses = []
        turns = []
        for item in node.elts:
            if turn := self._turn(item):
                turns.append(turn)
            elif isinstance(item, ast.Starred) and (slot := _last_name(item.value)):
                turns.append(PlacedMessage(PLACEHOLDER, [slot]))
            elif isinstance(item, ast.Tuple | ast.Constant):  # such as a form's choices
                return None
            else:
                self._lose(item, "is a message that is built at run time")
        written = [turn for turn in turns if _is_written_out(turn)]
        system = [turn for turn in written if turn.role in SYSTEM_ROLES]
        has_more = len(written) > len(system) or any(t.parts or t.extras for t in system)
        says_something = any(turn.parts or _is_prose(turn.pieces, True) for turn in written)
        if not (has_more and says_something) or (needs_system and not system):
            return None
        return Excerpt(turns=turns, is_chat=True, name=name, losses=tuple(self.losses))

    def _turn(self, node: ast.expr) -> PlacedMessage | None:
        """A message as a dict, a (role, text) pair or an object of LangChain or Haystack."""
        if "role" in _fields(node):
            is_spoken = _literal(_fields(node)["role"]) is not None
            message = self._data(node, 0) if is_spoken else {}
            return message_turn(message) if is_message(message) else None
        if isinstance(node, ast.Tuple) and len(node.elts) == 2:
            role, content = _literal(node.elts[0]) or "", self._data(node.elts[1], 0)
            if role == PLACEHOLDER and isinstance(content, str):
                return PlacedMessage(PLACEHOLDER, [content.strip("{}")])
            return content_turn(role_name(role), content) if is_message({"role": role}) else None
        if not isinstance(node, ast.Call):
            return None
        callee = _last_name(node.func)
        speaker = _SPEAKER.fullmatch(callee)
        if not speaker and callee != "MessagesPlaceholder":
            return None
        given = {keyword.arg or "": self._data(keyword.value, 0) for keyword in node.keywords}
        key = "content" if speaker else "variable_name"
        content = self._data(node.args[0], 0) if node.args else given.pop(key, "")
        if not speaker:
            return PlacedMessage(PLACEHOLDER, [str(content)])
        return content_turn(role_name(speaker[1] or speaker[2]), content, given)

    def _data(self, node: ast.expr, depth: int) -> Any:
        """A literal as JSON data, with `{name}` for what is known only at run time."""
        if depth > MAX_NESTING:
            raise too_deep(node.lineno)
        if isinstance(node, ast.List | ast.Tuple):
            return [self._data(item, depth + 1) for item in node.elts]
        if isinstance(node, ast.Dict):
            if None in (fields := _fields(node)):
                self._lose(node, "has keys that are known only at run time")
            return {key: self._data(item, depth + 1) for key, item in fields.items() if key}
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float | None):
            return node.value
        pieces = self._pieces(node, depth + 1) or [self._variable(node)]
        if len(pieces) == 1 or (start := first_offset(pieces)) is None:
            return pieces[0] if len(pieces) == 1 else "".join(pieces)
        end = max(piece.end for piece in pieces if isinstance(piece, Placed))
        return place("".join(pieces), start, end, "f-string")

    def _lose(self, node: ast.expr | ast.stmt, fault: str) -> None:
        self.losses.append(f"The code on line {node.lineno} {fault}.")

    def _variable(self, node: ast.expr) -> str:
        """`{user.name}` for a plain value; for anything else, the first name that it uses."""
        inner, is_formatted = node, False
        if isinstance(node, ast.FormattedValue):
            inner = node.value
            is_formatted = bool(node.format_spec or node.conversion not in (-1, ord("s")))
        attributes = []
        while isinstance(inner, ast.Attribute):
            attributes.append(inner.attr)
            inner = inner.value
        if isinstance(inner, ast.Name):
            name = ".".join([inner.id, *reversed(attributes)])
        else:
            parts = [*inner.args, inner.func] if isinstance(inner, ast.Call) else [inner]
            name = next((n.id for p in parts for n in ast.walk(p) if isinstance(n, ast.Name)), "")
        variable = "" if isinstance(node, ast.Constant) else "{" + name + "}"
        if _literal(node) is None and (is_formatted or not isinstance(inner, ast.Name)):
            self._lose(node, f"computes a value, which was read as {variable}. Use a plain name")
        return variable

    def _candidates(self, node: ast.AST, scope: str) -> Iterator[tuple[str, ast.expr, bool]]:
        """A name, an expression, and whether it is surely sent to a model."""
        for name, value in _assignments(node):
            if self._holds_prompt(name, value):
                if isinstance(value, ast.Dict):
                    items = zip(map(_literal, value.keys), value.values, strict=True)
                    yield from ((f"{name}.{k}", v, False) for k, v in items if k)
                else:
                    yield scope + name, value, False
        for name, value in _sent_to_model(node):
            if isinstance(value, ast.List):  # text blocks
                blocks = (_fields(block).get("text") for block in value.elts)
                yield from (self._followed(scope + name, text) for text in blocks if text)
            else:
                yield self._followed(scope + name, value)

    def _followed(self, name: str, value: ast.expr) -> tuple[str, ast.expr, bool]:
        used = value
        if isinstance(used, ast.Call) and isinstance(used.func, ast.Attribute):
            used = used.func.value if used.func.attr in _TIDIERS else used
        if isinstance(used, ast.Name) and used.id in self.assigned:
            return used.id, self.assigned[used.id], True
        return name, value, True

    def _holds_prompt(self, name: str, value: ast.expr) -> bool:
        words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()
        if _OTHER_NAME.search(words):
            return False
        if _PROMPT_NAME.search(words):
            return True
        text = "".join(self._pieces(value, 0)) if name.isupper() or "template" in words else ""
        is_sentence = len(text.split(None, 5)) > 5
        return is_sentence and (self.is_prompt_module or bool(_ADDRESSES_A_MODEL.match(text)))

    def _pieces(self, node: ast.expr, depth: int) -> list[str]:
        """The text of an expression, with `{name}` for what is known only at run time."""
        if depth > MAX_NESTING:
            raise too_deep(node.lineno)
        if (text := _literal(node)) is not None:
            return [self._place(text, node, "python")]
        if isinstance(node, ast.JoinedStr):
            texts = [_literal(part) or self._variable(part) for part in node.values]
            if any(re.search(r"\{\w+\}", _literal(part) or "") for part in node.values):
                self._lose(node, "has a word in doubled braces, which was read as a variable")
            return [self._place("".join(texts), node, "f-string")]
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mod):
            self._lose(node, "fills in values with %, which was not followed. Use {name}")
            return self._pieces(node.left, depth + 1)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
            terms = [(term, self._pieces(term, depth + 1)) for term in _terms(node)]
            if any(pieces for _, pieces in terms):
                return [
                    piece for term, pieces in terms for piece in pieces or [self._variable(term)]
                ]
        if not isinstance(node, ast.Call):
            return []
        return self._joined(node, depth) or self._tidied(node, depth)

    def _joined(self, call: ast.Call, depth: int) -> list[str]:
        """The text of `"separator".join([...])`."""
        if not (isinstance(call.func, ast.Attribute) and call.func.attr == "join" and call.args):
            return []
        separator, items = _literal(call.func.value), call.args[0]
        if separator is None or not isinstance(items, ast.List | ast.Tuple):
            return []
        pieces: list[str] = []
        for item in items.elts:
            pieces += [separator, *(self._pieces(item, depth + 1) or [self._variable(item)])]
        return [piece for piece in pieces[1:] if piece]

    def _tidied(self, call: ast.Call, depth: int) -> list[str]:
        name = _last_name(call.func)
        if name in ("dedent", "cleandoc") and call.args:
            pieces = self._pieces(call.args[0], depth + 1)
        elif name in _TIDIERS and isinstance(call.func, ast.Attribute):
            pieces = self._pieces(call.func.value, depth + 1)
        else:
            return []
        tidy, text = _TIDIERS[name], "".join(pieces)
        marks = _literal(call.args[0]) if name.endswith("strip") and call.args else None
        tidied = getattr(text, name)(marks) if marks else tidy(text)
        if len(pieces) == 1 and isinstance(only := pieces[0], Placed):
            return [place(tidied, only.start, only.end, only.style)]
        if tidied.strip() != text.strip():
            self._lose(call, f"calls {name} on several strings, which was not followed")
        return pieces

    def _place(self, text: str, node: ast.expr, style: Notation) -> Placed:
        end = self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return place(text, self._offset(node.lineno, node.col_offset), end, style)

    def _offset(self, line: int, utf8_column: int) -> int:
        encoded = self.encoded_line(line)
        column = utf8_column if encoded is None else len(encoded[:utf8_column].decode())
        return self.lines.starts[line - 1] + column

    def _encode_line(self, line: int) -> bytes | None:
        """None for a line of ASCII, where bytes and characters agree."""
        starts = self.lines.starts
        text = self.lines.text[starts[line - 1] : starts[line] if line < len(starts) else None]
        return None if text.isascii() else text.encode()


def _walk(tree: ast.Module) -> Iterator[tuple[ast.AST, str]]:
    """Each node in the file's order, with its class and function as a prefix for names."""
    pending: list[tuple[ast.AST, str]] = [(tree, "")]
    while pending:
        node, scope = pending.pop()
        yield node, scope
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            scope += node.name + "."
        inner = [child for child in ast.iter_child_nodes(node) if not isinstance(child, _LEAVES)]
        pending += ((child, scope) for child in reversed(inner))


def _sites(node: ast.AST, site: Site, function: str) -> Iterator[tuple[ast.AST, Site]]:
    """What may hold a prompt inside a node, each with the place that it stands in."""
    if isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign):
        target = node.targets[0] if isinstance(node, ast.Assign) else node.target
        name = _literal(getattr(target, "slice", None)) or _last_name(target)
        if node.value:
            yield node.value, Site(name, function, is_part=isinstance(node, ast.AugAssign))
    elif isinstance(node, ast.Return) and node.value:
        owner, _, name = function.rpartition(".")
        yield node.value, Site(name, owner)
    elif isinstance(node, ast.Call):
        yield node.func, site
        method, subject = _last_name(node.func), _last_name(getattr(node.func, "value", node))
        callee, speaker = f"{subject}.{method}".lstrip("."), _SPEAKER.fullmatch(method)
        given = {keyword.arg: keyword.value for keyword in node.keywords}
        role = (speaker[1] or speaker[2]) if speaker else _role(given.get("role"))
        is_message_call = speaker or "message" in method.lower()
        inner = Site("", site.owner, callee, role_name(role) if is_message_call else "")
        if method in ("append", "extend", "insert"):
            inner = Site(subject, site.owner, is_part=True)
        elif method in _TIDIERS or method in ("join", "Template", "from_template", "field"):
            inner = site
        yield from ((argument, inner) for argument in node.args)
        for key, value in given.items():
            is_text = key in ("content", "text")
            named = Site(key or "", site.owner, callee, inner.role if is_text else "")
            yield value, site if key in ("default", "template") and site.name else named
    elif isinstance(node, ast.Dict):
        role = role_name(_role(_fields(node).get("role"))) or site.role
        owner = ".".join(filter(None, (site.owner, "" if role else site.name)))
        for key, value in zip(map(_literal, node.keys), node.values, strict=True):
            spoken = role if key in ("content", "text", "parts") else ""
            yield value, Site(key or "", owner, site.callee, spoken)
    elif isinstance(node, ast.List | ast.Tuple):
        is_pair = len(node.elts) == 2 and site.is_part and isinstance(node, ast.Tuple)
        role = _role(node.elts[0]) if is_pair else ""
        inner = site._replace(role=role_name(role)) if role else site._replace(is_part=True)
        yield from ((item, inner) for item in node.elts)
    elif isinstance(node, ast.arguments):
        last_first = [*node.posonlyargs, *node.args, *node.kwonlyargs][::-1]
        pairs = zip(last_first, [*node.defaults, *node.kw_defaults][::-1], strict=False)
        yield from ((value, Site(each.arg, function)) for each, value in pairs if value)
    elif isinstance(node, ast.ClassDef):
        # DSPy sends a signature's docstring as its instructions.
        if "Signature" in map(_last_name, node.bases) and isinstance(node.body[0], ast.Expr):
            yield node.body[0].value, Site("instructions", function, "Signature")
        yield from ((statement, site) for statement in node.body)
    elif isinstance(node, ast.Expr):
        if not isinstance(node.value, ast.Constant):  # a docstring
            yield node.value, Site(owner=function)
    elif not isinstance(node, ast.Raise | ast.Assert | ast.Compare | ast.Name):
        yield from ((child, site) for child in ast.iter_child_nodes(node))


def _role(node: ast.AST | None) -> str:
    role = (_literal(node) or _last_name(node)) if node else ""
    return role if is_message({"role": role}) else ""


def _literals_of(piece: str, file_text: str) -> Iterator[str]:
    """The literals that stand side by side in one constant, as they are spelled."""
    if not isinstance(piece, Placed):
        yield piece
        return
    for literal in re.compile(PYTHON_STRING).finditer(file_text, piece.start, piece.end):
        if literal["quote"]:
            yield place(literal["body"].replace("\\\n", " "), *literal.span(), piece.style)


def _assignments(node: ast.AST) -> Iterator[tuple[str, ast.expr]]:
    if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        yield from ((name, node.value) for target in targets if (name := _last_name(target)))


def _sent_to_model(node: ast.AST) -> Iterator[tuple[str, ast.expr]]:
    """System prompts and templates, in the calls and messages of the common SDKs."""
    if isinstance(node, ast.Call):
        callee = _last_name(node.func)
        is_template = callee in ("from_template", "PromptTemplate", "PromptBuilder")
        is_system = callee in ("SystemMessage", "from_system")
        label = "template" if is_template else "system"
        if (is_template or is_system) and node.args:
            yield label, node.args[0]
        for keyword in node.keywords:
            if keyword.arg in _SYSTEM_ARGUMENTS:
                yield str(keyword.arg), keyword.value
            elif (is_template or is_system) and keyword.arg in ("template", "content"):
                yield label, keyword.value
        if callee in ("from_messages", "ChatPromptTemplate") and node.args:
            for pair in getattr(node.args[0], "elts", ()):
                role, *content = getattr(pair, "elts", None) or [None]
                if content and _literal(role) in SYSTEM_ROLES:
                    yield "system", content[0]
    elif _literal((fields := _fields(node)).get("role")) in SYSTEM_ROLES and "content" in fields:
        yield "system", fields["content"]


def _fields(node: ast.AST) -> dict[str | None, ast.expr]:
    if not isinstance(node, ast.Dict):
        return {}
    return dict(zip(map(_literal, node.keys), node.values, strict=True))


def _terms(node: ast.expr) -> list[ast.expr]:
    terms = []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        terms.append(node.right)
        node = node.left
    return [node, *reversed(terms)]


def _literal(node: ast.AST | None) -> str | None:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _last_name(node: ast.AST) -> str:
    return node.id if isinstance(node, ast.Name) else getattr(node, "attr", "")


def _is_written_out(turn: PlacedMessage) -> bool:
    """Whether the message has more to it than a value that arrives at run time."""
    has_text = first_offset(turn.pieces) is not None and bool(turn.content.strip())
    has_more = bool(turn.parts or turn.extras) and turn.role not in SYSTEM_ROLES
    return turn.role != PLACEHOLDER and (has_text or has_more)


def _is_prose(pieces: list[str], is_system: bool) -> bool:
    """Leaves out `system="Linux"` and what `input()` shows, such as "Your name: "."""
    text = "".join(piece for piece in pieces if isinstance(piece, Placed))
    words = len(text.split(None, 8))
    asks_a_person = words <= 8 and "{" not in text and text.endswith((": ", "? ", "> ", "] "))
    is_unspaced_script = len(text) > 5 and not text.isascii()
    has_words = re.search(r"[^\W\d][,.:!?]?\s++[\w{<#\"'`]", text) is not None
    return (has_words or is_unspaced_script) and (is_system or not asks_a_person)
