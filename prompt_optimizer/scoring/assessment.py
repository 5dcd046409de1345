"""From a prompt to its evaluation."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping

from prompt_optimizer.prompt.document import Document, parse
from prompt_optimizer.prompt.language import language_name
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.variables import variable_names
from prompt_optimizer.scoring.criteria import criteria
from prompt_optimizer.scoring.evidence import EvidenceWriter
from prompt_optimizer.scoring.profile_choice import choose_profile
from prompt_optimizer.scoring.profiles import AUTO, Profile
from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.recommendations import recommend
from prompt_optimizer.scoring.results import (
    SEVERITIES,
    CriterionScore,
    Evaluation,
    Finding,
    Place,
    grade_of,
    overall_score,
)
from prompt_optimizer.scoring.rule import Flaw, Hit
from prompt_optimizer.scoring.tally import MOST_HITS, Charged, Tally, run_rules

_JUDGED_IN_ANY_LANGUAGE = ("structure", "techSpecificity")
MOST_LISTED = {"error": 50, "warning": 20, "info": 5}


def assess(
    prompt: Prompt | Document | Reading,
    profile: str,
    profiles: Mapping[str, Profile],
    disabled: Collection[str],
) -> Evaluation:
    parsed = parse(prompt) if isinstance(prompt, Prompt) else prompt
    reading = Reading(parsed) if isinstance(parsed, Document) else parsed
    document = reading.document
    chosen = profiles[choose_profile(reading) if profile == AUTO else profile]
    tally = run_rules(reading, disabled, thrifty=True)
    weights = chosen.weights if reading.is_english else _partial_weights(chosen)
    writer = EvidenceWriter(tally)
    scores = {name: _criterion_score(tally, writer, name, w) for name, w in weights.items()}
    overall = overall_score(scores)
    return Evaluation(
        overall_score=overall,
        grade=grade_of(overall),
        profile=chosen.name,
        language=document.language,
        partial=not reading.is_english,
        scores=scores,
        recommendations=recommend(tally, weights),
        findings=_findings(tally),
        variables=variable_names(document.variables),
        warnings=tuple(_warnings(tally)),
    )


def _partial_weights(profile: Profile) -> Mapping[str, float]:
    weights = {
        name: weight if name in _JUDGED_IN_ANY_LANGUAGE else 0.0
        for name, weight in profile.weights.items()
    }
    if any(weights.values()):
        return weights
    return weights | {name: criteria()[name].weight for name in _JUDGED_IN_ANY_LANGUAGE}


def _criterion_score(
    tally: Tally, writer: EvidenceWriter, name: str, weight: float
) -> CriterionScore:
    score = round(tally.score(name), 3)
    return CriterionScore(
        score=score,
        weight=weight,
        weighted=round(score * weight, 6),
        description=criteria()[name].description,
        applicable=weight > 0,
        evidence=writer.evidence_for(name) if weight else (),
    )


def _listed(charge: Charged) -> list[Hit]:
    return charge.hits[: MOST_LISTED[charge.rule.severity]]


def _findings(tally: Tally) -> tuple[Finding, ...]:
    document = tally.reading.document
    findings = [to_finding(document, c.rule, hit) for c in tally.charged for hit in _listed(c)]
    findings.sort(key=lambda f: (SEVERITIES.index(f.severity), f.line, f.column))
    return tuple(findings)


def to_finding(document: Document, rule: Flaw, hit: Hit) -> Finding:
    line, column = document.position(hit.start)
    line_end = document.line_starts[line] - 1
    return Finding(
        rule=rule.name,
        criterion=rule.criterion,
        severity=rule.severity,
        message=hit.message,
        suggestion=hit.suggestion,
        line=line,
        column=column,
        length=max(1, min(hit.end, line_end) - hit.start),
        related=None if hit.related is None else Place(*document.position(hit.related)),
    )


def _warnings(tally: Tally) -> Iterator[str]:
    document = tally.reading.document
    if not tally.reading.is_english:
        yield (
            f"The prompt is in {language_name(document.language)} and the rules read English, so "
            "the score is partial: it covers only layout and named particulars."
        )
    if document.unread_from is not None:
        yield (
            f"The prompt has too many sentences to read: from line "
            f"{document.position(document.unread_from)[0]} on, only variables, tags and secrets "
            "were checked."
        )
    for charge in tally.charged:
        count, listed = len(charge.hits), len(_listed(charge))
        if count > listed and charge.rule.severity != "info":
            found = f"at least {count}" if count == MOST_HITS else count
            yield f"{charge.rule.name} was found {found} times; the first {listed} are listed."
