"""xml-structure: the author's sentences arranged by purpose, and the inputs fenced off."""

from __future__ import annotations

import re
from collections import Counter
from itertools import takewhile

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import (
    PERSONA,
    TEMPLATE_LOGIC,
    Draft,
    Proposal,
    Splice,
    leads_on,
    listed,
    own_statements,
    plain_orders,
    point_text,
    points_of,
)
from prompt_optimizer.improving.layout import (
    ABOUT_MARKUP,
    CHECK_LEAD,
    OPENING_REQUEST,
    fence_inputs,
    instruction_blocks,
)
from prompt_optimizer.improving.task import PRODUCTS, main_task
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.lexicon import CONDITIONS, VERBS
from prompt_optimizer.scoring.statements import Statement

_Point = list[Statement]

_CROWDED = 4
"""How many points in one paragraph make it worth arranging unasked."""
_ABOUT_THE_REPLY = re.compile(
    r"(?i)(?:please |only |always )?(?:(?:output|reply|respond|answer|return)(?: \w+){0,3} "
    r"(?:in|as|with|only)\b|format\b|structure (?:the|your) (?:response|answer|reply)"
    r"|(?:the|your) (?:output|response|reply|answer)s? (?:should|must))"
)
_BACKGROUND = re.compile(
    r"(?i)(?:our|we are|we're|we have|I've|I have|I am|I'm|I wish|I desire"
    r"|the (?:audience|readers?)) "
)
_MOTIVE = re.compile(r"\bI (?:want|would like|wish) to\b")
_TRAIT = re.compile(
    r"(?i)you (?:have|speciali[sz]e|excel|know)\b|your (?:name|rank|age|personality|background)\b"
    r"|your (?:job|role) is to be an?\b"
)
_JOB = re.compile(r"(?i)\byour (?:job|task|role|goal) (?:is|will be)\b")
_NO_TASK_OPENERS = CONDITIONS | {
    "first",
    "after",
    "before",
    "always",
    "keep",
    "be",
    "stay",
    "remain",
}
_ASKING = frozenset(
    {"write", "draft", "create", "build", "implement", "generate", "design", "plan", "suggest"}
)
_TURN_LABELS = words("examples", "input_labels") | words("examples", "output_labels")
_SHOWN_TURN = re.compile(rf"(?i)(?:{'|'.join(sorted(_TURN_LABELS))}):")
_INLINE_LIST = re.compile(r"(?:^|\s)(?:[-*•]|\d[.)]) |:\s")


def add_structure(draft: Draft, named: bool) -> Proposal | str:
    fenced = fence_inputs(draft, named)
    arranged = _arrange(fenced.draft if fenced else draft, named)
    if isinstance(arranged, str):
        return fenced or arranged
    if fenced:
        return Proposal(arranged.draft, f"{arranged.description} {fenced.description}")
    return arranged


def _arrange(draft: Draft, named: bool) -> Proposal | str:
    if not draft.reading.is_english:
        return "It has no input to fence off, and section names would add English to it."
    blocks = instruction_blocks(draft)
    if any(block.kind == "heading" for block in blocks):
        return "Its headings already arrange it, and it has no input to fence off."
    if any(b.use == "instruction" and draft.section_around(b.body) for b in blocks[:1]):
        return "Its tags already arrange it, and it has no input to fence off."
    if main_task(draft) is None and len(draft.reading.useful) < 2:
        return "It states no task to arrange. Answer the questions first."
    points = _leading_points(draft, blocks)
    if not points:
        return "Its sentences lead straight into a list or an input, so none can be moved."
    if not named and not _is_crowded(draft, points):
        return "It is short enough to read as it is."
    sections = _sections(draft, points)
    if sections.keys() <= {"role", "context"}:
        return "Its instructions are in lists or lead into an input, so they stay where they are."
    if not named and len(sections.get("instructions", ())) < 2:
        return "It is short enough to read as it is."
    if not named and not _is_sorted_surely(draft, points, sections):
        return "The rules are not sure which section each of its sentences belongs in."
    start, end = points[0][0].start, points[-1][-1].end
    text = "\n\n".join(_section(draft, name, held) for name, held in sections.items())
    rest = draft.source[end : end + 80]
    gap = rest[: len(rest) - len(rest.lstrip())]
    if rest.strip() and gap.count("\n") < 2:
        text, end = text + "\n\n", end + len(gap)
    edits = [Splice(start, end, text), *_tagged_check(draft, blocks)]
    names = listed([f"<{name}>" for name in sections])
    return Proposal(draft.edited(edits), f"Arranged your sentences in {names}.")


def _leading_points(draft: Draft, blocks: list[Block]) -> list[_Point]:
    """The points of the opening paragraphs, up to one that introduces something else."""
    paragraphs = set(takewhile(lambda b: b.kind == "paragraph" and b.use == "instruction", blocks))
    points = points_of(s for s in own_statements(draft) if s.block in paragraphs)
    movable: list[_Point] = []
    for point in points:
        text = draft.source[point[0].start : point[-1].end]
        between = draft.source[movable[-1][-1].end if movable else blocks[0].start : point[0].start]
        if (
            between.strip()
            or leads_on(draft, point[-1].end)
            or text.startswith(CHECK_LEAD)
            or OPENING_REQUEST.match(text)
            or re.fullmatch(r"[\w *]{1,30}: ?\$?\{+[^{}]+\}+", text)
            or _SHOWN_TURN.match(text)
            or TEMPLATE_LOGIC.search(text)
            or re.search(r"(?m)^[ \t]*+[{}\[\]<$@]|<!--|\"\"\"", text)
        ):
            break
        movable.append(point)
    # An open quotation would be cut in two.
    while movable and draft.source.count('"', movable[0][0].start, movable[-1][-1].end) % 2:
        movable.pop()
    return movable


