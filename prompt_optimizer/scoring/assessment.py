"""From a prompt to its evaluation: running the rules, adding up, and showing the lines."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Mapping
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from prompt_optimizer.criteria_data import words
from prompt_optimizer.prompt.document import Document, parse
from prompt_optimizer.prompt.language import language_name
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.variables import variable_names
from prompt_optimizer.scoring.criteria import AUTO, Curve, Profile, criteria
from prompt_optimizer.scoring.results import (
    ERROR_FACTOR,
    SEVERITIES,
    CriterionScore,
    Evaluation,
    Evidence,
    Finding,
    PartialWarning,
    Place,
    Repair,
    grade_of,
    overall_score,
)
from prompt_optimizer.scoring.rule import Credit, Flaw, Hit, Support
from prompt_optimizer.scoring.rules import CREDITS, FLAWS
from prompt_optimizer.scoring.rules.structure import holds_long_text
from prompt_optimizer.scoring.statements import Reading

MOST_HITS = 500
_ENOUGH = 12
"""Evidence past this amount is not looked for."""
_ENOUGH_WITHOUT_ENGLISH = 2
"""Generic sentences cannot be told from others there, so mere length must not add up."""


class Earned(NamedTuple):
    rule: Credit
    curve: Curve
    supports: list[Support]
    amount: float
    points: float


class Charged(NamedTuple):
    rule: Flaw
    curve: Curve
    hits: list[Hit]
    share: float
    """Of the score of each criterion that it lowers."""

    def lowers(self, criterion: str) -> bool:
        return criterion == self.rule.criterion or self.curve.everywhere


class Tally:
    def __init__(
        self, reading: Reading, earned: dict[str, list[Earned]], charged: list[Charged]
    ) -> None:
        self.reading = reading
        self.earned = earned
        """By criterion: every credit that could be judged, also those that found nothing."""
        self.charged = charged
        self.errors = [charge for charge in charged if charge.rule.severity == "error"]
        self._points = {name: sum(e.points for e in found) for name, found in earned.items()}

    def points(self, criterion: str) -> float:
        """What it earned, before flaws."""
        return min(1.0, self._points[criterion])

    def score(self, criterion: str) -> float:
        score = self.points(criterion)
        for charge in self.charged:
            if charge.lowers(criterion):
                score *= 1 - charge.share
        return score * ERROR_FACTOR if self.errors else score


def run_rules(reading: Reading, disabled: Collection[str] = (), *, thrifty: bool = False) -> Tally:
    """`thrifty` stops looking for a criterion's evidence once it has full marks."""
    earned: dict[str, list[Earned]] = {name: [] for name in criteria()}
    totals = dict.fromkeys(earned, 0.0)
    for credit in CREDITS.values():
        room = 1 - totals[credit.criterion] if thrifty else math.inf
        if room > 0 and (reading.is_english or credit.any_language):
            earned[credit.criterion].append(found := _earn(credit, reading, room))
            totals[credit.criterion] += found.points
    charged = []
    for flaw in FLAWS.values():
        runs = (reading.is_english or flaw.any_language) and flaw.name not in disabled
        if runs and (hits := list(islice(flaw.find(reading), MOST_HITS))):
            curve = criteria()[flaw.criterion].costs[flaw.name]
            charged.append(Charged(flaw, curve, hits, curve.at(sum(hit.amount for hit in hits))))
    return Tally(reading, earned, charged)


def _earn(credit: Credit, reading: Reading, room: float) -> Earned:
    curve = criteria()[credit.criterion].earns[credit.name]
    enough = _ENOUGH if reading.is_english else _ENOUGH_WITHOUT_ENGLISH
    wanted = min(enough, curve.amount_for(room) + 1e-6)
    supports, amount = [], 0.0
    for support in credit.find(reading):
        if support[1] > 0:
            supports.append(support)
            amount += support[1]
            if amount >= wanted:
                break
    amount = min(amount, enough)
    return Earned(credit, curve, supports, amount, curve.at(amount))


