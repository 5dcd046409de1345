"""Asking for what only the author knows."""

from __future__ import annotations

import re
import zlib
from collections.abc import Container
from typing import NamedTuple

from prompt_optimizer.improving.draft import Draft
from prompt_optimizer.improving.results import Question
from prompt_optimizer.improving.task import inputs_of, main_task
from prompt_optimizer.scoring.reading import Statement
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.rule import Hit

_MOST_QUESTIONS = 7
_MOST_OF_A_KIND = 3
_WORTH_ASKING = 0.6


class _Topic(NamedTuple):
    criterion: str
    question: str
    part: str
    frame: str
    """Makes a sentence of a reply that is only a phrase."""


# In the order in which replies are folded in.
TOPICS = {
    "task": _Topic(
        "clarity", "What exactly should the model do, and to what?", "task", "Your task: {}"
    ),
    "reason": _Topic(
        "chainOfThought",
        "Why is {task} needed, and what matters most when two requirements pull apart?",
        "context",
        "This matters because of {}",
    ),
    "context": _Topic(
        "clarity",
        "Who is the result of {task} for, and what will they do with it?",
        "context",
        "The result is for {}",
    ),
    "specifics": _Topic(
        "techSpecificity",
        "Which names, files, versions, numbers or dates does {task} depend on?",
        "instructions",
        "Work with {}",
    ),
    "requirements": _Topic(
        "clarity",
        "What must the result of {task} include, and what must it leave out or leave alone?",
        "instructions",
        "The result must have {}",
    ),
    "performance": _Topic(
        "performance",
        "How fast must it be, and at what scale?",
        "instructions",
        "It must stay within {}",
    ),
    "deployment": _Topic(
        "deployment",
        "Where will it run, and how can it be switched off or undone?",
        "instructions",
        "It will be deployed to {}",
    ),
    "edge-cases": _Topic(
        "errorHandling",
        "What should happen when {input} is missing, invalid or unclear?",
        "error_handling",
        "If {input} is missing, invalid or unclear, {}",
    ),
    "output-format": _Topic(
        "outputFormat",
        "What form should the reply take: which format, which parts, how long?",
        "output_format",
        "Format the reply as {}",
    ),
    "example": _Topic(
        "examples",
        'Can you give one real input with the exact reply you want, as "input" -> "reply"?',
        "examples",
        "{}",
    ),
    "done": _Topic(
        "testing",
        "How will you check that {task} is done: which command must pass, on which cases?",
        "success_criteria",
        "You are done when {}",
    ),
}
_GAPS = {
    "conflicting-instructions": "conflict",
    "leftover-placeholder": "fill",
    "vague-wording": "vague",
}


def questions_for(draft: Draft, evaluation: Evaluation, below: bool) -> tuple[Question, ...]:
    """The most useful first. A prompt that is not `below` the target is asked only about faults.

    `draft` is the author's text, which the replies will go into; `evaluation` is the rewrite's.
    """
    found = {finding.rule for finding in evaluation.findings}
    gaps = [
        Question(name, "clarity", _gap_question(draft, rule, hit))
        for name, (rule, hit) in gaps_in(draft, found).items()
        if below or rule != "vague-wording"
    ]
    task = main_task(draft)
    is_taskless = lacks_task(draft)
    quoted = draft.document.quote(task.start, task.end, 48).strip("*.: ") if task else ""
    shortfalls = {
        name: score.weight * (1 - score.score)
        for name, topic in TOPICS.items()
        if below and (score := evaluation.scores[topic.criterion]).applicable
        if score.score < _WORTH_ASKING and (name != "task" or is_taskless)
    }
    if evaluation.partial and below:
        # The rules cannot tell what a prompt in another language lacks.
        shortfalls |= dict.fromkeys(("context", "edge-cases", "output-format"), 0.0)
    topics = [
        Question(
            name,
            TOPICS[name].criterion,
            TOPICS[name].question.format(
                task=f'"{quoted}"' if quoted else "the task", input=input_name(draft)
            ),
        )
        for name in sorted(shortfalls, key=lambda name: -shortfalls[name])
    ]
    faults = [gap for gap in gaps if not gap.id.startswith("vague")]
    vague = [] if is_taskless else [gap for gap in gaps if gap not in faults]
    return (*faults, *(*topics, *vague)[:_MOST_QUESTIONS])


def lacks_task(draft: Draft) -> bool:
    is_thin = draft.reading.is_english and len(draft.reading.all) < 6
    says_nothing = not draft.reading.useful and len(draft.source.split()) < 12
    return is_thin and (main_task(draft) is None or says_nothing)


def input_name(draft: Draft) -> str:
    inputs = inputs_of(draft)
    return f"the {inputs[0].noun}" if inputs and inputs[0].noun else "the input"


def gaps_in(draft: Draft, rules: Container[str] = _GAPS) -> dict[str, tuple[str, Hit]]:
    """Findings that a reply can settle. An id comes from their words, so edits do not move it."""
    gaps: dict[str, tuple[str, Hit]] = {}
    for rule, prefix in _GAPS.items():
        for hit in draft.hits(rule)[:_MOST_OF_A_KIND] if rule in rules else ():
            found = re.findall(r"[a-z0-9]+", draft.document.text[hit.start : hit.end].lower())
            if rule == "conflicting-instructions":
                found = [word for side in sides_of(draft, hit) for word in side.words]
            if rule == "conflicting-instructions" or not found:
                found = [f"{zlib.crc32(' '.join(found).encode()):08x}"[:4]]
            gaps.setdefault("-".join((prefix, *found[:4])), (rule, hit))
    return gaps


def _gap_question(draft: Draft, rule: str, hit: Hit) -> str:
    quote = draft.document.quote
    if rule == "conflicting-instructions":
        first, second = (quote(s.start, s.end) for s in sides_of(draft, hit))
        if first == second:
            return f'"{first}" contradicts itself. Which sentence should replace it?'
        return (
            f'These cannot both hold: 1 "{first}" 2 "{second}" Reply 1 or 2 to keep that '
            "sentence and delete the other, or write one to replace both."
        )
    phrase = quote(hit.start, hit.end, 50)
    if rule == "leftover-placeholder":
        return f'What should stand in place of "{phrase}"?'
    around = draft.statement_at(hit.start) or hit
    return f'In "{quote(around.start, around.end)}", what would count as "{phrase}"?'


def sides_of(draft: Draft, hit: Hit) -> list[Statement]:
    places = (hit.start if hit.related is None else hit.related, hit.start)
    sides = (statement for place in places if (statement := draft.statement_at(place)))
    # Not in the order of the text, which a rewrite may change between question and reply.
    return sorted(sides, key=lambda statement: statement.words)