def _is_crowded(draft: Draft, points: list[_Point]) -> bool:
    """One run of whole sentences, with a task among them and no list of its own."""
    most_in_a_paragraph = max(Counter(point[0].block for point in points).values())
    statements = [statement for point in points for statement in point]
    is_tidy = all(s.plain.endswith((".", "!", "?", '"')) and len(s.words) > 2 for s in statements)
    if not is_tidy or any(_INLINE_LIST.search(s.plain) for s in statements):
        return False
    # A role, a brief and a first request in one long paragraph are three things.
    following = draft.source[statements[-1].end :][:80].lstrip(" ")
    if OPENING_REQUEST.match(following) and PERSONA.match(statements[0].plain):
        return most_in_a_paragraph >= _CROWDED - 1
    asks = sum(point[0].is_instruction for point in points)
    is_specified = main_task(draft) is statements[0] and most_in_a_paragraph > _CROWDED
    return most_in_a_paragraph >= _CROWDED and (asks >= 3 or is_specified)


def _is_sorted_surely(
    draft: Draft, points: list[_Point], sections: dict[str, list[_Point]]
) -> bool:
    """Nothing moves or is left over, the task is a plain request, and each rule is an order."""
    rest = draft.source[points[-1][-1].end : draft.message_span(points[0][0].start)[1]].lstrip()
    orders = (*sections.get("task", ()), *sections["instructions"])
    task = sections["task"][0][0] if "task" in sections else None
    return (
        [point for held in sections.values() for point in held] == points
        and (not rest or rest.startswith(("<", CHECK_LEAD)) or bool(OPENING_REQUEST.match(rest)))
        and task is not None
        # Sentences on lines of their own may be alternatives, and "Now ..." is no standing rule.
        and "\n" not in draft.source[points[0][0].start : points[-1][-1].end]
        and not any(point[0].words[0] == "now" for point in orders)
        and (task.verb in task.words[:2] or bool(_JOB.match(task.plain)))
        and task.verb in _ASKING.union(PRODUCTS)
        and all(point[0].is_instruction for point in orders)
        and not any(_JOB.search(point[0].plain) for point in orders[1:])
        and set(plain_orders(draft)).issuperset(s for point in points for s in point)
        and not ABOUT_MARKUP.search(draft.source[: points[-1][-1].end])
    )


def _sections(draft: Draft, points: list[_Point]) -> dict[str, list[_Point]]:
    order = ("role", "context", "task", "instructions", "output_format")
    sections: dict[str, list[_Point]] = {name: [] for name in order}
    for index, point in enumerate(points):
        first = point[0]
        has_begun = bool(sections["task"] or sections["instructions"]) or any(
            _states_task(role[0]) for role in sections["role"]
        )
        asks = any(
            s.is_instruction or re.search(r"(?i)\?$|your (?:job|task)", s.plain) for s in point
        )
        is_persona = PERSONA.match(first.plain) or (sections["role"] and _TRAIT.match(first.plain))
        if is_persona and index == len(sections["role"]):
            name = "role"
        elif (not asks and (not has_begun or _BACKGROUND.match(first.plain))) or (
            not has_begun and _MOTIVE.search(first.plain) and _has_order(points[index + 1 :])
        ):
            name = "context"
        elif (not has_begun and not first.negated and first.words[0] not in _NO_TASK_OPENERS) or (
            _JOB.match(first.plain) and not sections["instructions"]
        ):
            name = "task"
        elif _ABOUT_THE_REPLY.match(first.plain) and CONDITIONS.isdisjoint(first.present):
            name = "output_format"
        else:
            name = "instructions"
        sections[name].append(point)
    rest = sections["instructions"]
    goes_on = len(rest) == 1 and (
        rest[0][0].words[0] in ("you", "your") or not any(s.is_instruction for s in rest[0])
    )
    if sections["task"] and goes_on:
        sections["task"].append(rest.pop())
    if _task_comes_later(draft, points):
        sections["instructions"][:0] = sections.pop("task")
    return {name: held for name, held in sections.items() if held}


def _states_task(role: Statement) -> bool:
    """As in "Act as a doctor and suggest treatments"."""
    later = re.findall(r"\band (\w+) (?:up|an?|the|me|my|\w+s)\b", role.lower)
    names_job = _JOB.search(role.plain) and not _TRAIT.match(role.plain)
    return bool(names_job) or not (VERBS | {"come"}).isdisjoint(later)


def _has_order(points: list[_Point]) -> bool:
    return any(point[0].verb in point[0].words[:2] for point in points[:1])


def _task_comes_later(draft: Draft, points: list[_Point]) -> bool:
    task = main_task(draft)
    return task is None or task.start > points[-1][-1].end


def _section(draft: Draft, name: str, points: list[_Point]) -> str:
    texts = [point_text(draft, point) for point in points]
    is_list = len(texts) > 1 and name in ("instructions", "output_format")
    is_punctuated = all(text.endswith((".", "!", "?")) for text in texts)
    if is_list:
        body = "\n".join(f"- {text}" for text in texts)
    else:
        body = (" " if is_punctuated else "\n").join(texts)
    return f"<{name}>\n{body}\n</{name}>"


def _tagged_check(draft: Draft, blocks: list[Block]) -> list[Splice]:
    """Tags for the list that success-criteria made, so that it matches the rest."""
    for lead in blocks:
        if draft.source.startswith(CHECK_LEAD, lead.start) and not draft.section_around(lead.body):
            end = max([lead.end, *(block.end for block in blocks if block.lead is lead)])
            return [
                Splice(lead.start, lead.start, "<success_criteria>\n"),
                Splice(end, end, "\n</success_criteria>"),
            ]
    return []