_SHORT_PROMPT = 25


class EvidenceWriter:
    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        # A long prompt has evidence for most rules, and two lines for each would be a wall.
        self._shown = 2 if len(tally.reading.all) <= _SHORT_PROMPT else 1
        self._places: dict[tuple[int, int], tuple[str, int]] = {}

    def evidence_for(self, criterion: str) -> tuple[Evidence, ...]:
        tally = self._tally
        earned = [item for item in tally.earned[criterion] if item.points]
        if not earned:
            return ()
        score = tally.points(criterion)
        scale = score / sum(item.points for item in earned)
        found = [line for item in earned for line in self._gains(item, scale)]
        losses = [(c, c.share, c.rule.summary[:-1]) for c in tally.charged if c.lowers(criterion)]
        for error in tally.errors[:1]:
            losses.append((error, 1 - ERROR_FACTOR, "An error lowers every criterion"))
        for charge, share, message in losses:
            hit = charge.hits[0]
            found.append(self._line(charge.rule.name, message, hit.start, hit.end, -score * share))
            score *= 1 - share
        return tuple(line for line in found if line.points)

    def _gains(self, earned: Earned, scale: float) -> Iterator[Evidence]:
        """The strongest supports. The last one shown also carries the points of the rest."""
        shown = sorted(earned.supports, key=itemgetter(1), reverse=True)[: self._shown]
        rule, amount, counted = earned.rule, 0.0, 0.0
        for number, (place, strength) in enumerate(shown, 1):
            message = rule.message
            amount = min(amount + strength, earned.amount)
            if number == len(shown) and len(earned.supports) > number:
                amount, message = earned.amount, f"{message}, here and elsewhere"
            points = earned.curve.at(amount) * scale
            yield self._line(rule.name, message, place.start, place.end, points - counted)
            counted = points

    def _line(self, rule: str, message: str, start: int, end: int, points: float) -> Evidence:
        if (place := self._places.get((start, end))) is None:
            document = self._tally.reading.document
            place = document.quote(start, end, 80), document.position(start)[0]
            self._places[start, end] = place
        return Evidence(rule, message, *place, round(points, 3))


_MOST = 4
_LEAST_GAIN = 0.012
"""Of the overall score, from 0 to 1."""


def recommend(tally: Tally, weights: Mapping[str, float]) -> tuple[str, ...]:
    total = sum(weights.values())
    shares = {criterion: weight / total for criterion, weight in weights.items()}
    ranked = sorted((*_repairs(tally, shares), *_additions(tally, shares)), reverse=True)
    return tuple(text for gain, text in ranked if gain >= _LEAST_GAIN)[:_MOST]


def _repairs(tally: Tally, shares: Mapping[str, float]) -> Iterator[tuple[float, str]]:
    for charge in tally.charged:
        lowered = (name for name in shares if charge.lowers(name))
        gain = charge.share * sum(shares[name] * max(0.4, tally.points(name)) for name in lowered)
        if charge.rule.severity == "error":
            gain += 2 - ERROR_FACTOR  # errors come first
        hit = max(charge.hits, key=lambda hit: hit.amount)
        line, _ = tally.reading.document.position(hit.start)
        more = f" ({len(charge.hits) - 1} more like it)" if len(charge.hits) > 1 else ""
        yield gain, Repair.of(line, f"{hit.message} {hit.suggestion}{more}")


def _additions(tally: Tally, shares: Mapping[str, float]) -> Iterator[tuple[float, str]]:
    """For each criterion, the missing thing that would earn most."""
    reading = tally.reading
    if not reading.is_english:
        return
    if not reading.instructions:
        # Until there is a task, advice on its details has nothing to refer to.
        yield 1.0, CREDITS["concrete-task"].advice
    task, input_name = describe_task(reading), describe_input(reading)
    for criterion, earned in tally.earned.items():
        room = 1 - tally.points(criterion)
        missing = (e for e in earned if e.amount < 0.7 and e.rule.advice and e.rule.suits(reading))
        # A criterion's rules stand in the order of their use to an author.
        item = next(missing, None)
        if item and room > 0.15 and (reading.instructions or criterion != "clarity"):
            gain = min(room, item.curve.at(item.amount + 2) - item.points)
            # A way to check the work is worth more to an agent than its weight says.
            share = shares[criterion] * (3 if criterion == "testing" else 1)
            advice = item.rule.advice.replace("{input}", input_name).replace("{task}", task)
            yield gain * share, advice


