"""A judge's verdict: its shape, its strict reading, and the evaluation it leads to."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from prompt_optimizer.decoding import sendable
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.criteria import NAMES
from prompt_optimizer.scoring.results import (
    ERROR_FACTOR,
    Evaluation,
    PartialWarning,
    Repair,
    grade_of,
    overall_score,
)
from prompt_optimizer.strings import clipped, unfenced, without_reasoning

E = TypeVar("E", bound=Evaluation)

MOST_RECOMMENDATIONS = 3
_LONGEST_REMARK = 500
_LONGEST_VERDICT = 200_000


class VerdictError(ValueError):
    """Says what is wrong with a verdict, as the end of a sentence."""


@dataclass(frozen=True)
class Verdict:
    scores: Mapping[str, float]
    reasons: Mapping[str, str]
    recommendations: tuple[str, ...]


def closed_object(properties: Mapping[str, object]) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": dict(properties),
        "required": list(properties),
        "additionalProperties": False,
    }


# Without a bound, a small model can run on inside one string until it is cut off.
_REMARK_SCHEMA = {"type": "string", "maxLength": 300}
# A model writes properties in this order, so the reason comes before the score.
_MARK_SCHEMA = closed_object(
    {"reason": _REMARK_SCHEMA, "score": {"type": "number", "minimum": 0, "maximum": 1}}
)
VERDICT_SCHEMA = closed_object(
    {
        "scores": closed_object(dict.fromkeys(NAMES, _MARK_SCHEMA)),
        "recommendations": {
            "type": "array",
            "items": _REMARK_SCHEMA,
            "maxItems": MOST_RECOMMENDATIONS,
        },
    }
)


def json_object(reply: object) -> Mapping[str, object]:
    """The object, given as such or as its JSON, after any reasoning block, bare or in a fence.

    JSON in the midst of prose is refused: it may be the judged text's own, quoted back.
    """
    if isinstance(reply, str):
        text = without_reasoning(reply).strip()
        if len(text) > _LONGEST_VERDICT:
            raise VerdictError(f"it is longer than {_LONGEST_VERDICT:,} characters")
        text = unfenced(text)
        try:
            reply = json.loads(text)
        except (ValueError, RecursionError):
            raise VerdictError("it is not JSON" if text else "it is empty") from None
    return _mapping(reply, "it")


def read_verdict(data: object, path: str = "") -> Verdict:
    """Nothing is repaired or defaulted. Other keys, such as a total, are ignored."""
    verdict = _mapping(data, path.rstrip(".") or "it")
    marks = _mapping(verdict.get("scores"), f"{path}scores")
    scores, reasons = {}, {}
    for name in NAMES:
        where = f"{path}scores.{name}"
        mark = _mapping(marks.get(name), where)
        score = mark.get("score")
        if isinstance(score, bool) or not isinstance(score, int | float) or not 0 <= score <= 1:
            raise VerdictError(f"{where}.score must be a number from 0 to 1")
        scores[name], reasons[name] = float(score), _remark(mark.get("reason"), f"{where}.reason")
    advice = verdict.get("recommendations", [])
    if not isinstance(advice, list | tuple):
        raise VerdictError(f"{path}recommendations must be a list")
    kept = [item for item in advice if item != ""][:MOST_RECOMMENDATIONS]
    return Verdict(
        scores, reasons, tuple(_remark(item, f"each of {path}recommendations") for item in kept)
    )


def _mapping(value: object, where: str) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise VerdictError(f"{where} {'is missing' if value is None else 'must be an object'}")
    return value


def _remark(value: object, where: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise VerdictError(f"{where} must be a sentence")
    text = " ".join(mask_secrets(sendable(value[: _LONGEST_REMARK * 10])).split())
    return clipped(text, _LONGEST_REMARK)


def mean_verdict(one: Verdict, other: Verdict) -> Verdict:
    return replace(one, scores={n: (one.scores[n] + other.scores[n]) / 2 for n in NAMES})


def apply_verdict(evaluation: E, verdict: Verdict, weights: Mapping[str, float]) -> E:
    """The rules' evaluation with the judge's scores, under the profile's full `weights`."""
    has_error = any(finding.severity == "error" for finding in evaluation.findings)
    scores = {}
    for name, by_rules in evaluation.scores.items():
        score = round(verdict.scores[name] * (ERROR_FACTOR if has_error else 1), 3)
        scores[name] = replace(
            by_rules,
            score=score,
            weight=weights[name],
            weighted=round(score * weights[name], 6),
            applicable=weights[name] > 0,
            reason=verdict.reasons[name],
        )
    overall = overall_score(scores)
    repairs = [text for text in evaluation.recommendations if isinstance(text, Repair)]
    advice = (*repairs, *verdict.recommendations) if verdict.recommendations else None
    warnings = [text for text in evaluation.warnings if not isinstance(text, PartialWarning)]
    if has_error:
        warnings.append(f"An error finding takes {1 - ERROR_FACTOR:.0%} off the judge's scores.")
    return replace(
        evaluation,
        overall_score=overall,
        grade=grade_of(overall),
        partial=False,
        scores=scores,
        recommendations=advice or evaluation.recommendations,
        warnings=tuple(warnings),
        evaluation_type="llm-based",
    )
