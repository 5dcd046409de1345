"""Saving prompts, templates and chains in the library, each with its score."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from prompt_optimizer.chains.detection import TYPE_KEY, Mode, detect
from prompt_optimizer.chains.engine import GATES_KEY
from prompt_optimizer.chains.steps import canonical_steps, read_chain, read_gates
from prompt_optimizer.chains.variables import library_prompts
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.library.library import Library
from prompt_optimizer.operations.library import Edit, create_prompt, update_prompt
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.inputs import listed_schema
from prompt_optimizer.prompt.model import Message, Prompt, StoreKind, as_prompt
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.names import LATEST
from prompt_optimizer.scoring.results import SEVERITIES, Finding, Grade
from prompt_optimizer.scoring.scorer import Scorer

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
    return _with(prompt, index, message.with_content(text))


def with_message(prompt: Prompt, role: str, content: str) -> Prompt:
    """Replaces the last message of that role, or adds one."""
    places = [index for index, message in enumerate(prompt.messages) if message.role == role]
    if places:
        return _with(prompt, places[-1], prompt.messages[places[-1]].with_content(content))
    new = Message(role, content)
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


_TOP = 5
_FIELD_SECTIONS = {
    "title": "title",
    "name": "title",
    "description": "description",
    "category": "category",
    "content": "content",
    "template": "content",
}


@dataclass(frozen=True, kw_only=True)
class Fields:
    """What to save. None leaves a field as it is."""

    content: str | None = None
    system_message: str | None = None
    title: str | None = None
    description: str | None = None
    category: str | None = None
    tags: Sequence[str] | None = None
    arguments: Sequence[object] | None = None
    steps: object = None
    """A list, a chain's whole definition, or either as JSON."""
    gates: Sequence[object] | None = None
    type: Literal["prompt", "template"] | None = None


@dataclass(frozen=True, kw_only=True)
class SavedPrompt(Record):
    id: str
    type: Mode
    store: StoreKind | None
    version: int | None
    changed: bool
    awaits_deploy: bool
    score: float
    grade: Grade
    findings: tuple[Finding, ...]
    """The most severe few."""
    recommendations: tuple[str, ...]
    step_scores: Mapping[str, float] | None = omitted_when_none()
    """For a chain, by step in running order. Its own score is only that of its description."""
    warnings: tuple[str, ...]


def id_for(library: Library, name: str) -> str:
    """A name with spaces is a title: `Code Review` is saved as `code_review`."""
    words = name.split()
    return "_".join(words).lower() if len(words) > 1 and not library.find(name) else name


def create(library: Library, id: str | None, fields: Fields) -> SavedPrompt:
    named, fields = _unpacked(fields)
    id = id or named or (fields.title and id_for(library, fields.title))
    if not id:
        raise InvalidParamsError("Give the new prompt a name or an id.")
    details = Details(**_details(library, fields, Details()))
    text = fields.content
    if details.steps and not text:
        text = details.description or details.title or id
    if text is None:
        raise InvalidParamsError("Give content, the prompt's text; or chain_steps for a chain.")
    prompt = as_prompt(text, "content")
    if fields.system_message:
        prompt = with_message(prompt, "system", fields.system_message)
    return _saved(library, create_prompt(library, id, prompt, details, fields.tags or ()))


def update(library: Library, id: str, fields: Fields) -> SavedPrompt:
    _, fields = _unpacked(fields)
    if fields == Fields():
        raise InvalidParamsError("Give something to change, such as content or chain_steps.")
    latest = _latest(library, id)
    prompt: Prompt | None = None
    if fields.content is not None:
        as_prompt(fields.content, "content")
        role = latest.messages[0].role if len(latest.messages) == 1 else "user"
        prompt = with_message(latest, role, fields.content)
    if fields.system_message is not None:
        prompt = with_message(prompt or latest, "system", fields.system_message)
    details = _details(library, fields, latest.details)
    edit = update_prompt(library, id, prompt=prompt, tags=fields.tags, details=details)
    return _saved(library, edit)


def modify(library: Library, id: str, section: str, content: str) -> SavedPrompt:
    if field := _FIELD_SECTIONS.get(folded_name(section)):
        change: dict[str, Any] = {field: content}
        return update(library, id, Fields(**change))
    prompt = with_section(_latest(library, id), section, content)
    return _saved(library, update_prompt(library, id, prompt=prompt))


