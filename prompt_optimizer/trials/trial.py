"""Running prompts on one set of cases, each on its own model, with one budget."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache, partial

from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.limits import MOST_REPEATS
from prompt_optimizer.models.cache import ResponseCache
from prompt_optimizer.models.client import ModelClient, ModelError, ModelReply, ModelRequest, Usage
from prompt_optimizer.models.messages import with_user_turn
from prompt_optimizer.models.providers import Target, model_is_configured, open_model, target_for
from prompt_optimizer.prompt.inputs import properties_of
from prompt_optimizer.prompt.model import Message, Prompt
from prompt_optimizer.registry.names import check_count
from prompt_optimizer.registry.traces import masked_data, masked_text
from prompt_optimizer.settings import Settings
from prompt_optimizer.templates.marks import (
    MissingVariablesError,
    Values,
    as_messages,
)
from prompt_optimizer.templates.mustache import TemplateError, as_text
from prompt_optimizer.templates.renderer import Template
from prompt_optimizer.trials.assertions import (
    AssertionResult,
    RubricGrade,
    grading_request,
    read_grade,
)
from prompt_optimizer.trials.calls import Caller, NotRunError, side_by_side
from prompt_optimizer.trials.case_sources import load_cases
from prompt_optimizer.trials.cases import INPUT, Case, Inputs
from prompt_optimizer.trials.options import CasesLike, RunOptions
from prompt_optimizer.trials.results import NOT_RUN, CaseResult, Results, Spending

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


_MOST_RUNS = 1_000_000


class Trial:
    """Making one checks the options, the cases and the model's settings, and sends nothing."""

    def __init__(
        self,
        prompts: Mapping[str, Prompt],
        cases: CasesLike,
        options: RunOptions,
        settings: Settings,
    ) -> None:
        """`prompts` are by the names that messages call them."""
        self.settings = settings
        self.safe: Callable[[str], str] = lru_cache(256)(partial(masked_text, settings=settings))
        """Masks secrets. Reasons and outputs recur from case to case."""
        repeat = options.get("repeat")
        self.repeat = 1 if repeat is None else check_count(repeat, "repeat", 1, MOST_REPEATS)
        self._concurrency = settings.get("concurrency", options.get("concurrency"))
        self._progress = options.get("progress")
        self._notice = options.get("notice")
        self._reported = -1
        uses_cache = settings.get("model_cache", options.get("cache"))
        cache = ResponseCache.in_home(settings) if uses_cache else ResponseCache(None)
        self.caller = Caller(cache, settings.get("max_calls", options.get("max_calls")))

        self.templates = [_template(prompt, label) for label, prompt in prompts.items()]
        self.case_set = load_cases(cases, inputs_of(self.templates), settings)
        self.cases = self.case_set.cases
        if len(self.cases) * self.repeat > _MOST_RUNS:
            raise InvalidParamsError(
                f"That is past the limit of {_MOST_RUNS:,} runs. Lower repeat."
            )
        self.warnings = self.caller.warnings
        self.warnings += self.case_set.warnings
        for label, template in zip(prompts, self.templates, strict=True):
            self.warnings += check_cases(template, self.cases, label)
        self._variants = _variants(self.cases)

        self._model = options.get("model")
        self.targets = [
            self._target(template, label, options.get("max_tokens"))
            for label, template in zip(prompts, self.templates, strict=True)
        ]
        self._grader = self.open(options.get("grader_model"))
        if all(each.client is not self._grader for each in self.targets):
            self.warnings += self._grader.warnings
        if problem := cache.problem():
            self.warnings.append(f"The cache cannot be written ({problem}), so nothing is kept.")

    def open(self, model: str | None) -> ModelClient:
        """A client to grade or rewrite with: the same whichever prompt is under test."""
        if model or self._model or model_is_configured(self.settings):
            return open_model(self.settings, model or self._model)
        return self.targets[0].client

    def _target(self, template: Template, label: str, max_tokens: int | None) -> Target:
        """Warns of what its API cannot be sent, and raises if that is a part of a message."""
        target = target_for(template.prompt.model_settings, self.settings, self._model, max_tokens)
        notes = [*target.warnings, *target.client.omissions(target.request([]))]
        for case in self.cases:
            messages = messages_for(template, case)
            try:
                if not all(message.is_plain for message in messages):
                    notes += target.client.omissions(ModelRequest(messages=messages))
            except InvalidParamsError as error:
                raise InvalidParamsError(f"{label}, {case.place}: {error.message}") from None
        self.warnings += (self.safe(f"{label}: {note}") for note in dict.fromkeys(notes))
        return target

    @property
    def spending(self) -> Spending:
        caller = self.caller
        return Spending(
            model=" and ".join(dict.fromkeys(each.client.model for each in self.targets)),
            calls=caller.calls,
            cache_hits=caller.cache_hits,
            usage=caller.usage,
        )

    def run_all(self) -> list[Results]:
        """Each prompt's results. In turn, so that what two prompts share is paid for once."""
        each = len(self.cases) * self.repeat
        total = each * len(self.templates)

        def report(before: int, done: int) -> None:
            self.report(before + done, total, "runs")

        return [
            self.run(template, range(len(self.cases)), partial(report, number * each), number)
            for number, template in enumerate(self.templates)
        ]

    def run(
        self,
        template: Template,
        indexes: Sequence[int],
        report: Callable[[int], object],
        like: int = 0,
    ) -> Results:
        """A result for every run of these cases, in order, whatever became of its call.

        `like` is the number of the prompt whose model and settings are used.
        """
        runs = [(index, repeat) for index in indexes for repeat in range(self.repeat)]
        return side_by_side(
            lambda run: self._run(template, self.targets[like], *run),
            runs,
            self._concurrency,
            self.caller.stopped,
            report,
        )

    def report(self, done: int, total: int, unit: str) -> None:
        while self._notice and self.caller.notices:
            self._notice(self.caller.notices.popleft())
        if self._progress and done > self._reported:
            self._reported = done
            self._progress(done, total, unit)

    def cost(self, index: int) -> int:
        """The calls that a case takes, without retries."""
        return self.repeat * (1 + sum(a.needs_grader for a in self.cases[index].assertions))

    def _run(self, template: Template, target: Target, index: int, repeat: int) -> CaseResult:
        case, variant = self.cases[index], self._variants[index] + repeat
        request = target.request(messages_for(template, case))
        reply: ModelReply | None = None
        checks: list[AssertionResult] = []
        error = cause = None
        try:
            reply = self.caller.ask(target.client, request, variant)
            grader = partial(self._grade, case, variant)
            # The free ones first, so that they are shown even if a grader fails.
            for assertion in sorted(case.assertions, key=lambda each: each.needs_grader):
                check = assertion.check(reply.text, grader)
                checks.append(replace(check, reason=self.safe(check.reason)))
        except NotRunError as fault:
            error, cause = fault.message, NOT_RUN
        except PromptOptimizerError as fault:
            if reply is None and isinstance(fault, ModelError):
                error, cause, reply = fault.message, fault.cause, fault.reply
            else:
                error, cause = f"The output could not be graded. {fault.message}", "not-graded"
        return CaseResult(
            case=index + 1,
            name=self.safe(case.name) or f"case {index + 1}",
            repeat=repeat + 1,
            model=target.client.model,
            status="error" if error else "passed" if all(c.passed for c in checks) else "failed",
            variables=masked_data(case.variables, self.safe),
            output=self.safe(reply.text) if reply else None,
            assertions=tuple(checks),
            usage=reply.usage if reply else Usage(),
            latency_ms=round(reply.latency * 1000) if reply else None,
            cached=bool(reply and reply.cached),
            expected=None if case.expected is None else self.safe(as_text(case.expected)),
            error=error and self.safe(error),
            cause=cause,
        )

    def _grade(self, case: Case, variant: int, rubric: str, output: str) -> RubricGrade:
        texts = {"rubric": rubric, "input": json.dumps(case.variables, ensure_ascii=False)}
        if case.expected is not None:
            texts["reference-answer"] = as_text(case.expected)
        request = grading_request(
            {k: self.safe(v) for k, v in (texts | {"output": output}).items()}
        )
        return read_grade(self.caller.ask(self._grader, request, variant, read_grade).text)


def _template(prompt: Prompt, label: str) -> Template:
    try:
        return prompt.template
    except TemplateError as error:
        raise InvalidParamsError(f"{label} cannot be rendered: {error.reason}") from None


def _variants(cases: Sequence[Case]) -> list[int]:
    """Cases with equal variables get replies of their own: one reply is not evidence twice."""
    seen: Counter[str] = Counter()
    variants = []
    for case in cases:
        variants.append(seen[case.key] * MOST_REPEATS)
        seen[case.key] += 1
    return variants
