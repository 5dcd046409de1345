"""Replacing one part of a prompt: a message, or what stands under a heading or in a tag."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Message, Prompt

_ROLES = {"system message": "system", "user message": "user", "user message template": "user"}


def folded_name(name: str) -> str:
    return " ".join(name.strip(" \t#<>*:").replace("_", " ").casefold().split())


def with_section(prompt: Prompt, name: str, content: str) -> Prompt:
    wanted = folded_name(name)
    if wanted in _ROLES:
        return with_message(prompt, _ROLES[wanted], content)
    sections = [
        (index, *section)
        for index, message in enumerate(prompt.messages)
        for section in _sections(message.content)
    ]
    found = [section for section in sections if folded_name(section[1]) == wanted]
    if not found:
        known = {"title", "description", "category", "content", "system_message", "user_message"}
        raise InvalidParamsError(unknown_name("section", name, known | {s[1] for s in sections}))
    if len(found) > 1:
        raise InvalidParamsError(f"{len(found)} sections are named {name!r}. Use update instead.")
    [(index, _, start, end)] = found
    message = prompt.messages[index]
    body = message.content[start:end]
    # The blank lines around the old body stay, and an empty one gets a line of its own.
    before = body[: len(body) - len(body.lstrip())] if body.strip() else "\n"
    after = body[len(body.rstrip()) :]
    text = f"{message.content[:start]}{before}{content.strip()}{after}{message.content[end:]}"
    return _with(prompt, index, Message(message.role, text))


def with_message(prompt: Prompt, role: str, content: str) -> Prompt:
    """Replaces the last message of that role, or adds one."""
    places = [index for index, message in enumerate(prompt.messages) if message.role == role]
    new = Message(role, content)
    if places:
        return _with(prompt, places[-1], new)
    messages = (new, *prompt.messages) if role == "system" else (*prompt.messages, new)
    return replace(prompt, messages=messages, is_chat=True)


def _with(prompt: Prompt, index: int, message: Message) -> Prompt:
    messages = (*prompt.messages[:index], message, *prompt.messages[index + 1 :])
    return replace(prompt, messages=messages)


def _sections(text: str) -> Iterator[tuple[str, int, int]]:
    """Each one's name, and where its body starts and ends."""
    document = parse(Prompt.from_text(text))
    # The parse has plain line ends and no byte-order mark, so its offsets are found by line.
    starts = [int(text.startswith("\ufeff")), *(m.end() for m in re.finditer(r"\r\n?|\n", text))]

    def in_text(offset: int) -> int:
        line, column = document.position(offset)
        return starts[line - 1] + column - 1

    elements = [element for element in document.tags.elements if element.is_section]
    for element in elements:
        yield element.name, in_text(element.opening.end), in_text(element.closing.start)
    # A heading's section ends at the next of its rank in the same tag, or where that tag closes.
    marks: list[tuple[int, Block | str]] = [
        *((block.start, block) for block in document.blocks if block.kind == "heading"),
        *((element.opening.start, "opening") for element in elements),
        *((element.closing.start, "closing") for element in elements),
        (len(document.source), "closing"),
    ]
    by_tag: list[list[Block]] = [[]]
    for at, mark in sorted(marks, key=lambda each: each[0]):
        if mark == "opening":
            by_tag.append([])
            continue
        opened = by_tag[-1] if isinstance(mark, Block) else by_tag.pop()
        while opened and (isinstance(mark, str) or opened[-1].level >= mark.level):
            closed = opened.pop()
            title = document.source[closed.body : closed.end].strip(" #")
            yield title, in_text(closed.end), in_text(at)
        if isinstance(mark, Block):
            opened.append(mark)
