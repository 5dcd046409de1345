"""Running a prompt on cases, and searching for one that passes more."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Unpack

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.improving.results import Concern
from prompt_optimizer.library.resolver import PromptArgument, Resolver
from prompt_optimizer.limits import MAX_PROMPT_BYTES
from prompt_optimizer.models.client import ModelClient, Usage
from prompt_optimizer.prompt.model import Prompt, as_prompt
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.connection import load_version
from prompt_optimizer.registry.names import check_count, check_name
from prompt_optimizer.settings import Settings
from prompt_optimizer.strings import counted
from prompt_optimizer.trials.options import CasesLike, RunOptions, check_options
from prompt_optimizer.trials.results import (
    NOT_RUN,
    Candidate,
    CaseResult,
    PairedResult,
    Results,
    SearchPoint,
    Spending,
    TableRow,
    TrialReport,
    cautions,
    difference,
    latency_of,
    pair,
    refuse_outage,
    summarize,
    total_cost,
)


def test(
    prompt: PromptArgument | Sequence[PromptArgument] | None,
    cases: CasesLike | None = None,
    *,
    models: Sequence[str] | None = None,
    skip_unsupported: bool | None = None,
    min_pass_rate: float | str | None = None,
    prompt_id: str | None = None,
    settings: Settings | None = None,
    **options: Unpack[RunOptions],
) -> TrialReport:
    """Runs every case. `passed` says whether the pass rate reaches `min_pass_rate` (default: 1).

    `cases` is a file, "langfuse:NAME", or a list; a promptfoo config or a `.prompt.yml` has its
    own. Several prompts or `models` give a `table`. `prompt_id` names the prompt in the registry;
    with None as the prompt, it is the version to test, such as "triage@staging".
    """
    from prompt_optimizer.operations.suites import open_trial
    from prompt_optimizer.trials.experiments import record_experiment

    check_options(options)
    settings = settings or Settings.load()
    configured = settings.get("min_pass_rate", min_pass_rate)
    lowest = 1.0 if configured is None else configured
    name = None if prompt_id is None else check_name(prompt_id)
    if prompt is None and name:
        prompt = as_prompt(load_version(name, settings), name)
    trial = open_trial(prompt, cases, models, skip_unsupported, options, settings)
    rows = []
    results: list[CaseResult] = []
    for pairing, runs in zip(trial.pairings, trial.run_all(), strict=True):
        results += runs
        rows.append(
            TableRow(
                prompt=trial.safe(pairing.title),
                model=trial.safe(pairing.model_label or runs[0].model),
                passed=summarize(runs).pass_rate >= lowest,
                summary=summarize(runs),
                latency_ms=latency_of(runs),
                cost=total_cost(runs),
                experiment=record_experiment(trial, pairing.prompt, runs, name),
            )
        )
    summary = summarize(results)
    if unrun := [result for result in results if result.cause == NOT_RUN]:
        trial.warnings.append(f"{len(unrun):,} runs count as errors. {unrun[0].error}")
    if summary.unchecked:
        trial.warnings.append(
            f"Unchecked, and so not in the pass rate: {summary.unchecked:,} of {summary.total:,} "
            "runs. No assertion could pass or fail them."
        )
    return TrialReport(
        **vars(trial.spending),
        passed=all(row.passed for row in rows),
        pass_rate=summary.pass_rate,
        interval=summary.interval,
        min_pass_rate=lowest,
        cases=len(trial.cases),
        repeat=trial.repeat,
        summary=summary,
        latency_ms=latency_of(results),
        warnings=tuple(dict.fromkeys(trial.warnings)),
        experiment=None if rows[1:] else rows[0].experiment,
        cost=total_cost(results),
        skipped=trial.skipped or None,
        table=tuple(rows) if rows[1:] else None,
        results=tuple(results),
    )


# Or pytest would collect it from any test module that imports it.
test.__test__ = False  # type: ignore[attr-defined]


_KEPT = "No gain: the original is kept."


@dataclass(frozen=True)
class PromptText(Record):
    text: str
    messages: tuple[dict[str, Any], ...] | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class AddedCost(Record):
    """What one call of the candidate takes beyond the original's: means over the held-out cases."""

    characters: int
    input_tokens: int
    output_tokens: int
    dollars: float | None
    """At list prices; None for a model without one."""


@dataclass(frozen=True, kw_only=True)
class Optimization(Spending):
    improved: bool
    message: str
    gain: float
    """In pass rate, on the held-out cases. 0 when the original is kept."""
    original: PromptText
    optimized: PromptText
    """The original, unless `improved`."""
    held_out: PairedResult | None
    """The original against the best candidate; None when no candidate beat it in the search."""
    search_cases: int
    held_out_cases: int
    max_calls: int
    stopped_because: str
    candidates: tuple[Candidate, ...]
    warnings: tuple[str, ...]
    curve: tuple[SearchPoint, ...] = ()
    changed_rules: tuple[Concern, ...] = ()
    """The author's rules and numbers that `optimized` has changed or dropped."""
    added_cost: AddedCost | None = omitted_when_none()
    store: str | None = omitted_when_none()
    prompt_id: str | None = omitted_when_none()
    version: int | None = omitted_when_none()


