"""Comparing two versions of a prompt."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Unpack

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.resolver import PromptArgument, Resolver
from prompt_optimizer.models.client import Usage
from prompt_optimizer.models.judge import Consultation, Handover, Pair, consult, read_pair
from prompt_optimizer.models.verdict import apply_verdict, mean_verdict
from prompt_optimizer.operations.evaluate import check_prompt_id, score_by_rules
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.scoring.comparison import Comparison, compare_evaluations
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import (
    CasesLike,
    RunOptions,
    check_options,
    refuse_without_cases,
)
from prompt_optimizer.trials.results import CaseComparison, cautions, pair, refuse_outage

_VERSIONS: tuple[Literal["version1", "version2"], ...] = ("version1", "version2")


@dataclass(frozen=True, kw_only=True)
class JudgedOrder(Record):
    """The overall scores from one of the two orders in which the judge saw the prompts."""

    shown_first: Literal["version1", "version2"]
    version1: float
    version2: float
    preferred: Literal["version1", "version2", "neither"]


@dataclass(frozen=True, kw_only=True)
class ComparisonJudgeDetails(Record):
    model: str
    cached: bool
    orders: tuple[JudgedOrder, ...]
    orders_agree: bool | None
    """None for a `judgeResponse`, which holds one order."""
    reasons: dict[str, dict[str, str]]
    """By version, then by criterion that applies."""


@dataclass(frozen=True, kw_only=True)
class RecordedScores(Record):
    version: int | None
    """The saved version that holds the text, if there is one."""
    trace_id: str
    delivery: str
    link: str | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class ComparisonResult(Handover, Comparison):
    judge: ComparisonJudgeDetails | None = omitted_when_none()
    usage: Usage | None = omitted_when_none()
    store: str | None = omitted_when_none()
    prompt_id: str | None = omitted_when_none()
    recorded: dict[str, RecordedScores] | None = omitted_when_none()
    """What a `promptId` recorded, for version1 and version2."""
    cases: CaseComparison | None = omitted_when_none()


def compare(
    prompt1: PromptArgument,
    prompt2: PromptArgument,
    *,
    profile: str | None = None,
    judge: bool | None = None,
    judge_response: str | Mapping[str, object] | None = None,
    prompt_id: str | None = None,
    cases: CasesLike | None = None,
    settings: Settings | None = None,
    **options: Unpack[RunOptions],
) -> ComparisonResult:
    """Scores both prompts under one profile: the given one, or the one that fits the first.

    The other options are those of `evaluate`. A model sees the prompts in both orders, and each
    score is the mean of the two. With `cases` and the options of `test`, both prompts are also
    run, and the judge is asked only if `judge` is True.
    """
    check_options(options)
    settings = settings or Settings.load()
    resolver = Resolver(settings)
    before, after = resolver.scored(prompt1, "prompt1"), resolver.scored(prompt2, "prompt2")
    check_prompt_id(prompt_id)
    if cases is None:
        refuse_without_cases(options)
    elif judge is None and judge_response is None:
        judge = False
    elif judge and settings.get("max_calls", options.get("max_calls")) is not None:
        raise InvalidParamsError(
            "The limit on calls cannot cover the judge's. Leave the judge out."
        )
    scorer = Scorer(settings)
    first = score_by_rules(before, scorer, profile)
    second = score_by_rules(after, scorer, first.profile)
    on_cases, case_notes = None, list[str]()
    if cases is not None:
        old, new = resolver.expanded(before), resolver.expanded(after)
        on_cases, case_notes = _compare_on_cases(old, new, prompt_id, cases, options, settings)
    heard: Consultation[tuple[Pair, ...]] = consult(
        settings,
        judge,
        judge_response,
        ask=lambda model: model.both_orders(before, after),
        read=lambda response: (read_pair(response),),
    )
    details, warnings = None, heard.warnings
    if pairs := heard.answer:
        weights = scorer.profiles[first.profile].weights
        orders = tuple(
            _order(shown, apply_verdict(first, one, weights), apply_verdict(second, two, weights))
            for shown, (one, two) in zip(_VERSIONS, pairs, strict=False)
        )
        first = apply_verdict(first, mean_verdict(pairs[0][0], pairs[-1][0]), weights)
        second = apply_verdict(second, mean_verdict(pairs[0][1], pairs[-1][1]), weights)
        details = ComparisonJudgeDetails(
            model=heard.model,
            cached=heard.cached,
            orders=orders,
            orders_agree=orders[0].preferred == orders[1].preferred if orders[1:] else None,
            reasons={"version1": _reasons(first), "version2": _reasons(second)},
        )
        warnings += _order_warnings(details)
    comparison = compare_evaluations(first, second)
    result = ComparisonResult(**vars(comparison), judge=details, usage=heard.usage, cases=on_cases)
    if on_cases and on_cases.verdict == ("worse" if result.improvement > 0 else "better"):
        case_notes.append(
            f"On the cases version2 is {on_cases.verdict}, though its score does not say so. "
            "recommendation follows the score; go by the cases."
        )
    notes = (
        *before.origin.warnings,
        *after.origin.warnings,
        *result.warnings,
        *warnings,
        *case_notes,
    )
    result = replace(result, warnings=tuple(dict.fromkeys(notes)))
    if prompt_id is None:
        return result
    return _recorded(result, prompt_id, [(before, first), (after, second)], settings)


def _compare_on_cases(
    first: Prompt,
    second: Prompt,
    prompt_id: str | None,
    cases: CasesLike,
    options: RunOptions,
    settings: Settings,
) -> tuple[CaseComparison, list[str]]:
    """The comparison, and warnings."""
    from prompt_optimizer.trials.experiments import record_experiment
    from prompt_optimizer.trials.trial import Trial

    labels = (str(first.origin) or "prompt1", str(second.origin) or "prompt2")
    if labels[0] == labels[1]:
        labels = ("prompt1", "prompt2")
    trial = Trial({labels[0]: first, labels[1]: second}, cases, options, settings)
    before, after = trial.run_all()
    refuse_outage((*before, *after))
    paired = pair(before, after)
    sent = [record_experiment(trial, *run, prompt_id) for run in ((first, before), (second, after))]
    experiments = tuple(filter(None, sent)) or None
    comparison = CaseComparison(**vars(paired), **vars(trial.spending), experiments=experiments)
    return comparison, [*trial.warnings, *cautions(paired)]


def _recorded(
    result: ComparisonResult,
    prompt_id: str,
    scored: list[tuple[Prompt, Evaluation]],
    settings: Settings,
) -> ComparisonResult:
    from concurrent.futures import ThreadPoolExecutor

    from prompt_optimizer.operations.references import record_scores

    # Side by side, or an outage of the store would be waited out twice.
    with ThreadPoolExecutor(2) as pool:
        calls = [pool.submit(record_scores, prompt_id, p, scores, settings) for p, scores in scored]
    records = [call.result() for call in calls]
    warnings = dict.fromkeys(warning for record in records for warning in record.warnings)
    return replace(
        result,
        store=records[0].store,
        prompt_id=records[0].prompt_id,
        recorded={
            name: RecordedScores(
                version=r.version, trace_id=r.trace_id, delivery=r.delivery, link=r.link
            )
            for name, r in zip(_VERSIONS, records, strict=True)
        },
        warnings=(*result.warnings, *warnings),
    )


def _order(
    shown_first: Literal["version1", "version2"], first: Evaluation, second: Evaluation
) -> JudgedOrder:
    one, two = first.overall_score, second.overall_score
    return JudgedOrder(
        shown_first=shown_first,
        version1=one,
        version2=two,
        preferred="neither" if one == two else _VERSIONS[two > one],
    )


def _reasons(evaluation: Evaluation) -> dict[str, str]:
    return {name: s.reason for name, s in evaluation.scores.items() if s.applicable and s.reason}


def _order_warnings(details: ComparisonJudgeDetails) -> tuple[str, ...]:
    if details.orders_agree is None:
        return ("The verdict is from one order of the prompts, and a judge may favour a position.",)
    if details.orders_agree:
        return ()
    views = " and ".join(f"{o.preferred} with {o.shown_first} shown first" for o in details.orders)
    return (
        f"The judge's two orders disagree: it preferred {views}. The scores are the mean of both; "
        "do not rely on the recommendation.",
    )
