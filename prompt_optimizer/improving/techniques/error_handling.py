"""error-handling: what to do when this prompt's own inputs are missing or unusable."""

from __future__ import annotations

import re

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, Proposal
from prompt_optimizer.improving.layout import add_part
from prompt_optimizer.improving.prose import listed, own_statements
from prompt_optimizer.improving.task import (
    PRODUCTS,
    inputs_of,
    main_task,
    name_parts,
    output_contract,
)

_MATERIAL = "|".join(sorted(words("structure", "data_names") | words("improving", "material")))
_COVERED = re.compile(
    r"(?i)\b(?:if|when|unless)\b[^.\n]{0,80}?\b(?:empty|missing|blank|unreadable|unusable|invalid"
    r"|malformed|(?:not|n't) (?:\w+ )?(?:given|provided?|contain|know|in the|find|found|answer))"
)
_MENTIONED = re.compile(
    r"(?i)\b(?:the following|this|(?P<promised>the (?:attached|provided|given)"
    r"|I will (?:give|provide|send) you(?: with)? (?:an?|the|some)))"
    rf" (?P<noun>(?:[a-z]+ )?(?:{_MATERIAL}))\b|\bthe input\b"
)
_READ_BY_CODE = re.compile(
    r"(?i)\b(function|script|endpoint|program|class|method|parser|command)\b[^.\n]{0,40}? "
    r"(?:pars|read|tak|accept|load|receiv|import|convert)(?:e?s?|ing) (?:in )?(?:an?|the) "
    r"((?:\w+ ){0,2}?(?:file|string|list|url|path|payload|body|request|array|date|id))\b"
)
_TURNS = ("message", "input", "text")
_SOURCES = frozenset({"context", "documents", "docs", "passages", "chunks", "research"})


def cover_bad_input(draft: Draft, named: bool) -> Proposal | str:
    if _COVERED.search(draft.document.plain):
        return "It already says what to do without usable input."
    rule = _for_material(draft, named) or _for_code(draft) or (named and _for_values(draft))
    if not rule:
        return "It names no input that could be missing or unusable. Answer `edge-cases` instead."
    covered, task = add_part(draft, "error_handling", rule), main_task(draft)
    if not named and task and covered.source.find(rule) < task.end:
        return "There is no place for it after the task."
    return Proposal(covered, "Said what to do when the input is missing or unusable.")


def _is_plain_case(draft: Draft, nouns: list[str], product: str | None) -> bool:
    """Unasked, it does not guess which input is optional, or what a set reply may be."""
    contract = output_contract(draft)
    if len(nouns) != 1 or product is None:
        return False
    if nouns[0].split()[-1] in _SOURCES and product == "an answer":
        return contract is None or contract.kind != "closed"
    is_a_turn = product in ("an answer", "a reply") and nouns[0].endswith(_TURNS)
    return not is_a_turn and (contract is None or contract.kind == "data")


def _for_material(draft: Draft, named: bool) -> str | None:
    inputs = [item for item in inputs_of(draft) if not draft.is_conditional(item.variable.start)]
    nouns = ["text" if item.noun in ("body", "content") else item.noun for item in inputs]
    mention = _MENTIONED.search(draft.document.plain)
    if not nouns and mention and (named or (mention["promised"] and len(draft.reading.all) < 12)):
        nouns = [(mention["noun"] or "input").lower()]
    contract, task = output_contract(draft), main_task(draft)
    verbs = [s.verb for s in (task, *own_statements(draft)[:4]) if s and not s.negated]
    product = next((PRODUCTS[verb] for verb in verbs if verb in PRODUCTS), None)
    if not nouns or not (named or _is_plain_case(draft, nouns, product)):
        return None
    subject = listed([f"the {noun}" for noun in nouns[:4]], "or")
    is_plural = nouns[-1].endswith("s") and not nouns[-1].endswith(("ss", "is"))
    missing = f"If {subject} {'are' if is_plural else 'is'} {'empty' if inputs else 'missing'}"
    if contract and contract.kind == "data":
        return (
            f"{missing} or unreadable, still reply in the same {contract.words} format, and leave "
            "empty any value that you would have to invent."
        )
    if contract and contract.kind == "closed":
        return f"{missing} or unreadable, keep to the required reply, and invent no content."
    if product == "an answer" and nouns[0].split()[-1] in _SOURCES:
        contain = "do not contain" if is_plural else "does not contain"
        return f"{missing} or {contain} the answer, say so instead of guessing."
    invented = f"inventing {product}" if product else "guessing at the content"
    return f"{missing} or unreadable, say so instead of {invented}."


def _for_code(draft: Draft) -> str | None:
    task = main_task(draft)
    match = _READ_BY_CODE.search(task.plain) if task else None
    if not match or re.search(r"(?i)\b(?:errors?|raises?|exceptions?)\b", draft.document.plain):
        return None
    return (
        f"If the {match[2]} is missing or malformed, the {match[1].lower()} should fail with an "
        "error that says what is wrong."
    )


def _for_values(draft: Draft) -> str | None:
    """Short values such as {{city}}, named without their braces so that nothing is filled in."""
    names = dict.fromkeys(
        " ".join(name_parts(variable.name))
        for variable in draft.document.variables[:50]
        if variable.printed
        and draft.document.prose[variable.start] in "{$"
        and not draft.is_conditional(variable.start)
    )
    if not (0 < len(names) <= 4 and all(names)):
        return None
    subject = listed([f"the {name}" for name in names], "or")
    verb, it = ("are", "them") if subject.endswith("s") else ("is", "it")
    if output_contract(draft):
        return f"If {subject} {verb} missing, keep to the required format and do not invent {it}."
    return f"If {subject} {verb} missing or unclear, ask for {it} instead of guessing."
