"""The messages that a case sends, worked out for every case before any is paid for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.messages import with_user_turn
from prompt_optimizer.prompt.inputs import properties_of
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.templates.marks import (
    MissingVariablesError,
    Values,
    as_messages,
)
from prompt_optimizer.templates.mustache import TemplateError, as_text
from prompt_optimizer.templates.renderer import Template
from prompt_optimizer.trials.cases import INPUT, Case, Inputs

_MOST_NAMED = 5


def inputs_of(templates: Sequence[Template]) -> Inputs:
    names = (name for each in templates for name in (*each.variables, *sorted(each.optional)))
    structured = frozenset(name for each in templates for name in each.structured)
    return Inputs(tuple(dict.fromkeys(names)), structured)


def messages_for(template: Template, case: Case) -> Sequence[Message]:
    """A prompt with no place for the case's `input` is the system prompt, and `input` follows."""
    messages = _filled(template, case.variables)
    if _takes_input(template, messages) and INPUT in case.variables:
        given = case.variables[INPUT]
        if len(messages) == 1 and not template.prompt.is_chat:
            messages = (replace(messages[0], role="system"),)
        is_chat = isinstance(given, list) and all(isinstance(item, dict) for item in given)
        messages += tuple(
            as_messages(given, INPUT) if is_chat else [Message("user", as_text(given))]
        )
    return with_user_turn(messages)


def _filled(template: Template, given: Values) -> tuple[Message, ...]:
    """A case may hold more than the prompt takes, and a table holds only text."""
    declared = properties_of(template.schema)
    values = {n: value for n, value in given.items() if n in declared or n in template.prompt.text}
    typed = {n: value for n, value in values.items() if "type" in declared.get(n, ())}
    messages, missing, _ = template.fill(values | template.fitted(typed))
    if lacking := [name for name in missing if not name.startswith(("#", "^"))]:
        raise MissingVariablesError(lacking)
    return messages


def _takes_input(template: Template, messages: Sequence[Message]) -> bool:
    if INPUT in template.variables or INPUT in template.optional:
        return False
    is_one_text = len(messages) == 1 and not template.prompt.is_chat
    return is_one_text or not template.variables or not messages or messages[-1].role != "user"


def check_cases(template: Template, cases: Sequence[Case], label: str) -> Iterator[str]:
    """Raises if a case cannot be sent with this prompt. Gives warnings otherwise."""
    given = {name for case in cases for name in case.variables}
    faults = []
    for case in cases:
        try:
            messages_for(template, case)
            if lacking := sorted(
                (template.optional & given) - {*case.variables, *template.prompt.defaults}
            ):
                raise MissingVariablesError(lacking)
        except MissingVariablesError as error:
            has = ", ".join(list(case.variables)[:10]) or "none"
            names = ", ".join(error.names[:10])
            faults.append(f"{case.place} lacks the variable {names} (it has: {has}).")
        except TemplateError as error:
            faults.append(f"{case.place}: {error.reason}")
        except InvalidParamsError as error:
            faults.append(f"{case.place}: {error.message}")
    if faults:
        more = f"\n  and {len(faults) - _MOST_NAMED:,} more" if faults[_MOST_NAMED:] else ""
        raise InvalidParamsError(
            f"{len(faults):,} of {len(cases):,} cases cannot fill in {label}, so nothing was sent:"
            + "".join(f"\n  {fault}" for fault in faults[:_MOST_NAMED])
            + more
        )
    yield from (*template.prompt.origin.warnings, *template.warnings)
    valued = {*given, *template.prompt.defaults}
    if unset := [name for name in template.variables if name not in valued]:
        yield f"No case gives {', '.join(unset[:10])}, which {label} names but does not require."
    for name in sorted(given - set(template.variables))[:100]:
        if meant := get_close_matches(name.lower(), ("assert", "assertions", "expected"), 1, 0.7):
            yield f"{name[:60]!r} is a variable, and checks nothing. Did you mean {meant[0]}?"
    if given and given.isdisjoint((*template.variables, *template.optional, INPUT)):
        yield (
            f"{label} uses none of the cases' variables, so every case sends the same text. "
            f"Write {{{{{min(given)[:60]}}}}} in it, or name the user's message {INPUT}."
        )
