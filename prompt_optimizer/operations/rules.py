"""Describing the rules."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from prompt_optimizer.errors import NotFoundError, unknown_name
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.scoring.criteria import NAMES
from prompt_optimizer.scoring.file_rules import FILE_RULES, FileRule
from prompt_optimizer.scoring.fit import Curve, shipped_fit
from prompt_optimizer.scoring.results import Severity
from prompt_optimizer.scoring.rule import Credit, Flaw
from prompt_optimizer.scoring.rules import RULES, SUCCESSORS
from prompt_optimizer.scoring.rules.credits import SOUND_FRAGMENT, concrete_task, fragment


@dataclass(frozen=True, kw_only=True)
class RuleDescription(Record):
    name: str
    kind: Literal["finding", "credit"]
    criterion: str
    severity: Severity | None = omitted_when_none()
    summary: str
    why: str
    bad: str
    good: str
    first: float
    """What one occurrence earns, or the share of the score that it takes."""
    most: float
    lowers_every_criterion: bool
    any_language: bool


@dataclass(frozen=True)
class RuleList(Record):
    rules: tuple[RuleDescription, ...]


def rules(name: str | None = None) -> RuleList:
    """Every rule, the rules of one criterion, or one rule."""
    name = SUCCESSORS.get(name or "", name)
    known: dict[str, Flaw | Credit | FileRule] = {**RULES, **FILE_RULES}
    if name is not None and name not in known and name not in NAMES:
        raise NotFoundError(
            f"{unknown_name('rule', name, [*known, *NAMES])} `prompt-optimizer rules` lists them."
        )
    chosen = (rule for rule in known.values() if name in (None, rule.name, rule.criterion))
    return RuleList(tuple(map(_describe, sorted(chosen, key=lambda r: NAMES.index(r.criterion)))))


def _describe(rule: Flaw | Credit | FileRule) -> RuleDescription:
    fit = shipped_fit()
    flat = {concrete_task: fit.baseline["clarity"], fragment: SOUND_FRAGMENT}
    points = flat.get(rule, 0) if isinstance(rule, Credit) else 0
    curve = fit.curves.get(rule.name, Curve(points, points))
    return RuleDescription(
        name=rule.name,
        kind="credit" if isinstance(rule, Credit) else "finding",
        criterion=rule.criterion,
        severity=None if isinstance(rule, Credit) else rule.severity,
        summary=f"{rule.message}." if isinstance(rule, Credit) else rule.summary,
        why=rule.why,
        bad=rule.bad,
        good=rule.good,
        first=curve.first,
        most=round(curve.most * max(1, curve.in_request), 4),
        lowers_every_criterion=curve.everywhere,
        any_language=isinstance(rule, FileRule) or rule.any_language,
    )


def describe_effect(rule: RuleDescription) -> str:
    """What the rule does to the score, as a sentence."""
    if rule.kind == "credit" and not rule.most:
        return "It adds to any criterion, or takes from it."
    if rule.kind == "credit":
        return f"One full piece of evidence earns {rule.first:.2f} of {rule.criterion}."
    if rule.name in FILE_RULES:
        return "Only `check` reports it, and it does not change the score."
    if not rule.most:
        return "It does not change the score."
    lowered = "every criterion" if rule.lowers_every_criterion else rule.criterion
    effect = f"It takes up to {rule.most:.0%} off {lowered}"
    return f"{effect}, and rules out a grade of Good." if rule.severity == "error" else f"{effect}."
