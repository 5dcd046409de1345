"""Marking where each input starts and ends, so that its text is not taken for instructions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, Edit, Proposal
from prompt_optimizer.improving.prose import leads_on, listed, unquoted
from prompt_optimizer.improving.task import WORKS_ON, Input, inputs_of, label_in, name_parts
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.variables import stands_alone
from prompt_optimizer.scoring.lexicon import VERBS
from prompt_optimizer.scoring.rules.inputs import is_delimited

_NOUNS = "|".join(sorted(words("structure", "untrusted_names") | words("improving", "material")))
_AFTER_ITS_NOUN = re.compile(
    rf"(?i)\b(?:the|this|these|that)( following)?(?: [\w'-]+){{0,2}}? (?:{_NOUNS})s?( below)? $"
)
_TAKES_AN_OBJECT = (VERBS - {"email", "document", "comment", "post", "report", "draft"}) | {
    *("of", "in", "on", "from", "about", "using", "given", "to", "with", "against")
}


def fence_inputs(draft: Draft) -> Proposal | None:
    uses = Counter(variable.name for variable in draft.document.variables if variable.printed)
    edits: list[Edit] = []
    fenced = []
    inputs = inputs_of(draft)
    for item in (*inputs, *_companions(draft, inputs)):
        variable = item.variable
        block = draft.document.block_at(variable.start)
        if not block or block.kind != "paragraph" or is_delimited(draft.document, variable):
            continue
        if (around := draft.section_around(variable.start)) and around.name == item.tag:
            continue
        made = _in_place(draft, item, block)
        if not made and uses[variable.name] == 1 and draft.reading.is_english:
            made = _moved_out(draft, item, block)
        if made and f"<{item.tag}>" not in draft.source.lower():
            edits += made
            fenced.append(draft.document.text[variable.start : variable.end])
    if not edits:
        return None
    return Proposal(draft.edited(_sharing_gaps(edits)), f"Put {listed(fenced[:8])} in tags.")


def _sharing_gaps(edits: list[Edit]) -> Iterator[Edit]:
    """Two inputs on one line both claim the space between them. The first keeps it."""
    end = 0
    for edit in sorted(edits):
        yield Edit(end, edit.end, edit.text.lstrip()) if edit.start < end < edit.end else edit
        end = edit.end


def _companions(draft: Draft, inputs: list[Input]) -> Iterator[Input]:
    """A question or an answer that is set out beside the inputs is fenced like them."""
    document = draft.document
    loose = [item for item in inputs if not is_delimited(document, item.variable)]
    taken = {item.variable.name for item in inputs}
    for variable in document.variables[:50] if loose else ():
        parts = name_parts(variable.name)
        is_said = bool(parts) and parts[-1] in ("question", "answer", "response", "query")
        before = draft.source[max(0, variable.start - 40) : variable.start]
        is_set_out = label_in(before) or stands_alone(draft.source, variable.start, variable.end)
        if is_said and is_set_out and variable.name not in taken:
            taken.add(variable.name)
            yield Input(variable, " ".join(parts), "_".join(parts))


def _fenced(draft: Draft, item: Input) -> str:
    tag = item.tag if draft.reading.is_english else item.variable.root.replace(" ", "_")
    return f"<{tag}>\n{draft.text_of(item.variable)}\n</{tag}>"


def _in_place(draft: Draft, item: Input, block: Block) -> list[Edit]:
    """For an input on a line of its own, or after a colon."""
    start, end = item.variable.start, item.variable.end
    before = draft.source[max(block.start, start - 200) : start].rpartition("\n")[2]
    after = draft.source[end : min(block.end, end + 200)].partition("\n")[0]
    is_labelled = before.rstrip(" *").endswith((":", "："))
    is_turn = re.fullmatch(r"(?i)(?:user|human|assistant):\s*", before)
    if is_turn or (before.strip() and not is_labelled) or before.count('"') % 2:
        return []
    if before.strip() and draft.source.count("\n" + before) > 1:
        return []  # the last turn of a series of examples keeps their form
    rest = re.match(r"[.。]?\s*$|\.? +(?=[A-Z][a-z]*\b)", after)
    if not rest:
        return []
    opening = "\n" if is_labelled else ""
    if draft.reading.is_english and (label := label_in(before)) and len(before) < 200:
        # A label starts a paragraph, and one that the tag repeats can go.
        before, start = before[: label.start()], start - len(label[0])
        is_repeated = "_".join(label[1].lower().split()) == item.tag
        opening = "" if is_repeated else label[0].rstrip() + "\n"
        if start > block.start:
            opening = ("\n\n" if before else "\n") + opening
    closing = "\n\n" if rest.end() < len(after) else ""
    start -= len(before) - len(before.rstrip())
    return [Edit(start, end + rest.end(), opening + _fenced(draft, item) + closing)]


def _moved_out(draft: Draft, item: Input, block: Block) -> list[Edit]:
    """For an input inside a sentence: the sentence names it, and it follows the paragraph."""
    start, end = item.variable.start, item.variable.end
    statement = draft.statement_at(start)
    stop = block.start + len(draft.text_of(block).rstrip())
    if not statement or draft.is_conditional(start) or draft.is_conditional(stop):
        return []
    if leads_on(draft, stop) or not re.match(r"[ ,.?\n]|\Z", draft.source[end : end + 1]):
        return []
    before = unquoted(draft.source[statement.start : start])
    if before.count('"') != unquoted(draft.source[statement.start : start] + '"').count('"') - 1:
        return []  # inside a quotation
    earlier = before.lower().split()[-2:]
    if named := _AFTER_ITS_NOUN.search(before):
        mention = Edit(start - 1, end, "" if named[1] or named[2] else " below")
    elif not WORKS_ON.search(statement.plain):
        return []  # in "an expert in {{context}}" it is a word of the sentence
    elif earlier and earlier[-1] in _TAKES_AN_OBJECT and earlier[0] not in ("the", "a", "this"):
        mention = Edit(start, end, f"the {item.noun} below")
    elif earlier and earlier[-1] in ("the", "this"):
        mention = Edit(start, end, f"{item.noun} below")
    else:
        return []
    if around := draft.section_around(start):
        stop = around.closing.end
    return [mention, Edit(stop, stop, "\n\n" + _fenced(draft, item))]
