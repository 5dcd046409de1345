"""Folding the author's replies into the prompt."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import takewhile

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.improving.draft import Draft, Edit
from prompt_optimizer.improving.layout import add_part, instruction_blocks
from prompt_optimizer.improving.prose import PERSONA, capitalised, deletions, own_statements
from prompt_optimizer.improving.questions import TOPICS, gaps_in, input_name, lacks_task, sides_of
from prompt_optimizer.improving.techniques.rich_examples import example_block, pairs_in
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.lexicon import AUXILIARIES, FUNCTION_WORDS, VERBS
from prompt_optimizer.scoring.reading import Statement
from prompt_optimizer.scoring.rule import Hit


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


def _settle(draft: Draft, name: str, rule: str, hit: Hit, reply: str) -> Iterator[Edit]:
    if rule == "leftover-placeholder":
        yield from (
            Edit(other.start, other.end, reply)
            for other in draft.hits(rule)
            if draft.text_of(other) == draft.text_of(hit)
        )
    elif rule == "vague-wording":
        statement = draft.statement_at(hit.start)
        assert statement is not None
        said = reply if _is_sentence(reply) else f"That means {reply}"
        stop = "" if statement.plain.endswith((".", "!", "?")) else "."
        if _finished(said) not in draft.source:
            yield Edit(statement.end, statement.end, f"{stop} {_finished(said)}")
    else:
        first, second = sides_of(draft, hit)
        if reply not in ("1", "2"):
            yield Edit(first.start, first.end, _finished(reply))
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
        return draft.edited([Edit(wish.start, wish.end, text)])
    return add_part(draft, topic.part, text)


def _bare_wish(draft: Draft) -> Statement | None:
    """A request such as "make it better", which a real task replaces."""
    blocks = instruction_blocks(draft)
    wishes = (s for s in own_statements(draft) if s.block in blocks and s.words[-1] != ":")
    requests = (s for s in wishes if s.is_instruction and not s.negated and s.is_generic)
    first = next(requests, None) if lacks_task(draft) else None
    return (
        first
        if first and first is draft.reading.all[0] and not PERSONA.match(first.plain)
        else None
    )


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
