"""rich-examples: the author's own examples, set out so that none reads as an instruction."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, Proposal, Splice, own_statements
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.statements import Statement
from prompt_optimizer.strings import counted

_QUOTE = r"""(?:"[^"\n]{1,300}"|“[^”\n]{1,300}”|'[^'\n]{1,300}'|`[^`\n]{1,300}`)"""
_BECOMES = (
    r"\s*(?:-{1,2}>|=>|→)\s*|,? (?:(?:should|would|must|will) )?(?:becomes?|gives?|returns?|is|be"
    r"|maps? to|turns? into)"
    r"(?: (?:classified|labell?ed|translated|rewritten|written)(?: as| to)?)? "
)
_PAIR = re.compile(
    rf"(?P<input>{_QUOTE})(?:{_BECOMES})(?P<output>{_QUOTE}|[\w-]+)(?:[,;]? and |[,;] |\.?$)"
)
_OPENER = re.compile(r"(?i)(?:for (?:example|instance)|e\.g\.|examples?)[,:]? ")
_LABEL = re.compile(r"\*{0,2}(\w+)\*{0,2}:\*{0,2} ?\S")


def set_out_examples(draft: Draft, named: bool) -> Proposal | str:
    if labelled := list(_labelled_pairs(draft)):
        if not named and not _stand_apart(draft, labelled):
            return "The reply may continue its examples, and would then copy their tags."
        edits = [edit for first, last in labelled for edit in _tagged(first.start, last.end)]
        description = f"Put {counted(len(labelled), 'example')} of yours in tags."
        return Proposal(draft.edited(edits), description)
    if inline := _inline_pairs(draft, named):
        count = sum(map(len, inline.values()))
        edits = [_set_out(draft, run, inline) for run in _adjoining(draft, list(inline))]
        description = f"Set out {counted(count, 'example')} of yours as input and output."
        return Proposal(draft.edited(edits), description)
    if named and (samples := list(_samples(draft))):
        edits = [edit for start, end in samples for edit in _tagged(start, end)]
        return Proposal(draft.edited(edits), "Put your example in tags.")
    if any(block.use == "example" for block in draft.document.blocks):
        return "Its examples are already set apart."
    return (
        "It has no example of yours to set out, and none is invented. Answer `example` to add one."
    )


def example_block(given: str, wanted: str) -> str:
    return f"<example>\nInput: {given}\nOutput: {wanted}\n</example>"


def pairs_in(text: str) -> list[tuple[str, str]]:
    """The inputs and outputs of a sentence that holds nothing else."""
    opener = _OPENER.match(text)
    position, pairs = opener.end() if opener else 0, []
    while match := _PAIR.match(text, position):
        pairs.append((match["input"], match["output"]))
        position = match.end()
    is_example = opener or re.search("->|=>|→", text)
    return pairs if position == len(text) and is_example else []


def _adjoining(draft: Draft, statements: list[Statement]) -> list[list[Statement]]:
    runs: list[list[Statement]] = []
    for statement in statements:
        last = runs[-1][-1] if runs and runs[-1][-1].block is statement.block else None
        if last and not draft.source[last.end : statement.start].strip():
            runs[-1].append(statement)
        else:
            runs.append([statement])
    return runs


def _set_out(
    draft: Draft, run: list[Statement], pairs: dict[Statement, list[tuple[str, str]]]
) -> Splice:
    """In the sentences' place, so that the examples stay beside the rule that they show."""
    text = "\n".join(example_block(*pair) for statement in run for pair in pairs[statement])
    block, start, end = run[0].block, run[0].start, run[-1].end
    if start > block.body:
        gap = draft.source[max(block.body, start - 80) : start]
        start -= len(gap) - len(gap.rstrip())
        text = ("\n" if "\n" in draft.source[start : run[0].start] else "\n\n") + text
    rest = draft.source[end : block.end]
    if rest.strip() and not rest.lstrip(" ").startswith("\n"):
        end, text = end + len(rest) - len(rest.lstrip()), text + "\n\n"
    return Splice(start, end, text)


def _tagged(start: int, end: int) -> list[Splice]:
    return [Splice(start, start, "<example>\n"), Splice(end, end, "\n</example>")]


def _is_loose(draft: Draft, block: Block) -> bool:
    return block.kind == "paragraph" and not draft.section_around(block.body)


def _labelled_pairs(draft: Draft) -> Iterator[tuple[Block, Block]]:
    """A line such as "Input: ..." with a line such as "Output: ..." under it."""
    is_series = len(re.findall(r"(?im)^input: ", draft.document.plain)) > 1
    for first, last in pairwise(draft.document.blocks[:500]):
        asked, answered = (_LABEL.match(draft.source, b.start, b.end) for b in (first, last))
        if not (asked and answered and last.start == first.end + 1):
            continue
        text = draft.source[first.start : last.end]
        # A line that says "Input: a CSV file" describes; it does not show.
        shows = first.use == "example" or asked[1].lower() != "input" or '"' in text or is_series
        if (
            asked[1].lower() in words("examples", "input_labels") - {"user", "human"}
            and answered[1].lower() in words("examples", "output_labels")
            and shows
            and not any(first.start <= v.start < last.end for v in draft.document.variables)
            and not re.search(r": *[<\[]", text)
            and _is_loose(draft, first)
        ):
            yield first, last


def _stand_apart(draft: Draft, pairs: list[tuple[Block, Block]]) -> bool:
    """Whether each plainly ends with its line, and none is left open for the reply."""
    starts = {first.start for first, _ in pairs}
    label = draft.text_of(pairs[0][0]).partition(":")[0]
    return len(pairs) == draft.source.count(f"{label}:") and all(
        last.end + 1 in starts or not draft.source[last.end : last.end + 2].strip()
        for _, last in pairs
    )


def _inline_pairs(draft: Draft, named: bool) -> dict[Statement, list[tuple[str, str]]]:
    """Sentences such as `For example, "2 lb" becomes "907 g"` in a short prompt."""
    found = {}
    for statement in own_statements(draft)[:30]:
        if statement.block.kind == "paragraph" and statement.block.lead is None:
            pairs = pairs_in(draft.text_of(statement))
            # `"cat" is wrong` judges, and `"a" -> b` alone may be a rule.
            is_plain = _OPENER.match(statement.plain) and not {"is", "be"} & statement.present
            if pairs and (named or is_plain) and not draft.is_conditional(statement.start):
                found[statement] = pairs
    return found


def _samples(draft: Draft) -> Iterator[tuple[int, int]]:
    """Each run of example paragraphs or items that no tag or fence sets apart."""
    run: list[Block] = []
    for block in (*draft.document.blocks[:500], None):
        if (
            block is not None
            and block.use == "example"
            and block.kind in ("paragraph", "item")
            and not draft.section_around(block.body)
            and not draft.prompt.is_chat
            and (not run or not draft.source[run[-1].end : block.start].strip())
        ):
            run.append(block)
        elif run:
            if not draft.source[: run[-1].end].rstrip().endswith(":"):
                yield run[0].start, run[-1].end
            run = []