def describe_task(reading: Reading) -> str:
    """The prompt's own request, quoted, for advice to refer to."""
    requests = [s for s in reading.statements if s.is_instruction and not s.negated]
    task = next((s for s in requests[:5] if s.worth), requests[0] if requests else None)
    if task is None or sum(b.kind == "heading" for b in reading.document.blocks[:60]) > 3:
        return "the task"
    quote = reading.document.quote(task.start, task.end, 48).strip("*.: ")
    return "the task" if "***" in quote or "TODO" in quote else f'"{quote}"'


def describe_input(reading: Reading) -> str:
    """The variable that most likely holds the prompt's input, or a word for it."""
    document = reading.document
    printed = [variable for variable in document.variables[-50:] if variable.printed]
    if not printed:
        return f"input to {describe_task(reading)}"
    main = next((v for v in reversed(printed) if holds_long_text(v.name)), printed[-1])
    return f"{document.quote(main.start, main.end, 40)} input"


_CODING = words("profiles", "coding")
_CODING_VERBS = words("profiles", "coding_verbs")
_AGENT_KEYS = re.compile(r"^(?:tools|allowed-tools|applyTo|globs|alwaysApply|argument-hint):", re.M)
_AGENT_TITLE = re.compile(r"(?i)\b(?:claude|agents|gemini)\.md\b|coding agents?")
_ROLE = re.compile(
    r"(?i)\W*(?:you(?:'re| are| will)?\b|your (?:job|role)|(?:I want you to )?act (?:as|like))"
)


def choose_profile(reading: Reading) -> str:
    """The built-in profile that fits the text and its file's kind."""
    document = reading.document
    if document.prompt.kind:
        return document.prompt.kind
    front_matter = document.front_matter
    names_itself = "\nname:" in front_matter and "\ndescription:" in front_matter
    is_template = bool(document.turns) or any(block.kind == "role" for block in document.blocks)
    if _AGENT_KEYS.search(front_matter) or (names_itself and not is_template):
        return "agent"
    if is_template or "system" in (element.name for element in document.tags.elements[:1]):
        return "system"
    headings = [block for block in document.blocks if block.kind == "heading"]
    if headings and _AGENT_TITLE.search(document.text, 0, 200):
        return "agent"
    about_code = [s for s in reading.statements if s.artifacts or not _CODING.isdisjoint(s.present)]
    clues = len(_CODING & reading.vocabulary) + sum(bool(s.artifacts) for s in about_code)
    is_technical = clues >= min(2, len(reading.all)) and len(about_code) * 5 >= len(reading.all)
    if is_technical and len(headings) >= 5:
        return "agent"
    has_role = any(_ROLE.match(statement.plain) for statement in reading.all[:2])
    has_inputs = any(variable.syntax == "braces" for variable in document.variables)
    changes_code = any(s.verb in _CODING_VERBS for s in reading.instructions[:2] if s in about_code)
    is_service = has_inputs and (has_role or not changes_code)
    if is_technical and (changes_code or _CODING & reading.vocabulary) and not is_service:
        return "coding"
    return "system" if has_role or document.variables else "general"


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
        input=hit.input,
    )


class CutNotice(str):
    """The warning that only the first of a rule's findings are listed."""


def _warnings(tally: Tally) -> Iterator[str]:
    document = tally.reading.document
    if not tally.reading.is_english:
        yield PartialWarning(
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
            yield CutNotice(
                f"{charge.rule.name} was found {found} times; the first {listed} are listed."
            )
