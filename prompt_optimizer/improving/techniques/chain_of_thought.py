"""chain-of-thought: naming what to work out first, for a task that needs working out."""

from __future__ import annotations

import re

from prompt_optimizer.improving.draft import Draft, Proposal, own_statements, unquoted
from prompt_optimizer.improving.layout import add_part
from prompt_optimizer.improving.task import (
    main_task,
    object_of,
    output_contract,
    phrase_after,
    why_not_to_add,
    writes_code,
)
from prompt_optimizer.scoring.statements import Statement

_ALREADY = re.compile(
    r"(?i)step[- ]by[- ]step|<(?:thinking|reasoning|scratchpad)>|your (?:reasoning|work)\b"
    r"|\b(?:think|reason|work) (?:it )?(?:through|out|first|aloud)|chain.of.thought"
    r"|\bbefore (?:you )?(?:answer|decid|writ|chang|conclud|recommend|propos|judg)|\bwork out\b"
)
_TIGHT = re.compile(
    r"(?i)\b(?:\d+|one|two|three|single)[ -](?:words?|sentences?|lines?|characters)\b"
)
_FAULT = re.compile(
    r"(?i)\b(bug|crash|error|exception|failure|leak|deadlock|race condition|regression|timeout)"
    r"|\b(?:fail|crash|hang|break)(?:s|es|ing)\b"
)
_DECIDING = frozenset({"decide", "determine", "choose", "recommend", "judge", "assess", "evaluate"})


def ask_for_reasoning(draft: Draft, named: bool) -> Proposal | str:
    task = main_task(draft)
    if task is None:
        return "It states no task to reason about. Answer the questions first."
    if _ALREADY.search(draft.document.prose):
        return "It already asks for reasoning."
    if contract := output_contract(draft):
        return f"Reasoning in the reply would break its output format ({contract.words})."
    if tight := _TIGHT.search(draft.document.plain):
        return f"Reasoning in the reply would break its length limit ({tight[0]})."
    statements = own_statements(draft)
    step = _needed_step(task, draft) or _plan_for_code(task)
    if step and not named and (doubt := why_not_to_add(draft)):
        return doubt
    if step is None and named:
        steps = (_needed_step(s, draft) or _useful_step(s) for s in (task, *statements[:4]))
        step = next(filter(None, steps), None)
    if step is None:
        return "The task needs no working out, so reasoning would only lengthen the reply."
    added = add_part(draft, "reasoning", step)
    if not named and added.source.find(step) < task.end:
        return "There is no place for it after the task."
    return Proposal(added, "Named what to work out first.")


def _needed_step(task: Statement, draft: Draft) -> str | None:
    """For tasks at which a model does worse when it answers at once."""
    text, verb = unquoted(task.plain), task.verb
    if task.negated:
        return None
    fault = _FAULT.search(draft.document.plain)
    if verb in ("debug", "troubleshoot") or (
        fault
        and len(task.words) > 4
        and (verb in ("fix", "diagnose", "investigate") or "why" in task.present)
    ):
        name = (fault[1] or "failure").lower() if fault else "problem"
        deed = "change anything" if verb == "fix" else "propose a fix"
        return (
            f"Before you {deed}, trace the {name} to its cause and say what evidence points to it."
        )
    counts = len(re.findall(r"\d+", draft.document.plain)) > 1
    if (
        (verb in ("calculate", "compute", "solve", "estimate") and counts)
        or (counts and re.search(r"(?i)\bhow (?:many|much|long|far)\b[^.]*\?", text))
        or (_is_word_problem(draft, task))
    ):
        return "Work out each intermediate figure from the values given, and state the result last."
    choice = re.search(r"(?i)\b(?:whether|which|should (?:I|we))\b", text)
    deciding = not _DECIDING.isdisjoint({verb, *task.verbs})
    if choice and (deciding or (text.endswith("?") and "should" in task.present)):
        sides = "for and against" if choice[0].lower() == "whether" else "for each option"
        return f"Before you decide, weigh the facts {sides}, and give your conclusion last."
    return None


def _is_word_problem(draft: Draft, task: Statement) -> bool:
    """Figures, and then a question about a time or an amount."""
    figures = re.findall(r"\d+(?:[.,:]\d+)*", draft.document.plain[: task.start])
    asks = re.match(r"(?i)when (?:does|will|do)|what (?:time|is the (?:total|average))", task.plain)
    return len(figures) > 2 and bool(asks)


def _plan_for_code(task: Statement) -> str | None:
    if not (subject := object_of(task)) or not writes_code(task):
        return None
    if subject.endswith(" component"):
        thing = phrase_after(r"\bcomponent for ", task.plain) or "it"
        return f"Before you write {subject}, work out which props and states {thing} needs."
    return f"Before you write {subject}, work out which inputs and edge cases it has to handle."


def _useful_step(task: Statement) -> str | None:
    """For tasks that gain from planning, when the author asks for it."""
    subject, verb = object_of(task), task.verb
    if task.negated or not task.is_instruction:
        return None
    if plan := _plan_for_code(task):
        return plan
    if verb in ("plan", "design", "schedule", "organize", "organise") and subject:
        return f"Before you {verb} {subject}, work out its constraints and what depends on what."
    if verb in ("refactor", "migrate", "optimize", "optimise"):
        return f"Before you change {subject or 'it'}, work out which behaviour must stay the same."
    if verb in ("compare", "rank", "prioritize", "prioritise", "recommend", "choose"):
        return "Before you conclude, work out which criteria matter and assess each option by them."
    if (
        verb in ("analyze", "analyse", "review", "evaluate", "assess", "audit", "grade", "rate")
        and subject
    ):
        return f"Go through {subject} part by part, and note the evidence before you judge."
    return None