def migrate_type(
    library: Library, id: str, target: Literal["prompt", "template"] | None
) -> SavedPrompt:
    """Without a target, to the other type."""
    now = detect(_latest(library, id)).type
    if now == "chain":
        raise InvalidParamsError(f"{id!r} is a chain. Migrate the prompts of its steps instead.")
    return update(library, id, Fields(type=target or ("template" if now == "prompt" else "prompt")))


def _latest(library: Library, id: str) -> Prompt:
    """A change builds on the newest version, which may not be the deployed one."""
    library.invalidate()
    prompt = library.get(id)
    is_behind = prompt.origin.source == "registry" and prompt.origin.label != LATEST
    return library.get(f"{prompt.name}@{LATEST}") if is_behind else prompt


def _unpacked(fields: Fields) -> tuple[str | None, Fields]:
    """Reads steps that came as JSON, or inside a definition that has an id and a name too."""
    steps = fields.steps
    if isinstance(steps, str):
        try:
            steps = load_json(steps)
        except FileError as error:
            raise error.in_file("chain_steps") from None
    if not isinstance(steps, dict):
        return None, replace(fields, steps=steps)
    about, id = Details.read(steps), steps.get("id")
    return id if isinstance(id, str) else None, replace(
        fields,
        steps=steps.get("steps", []),
        title=fields.title or about.title or None,
        description=fields.description or about.description or None,
        category=fields.category or about.category or None,
    )


def _details(library: Library, fields: Fields, old: Details) -> dict[str, Any]:
    details = {name: getattr(fields, name) for name in ("title", "description", "category")}
    if fields.arguments is not None:
        details["input_schema"] = listed_schema(fields.arguments)
        if fields.arguments and details["input_schema"] is None:
            raise InvalidParamsError('Each of arguments needs a name: {"name": "code"}.')
    # Clients send an empty list for "no steps"; only a chain cannot do without.
    if fields.steps is not None and (fields.steps != [] or old.steps):
        details["steps"] = canonical_steps(fields.steps)
        library_prompts(library, read_chain(details["steps"]))
    is_chain = bool(details.get("steps") or old.steps)
    if fields.gates and is_chain:
        raise InvalidParamsError("A chain's gates go in its steps: each may have gates.")
    marks: dict[str, Any] = {TYPE_KEY: fields.type} if fields.type and not is_chain else {}
    if fields.gates is not None:
        marks[GATES_KEY] = list(fields.gates)
        read_gates(marks[GATES_KEY])
    details["metadata"] = {**old.metadata, **marks} if marks else None
    return {name: value for name, value in details.items() if value is not None}


def _saved(library: Library, edit: Edit) -> SavedPrompt:
    prompt = edit.prompt
    evaluation = Scorer(library.settings).score(prompt)
    findings = sorted(evaluation.findings, key=lambda each: SEVERITIES.index(each.severity))
    warnings = list(edit.warnings)
    if edit.awaits_deploy:
        warnings.append(
            f"Version {prompt.origin.version} awaits a deploy: version {edit.served_version} holds "
            "production, and is the one that runs."
        )
    return SavedPrompt(
        id=prompt.name,
        type=detect(prompt).type,
        store=prompt.origin.store,
        version=prompt.origin.version,
        changed=edit.changed,
        awaits_deploy=edit.awaits_deploy,
        score=evaluation.overall_score,
        grade=evaluation.grade,
        findings=tuple(findings[:_TOP]),
        recommendations=evaluation.recommendations[:_TOP],
        step_scores=_step_scores(library, prompt, warnings) if prompt.is_sequence else None,
        warnings=tuple(warnings),
    )


def _step_scores(library: Library, prompt: Prompt, warnings: list[str]) -> dict[str, float] | None:
    try:
        prompts = library_prompts(library, read_chain(prompt.details.steps))
    except InvalidParamsError as error:
        # Only the description was changed, and a step's prompt has gone since.
        warnings.append(f"The chain cannot run. {error.message}")
        return None
    warnings.append("A chain's score is that of its description. stepScores has its prompts'.")
    return dict(zip(prompts, library.scores.of(list(prompts.values())), strict=True))