def optimize(
    prompt: PromptArgument,
    cases: CasesLike,
    *,
    rewriter_model: str | None = None,
    max_length: int | None = None,
    dry_run: bool = False,
    prompt_id: str | None = None,
    settings: Settings | None = None,
    **options: Unpack[RunOptions],
) -> Optimization:
    """Searches on half of the cases, and keeps the result only if it gains on the other half.

    `max_calls` covers everything, and by default is sized from the cases; `dry_run` only says how
    many that is. `max_length` is in characters. `prompt_id` saves a gain as a version.
    """
    from prompt_optimizer.trials.proposals import Proposer, changed_rules, default_max_length
    from prompt_optimizer.trials.search import Entrant, Search, load_gepa, plan_search
    from prompt_optimizer.trials.trial import Trial

    check_options(options)
    settings = settings or Settings.load()
    original = Resolver(settings).prompt(prompt)
    name = None if prompt_id is None else check_name(prompt_id)
    load_gepa()
    trial = Trial({"the prompt": Resolver(settings).expanded(original)}, cases, options, settings)
    caller, rewriter = trial.caller, trial.open(rewriter_model)
    longest = default_max_length(original) if max_length is None else max_length
    proposer = Proposer(
        original, trial, rewriter, check_count(longest, "maxLength", 1, MAX_PROMPT_BYTES)
    )
    seen, held_out, budget, reserved, rounds = plan_search(trial.cases, trial.cost, caller.limit)
    if unused := len(trial.cases) - len(seen) - len(held_out):
        trial.warnings.append(
            f"{unused:,} of {len(trial.cases):,} cases were left out to fit max-calls ({budget:,})."
        )
    expected = (
        f"At most {budget:,} calls: room for {counted(rounds, 'candidate')} on "
        f"{counted(len(seen), 'case')}, then a test on {len(held_out):,} held out. It stops sooner "
        "when all pass or nothing gains. --max-calls sets another limit."
    )

    def outcome(message: str, **fields: Any) -> Optimization:
        kept = Optimization(
            **vars(trial.spending),
            improved=False,
            gain=0.0,
            optimized=_text_of(original),
            held_out=None,
            stopped_because="",
            candidates=(),
            message=message,
            original=_text_of(original),
            search_cases=len(seen),
            held_out_cases=len(held_out),
            max_calls=budget,
            warnings=tuple(dict.fromkeys((*trial.warnings, *rewriter.warnings))),
        )
        return replace(kept, **fields)

    def report(_: int) -> None:
        trial.report(min(budget, caller.calls + caller.cache_hits), budget, "calls")

    if dry_run:
        return outcome(f"Nothing was sent. {expected}")
    caller.notices.append(expected)
    report(0)
    caller.limit = allowance = budget - reserved
    start = Entrant(original, trial.templates[0])
    search = Search(trial, proposer, start, seen, allowance, report)
    best = search.run()
    caller.limit = budget
    found: dict[str, Any] = {
        "stopped_because": trial.safe(search.stopped_because),
        "candidates": search.candidates,
        "curve": search.curve,
    }
    if best is start:
        return outcome(f"{_KEPT} No candidate did better in the search.", **found)
    before, after = (trial.run(each.template, held_out, report) for each in (start, best))
    if caller.ending:
        refuse_outage((*before, *after))
    paired = pair(before, after)
    improved, message = _judged(before, after, paired)
    trial.warnings += cautions(paired)
    if not improved:
        return outcome(message, held_out=paired, **found)
    growth = len(best.prompt.text) - len(original.text)
    result = outcome(
        message,
        improved=True,
        gain=paired.difference,
        optimized=_text_of(best.prompt),
        held_out=paired,
        changed_rules=changed_rules(original, best.prompt),
        added_cost=_added_cost(before, after, growth, trial.targets[0].client),
        **found,
    )
    return _saved(result, name, best.prompt, original, settings) if name else result


def _added_cost(before: Results, after: Results, characters: int, client: ModelClient) -> AddedCost:
    from prompt_optimizer.trials.prices import cost_of

    def mean(results: Results) -> Usage:
        answered = [run.usage for run in results if run.output is not None]
        total, count = sum(answered, Usage()), len(answered) or 1
        return Usage(round(total.input_tokens / count), round(total.output_tokens / count))

    old, new = mean(before), mean(after)
    paid, to_pay = cost_of(client, old), cost_of(client, new)
    return AddedCost(
        characters=characters,
        input_tokens=new.input_tokens - old.input_tokens,
        output_tokens=new.output_tokens - old.output_tokens,
        dollars=None if paid is None or to_pay is None else round(to_pay - paid, 8),
    )


def _judged(before: Results, after: Results, paired: PairedResult) -> tuple[bool, str]:
    rates = (
        f"On {paired.cases:,} held-out cases the best candidate passes "
        f"{paired.version2.pass_rate:.1%} and the original {paired.version1.pass_rate:.1%}"
    )
    if paired.difference <= 0:
        return False, f"{_KEPT} {rates}."
    if difference(before, after, excused=before).mean <= 0:
        return False, f"{_KEPT} {rates}, but only because calls failed. Run again."
    if paired.verdict == "better":
        return True, f"Better. {rates}."
    return True, f"A gain, but not enough evidence to rule out chance. {rates}."


def _text_of(prompt: Prompt) -> PromptText:
    messages = tuple(message.to_dict() for message in prompt.messages)
    return PromptText(prompt.text, messages if prompt.is_chat else None)


def _saved(
    result: Optimization, name: str, prompt: Prompt, original: Prompt, settings: Settings
) -> Optimization:
    from prompt_optimizer.operations.references import save_version

    try:
        saved = save_version(
            name, prompt, original, settings, message=f"optimize: {result.message}"
        )
    except PromptOptimizerError as error:
        # The search is paid for, so its result must still arrive.
        note = f"The prompt was not saved. {settings.hide_keys(error.message)}"
        return replace(result, warnings=(*result.warnings, note))
    return replace(
        result,
        store=saved.store,
        prompt_id=saved.prompt_id,
        version=saved.version,
        warnings=(*result.warnings, *saved.warnings),
    )
