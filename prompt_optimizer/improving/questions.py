"""Questions that only the author can answer, and folding the replies into the prompt."""

from __future__ import annotations

import re
import zlib
from collections.abc import Container, Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.improving.draft import (
    PERSONA,
    Draft,
    Splice,
    capitalised,
    deletions,
    own_statements,
)
from prompt_optimizer.improving.layout import add_part, instruction_blocks
from prompt_optimizer.improving.results import Question
from prompt_optimizer.improving.task import inputs_of, main_task
from prompt_optimizer.improving.techniques.rich_examples import example_block, pairs_in
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.lexicon import AUXILIARIES, FUNCTION_WORDS, VERBS
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.rule import Hit
from prompt_optimizer.scoring.statements import Statement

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
    if not draft.reading.is_english and below:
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


def fold_answers(draft: Draft, answers: Mapping[str, str]) -> tuple[Draft, list[str]]:
    """The draft with the replies in their places, and the ids of those that changed it."""
    gaps = gaps_in(draft) if answers else {}
    for name in answers:
        if name not in TOPICS and name not in gaps:
            raise InvalidParamsError(f"answers: {unknown_name('question', name, (*gaps, *TOPICS))}")
    folded = []
    for name in (*gaps, *TOPICS):
        reply = Draft(Prompt.from_text(answers.get(name, ""))).source.strip()
        if not reply:
            continue
        if name in TOPICS:
            answered = _add_reply(draft, name, reply)
        else:
            gap = gaps_in(draft).get(name)
            answered = draft.edited(_settle(draft, name, *gap, reply)) if gap else draft
        if answered is not draft:
            draft = answered
            folded.append(name)
    return draft, folded


def _settle(draft: Draft, name: str, rule: str, hit: Hit, reply: str) -> Iterator[Splice]:
    if rule == "leftover-placeholder":
        yield from (
            Splice(other.start, other.end, reply)
            for other in draft.hits(rule)
            if draft.text_of(other) == draft.text_of(hit)
        )
    elif rule == "vague-wording":
        statement = draft.statement_at(hit.start)
        assert statement is not None
        said = reply if _is_sentence(reply) else f"That means {reply}"
        stop = "" if statement.plain.endswith((".", "!", "?")) else "."
        if _finished(said) not in draft.source:
            yield Splice(statement.end, statement.end, f"{stop} {_finished(said)}")
    else:
        first, second = sides_of(draft, hit)
        if reply not in ("1", "2"):
            yield Splice(first.start, first.end, _finished(reply))
        elif first is second:
            raise InvalidParamsError(f"answers: {name} needs a sentence to replace the old one.")
        dropped = first if reply == "2" else second
        gone = [dropped] if reply in ("1", "2") else [first, second]
        variables = draft.document.variables
        kept = {v.name for v in variables if draft.statement_at(v.start) not in gone}
        if lost := {v.name for v in variables if v.name not in kept and v.name not in reply}:
            raise InvalidParamsError(
                f"answers: {name} would delete the only use of the variable {min(lost)}. "
                "Reply with a sentence that keeps it."
            )
        if first is not second:
            yield from deletions(draft, [dropped])


def _add_reply(draft: Draft, name: str, reply: str) -> Draft:
    topic = TOPICS[name]
    if not draft.reading.is_english:
        text = reply
    elif name == "example":
        text = _as_example(reply)
    else:
        text = _as_sentences(draft, name, reply)
    if text in draft.source or (len(reply) > 20 and reply[1:] in draft.source):
        return draft
    if name == "task" and (wish := _bare_wish(draft)):
        return draft.edited([Splice(wish.start, wish.end, text)])
    return add_part(draft, topic.part, text)


def _bare_wish(draft: Draft) -> Statement | None:
    """A request such as "make it better", which a real task replaces."""
    blocks = instruction_blocks(draft)
    wishes = (s for s in own_statements(draft) if s.block in blocks and s.words[-1] != ":")
    requests = (s for s in wishes if s.is_instruction and not s.negated and s.is_generic)
    first = next(requests, None) if lacks_task(draft) else None
    opens_prompt = first and first is draft.reading.all[0] and not PERSONA.match(first.plain)
    return first if opens_prompt else None


def _as_example(reply: str) -> str:
    lines = [line.strip() for line in reply.split("\n") if line.strip()]
    pairs = [pairs_in(line) or re.findall(r"^(.+?) (?:->|=>|→) (.+)$", line) for line in lines]
    if all(pairs):
        return "\n".join(example_block(*pair) for found in pairs for pair in found)
    return reply if reply.startswith("<example") else f"<example>\n{reply}\n</example>"


def _as_sentences(draft: Draft, name: str, reply: str) -> str:
    if "\n" in reply:
        return reply
    statements = Draft(Prompt.from_text(reply)).reading.all
    if not statements:
        return reply
    first, frame = statements[0], TOPICS[name].frame
    if name == "edge-cases":
        has_condition = not first.present.isdisjoint(("if", "when", "unless"))
        stands_alone = has_condition or first.form == "statement" or first.words[0] in ("for", "on")
        if not first.is_instruction and first.words[0] not in VERBS:
            frame = frame.replace("{}", "reply with {}")
    elif name == "done":
        stands_alone = first.is_instruction or "done" in first.present
    elif name == "reason" and first.words[0] in ("because", "so", "to"):
        stands_alone, frame = False, "This is needed {}"
    else:
        stands_alone = _is_sentence(reply) and first.words[0] not in ("a", "an")
    if stands_alone:
        return _finished(reply)
    if first.words[0] in FUNCTION_WORDS | VERBS and first.words[0] != "i" and reply[1:2].islower():
        reply = reply[0].lower() + reply[1:]
    reply = re.sub(r"^(?:for|as|in|when) ", "", reply)
    return _finished(frame.format(reply, input=input_name(draft)))


def _is_sentence(text: str) -> bool:
    statements = Draft(Prompt.from_text(text)).reading.all
    if not statements or statements[0].is_instruction:
        return bool(statements)
    main_clause = takewhile(lambda word: word not in ("who", "that", "which"), statements[0].words)
    is_punctuated = text[0].isupper() and statements[0].plain.endswith(".")
    has_verb = not (AUXILIARIES | {"we", "i", "it's", "they"}).isdisjoint(main_clause)
    return has_verb or (is_punctuated and statements[0].form == "statement")


def _finished(text: str) -> str:
    ends_in_address = re.search(r"://\S+$|[.!?:]['\"”)]?$", text)
    return capitalised(text) + ("" if ends_in_address else ".")
