"""The few changes that are likely to matter to this prompt: its defects first, then its gaps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.results import Advice, CriterionScore, Repair
from prompt_optimizer.scoring.rule import Charged, Earned
from prompt_optimizer.scoring.rules.structure import holds_long_text
from prompt_optimizer.scoring.statements import Reading, Statement

_MOST = 3
_GOOD = 0.8
"""A prompt that scores this much is told only of its defects."""
_MUCH = 0.25
"""A flaw of wording is worth a recommendation when it is this much of the prompt."""
_MINOR = frozenset({"unmarked-sentence", "run-on-sentence", "unaddressed", "disjointed", "no-task"})
_DEFECTS = frozenset(
    {"unclosed-fence", "missing-section", "empty-section", "leftover-placeholder"}
    | {"undeclared-variable", "unused-variable"}
)


def recommend(
    reading: Reading,
    earned: Sequence[Earned],
    charged: Sequence[Charged],
    scores: Mapping[str, CriterionScore],
) -> tuple[str, ...]:
    errors = [c for c in charged if c.is_error]
    defects = errors + [c for c in charged if c.rule.name in _DEFECTS]
    others = [c for c in charged if c not in defects and c.rule.name not in _MINOR]
    others.sort(key=lambda charge: -charge.amount)
    pervasive = [c for c in others if c.amount >= _MUCH]
    is_good = sum(s.weighted for s in scores.values()) >= _GOOD * sum(
        s.weight for s in scores.values()
    )
    has_gaps = reading.is_english and reading.useful and not (is_good or reading.is_fragment)
    advice = chain(
        (_repair(reading, charge) for charge in defects),
        _gaps(_Brief(reading, earned, scores), _PLAIN_GAPS) if has_gaps else (),
        (_repair(reading, charge) for charge in pervasive),
        _gaps(_Brief(reading, earned, scores), _LIKELY_GAPS) if has_gaps else (),
    )
    return tuple(islice(advice, max(_MOST, len(errors))))


def _repair(reading: Reading, charge: Charged) -> Repair:
    hit = max(charge.hits, key=lambda hit: hit.amount)
    more = f" ({len(charge.hits) - 1} more like it)" if len(charge.hits) > 1 else ""
    return Repair.of(
        reading.document.position(hit.start)[0], f"{hit.message} {hit.suggestion}{more}"
    )


_Gaps = Iterator[tuple[Statement, str]]
"""Statements that leave something open, each with the word that its advice names."""


class _Brief:
    """What a prompt asks for and what it supplies."""

    def __init__(
        self, reading: Reading, earned: Sequence[Earned], scores: Mapping[str, CriterionScore]
    ) -> None:
        self.reading, self.scores, self.document = reading, scores, reading.document
        self.is_request = reading.request > 0.5
        self._amounts = {item.rule.name: item.amount for item in earned}

    def has(self, credit: str, least: float = 0.5) -> bool:
        return self._amounts.get(credit, 0) >= least

    def says(self, vocabulary: str) -> bool:
        return not words("advice", vocabulary).isdisjoint(self.reading.vocabulary)

    def lacks(self, criterion: str, under: float) -> bool:
        return self.scores[criterion].applicable and self.scores[criterion].score < under

    def asking(self, vocabulary: str, among: int | None = None) -> Iterator[tuple[Statement, str]]:
        """Each instruction, of the first `among`, with a word of the vocabulary."""
        clues = words("advice", vocabulary)
        for s in self.reading.mentioning(clues, self._asks[:among]):
            yield s, next(word for word in s.words if word in clues)

    @cached_property
    def _asks(self) -> list[Statement]:
        statements = self.reading.statements
        return [s for s in statements if (s.is_instruction or s.plain[-1] == "?") and not s.negated]

    @cached_property
    def task(self) -> Statement:
        """The first instruction that says more than who the model is."""
        tasks = (
            s for s in self._asks[:6] if s.worth > 0.5 and len(s.words) > 3 and s.verb != "act"
        )
        return next(tasks, self.reading.useful[0])

    @property
    def lacks_form(self) -> bool:
        is_unsaid = self.lacks("outputFormat", 0.45) and not self.has("output-fields", 1)
        return is_unsaid and not self.is_request

    @cached_property
    def has_material(self) -> bool:
        blocks = self.document.blocks
        return any(block.kind == "code" or block.use != "instruction" for block in blocks)

    @cached_property
    def variables(self) -> dict[str, str]:
        """As each is written, by its name in lower case."""
        found = (v for v in self.document.variables[:50] if v.printed)
        return {v.name.lower(): self.document.quote(v.start, v.end, 40) for v in found}

    def variable(self, vocabulary: str) -> str | None:
        clues = words("advice", vocabulary)
        named = (
            mark
            for name, mark in self.variables.items()
            if clues.intersection(re.findall("[a-z]+", name))
        )
        return next(named, None)

    @cached_property
    def input(self) -> str:
        """The variable that holds the text to work on. A setting such as `{language}` is none."""
        return next((m for name, m in self.variables.items() if holds_long_text(name)), "the input")


def _gaps(brief: _Brief, checks: Sequence[Callable[[_Brief], _Gaps]]) -> Iterator[Advice]:
    for check in checks:
        for statement, word in islice(check(brief), 1):
            quote = brief.document.quote(statement.start, statement.end, 70).strip("*.:, ")
            advice = load("advice")["advice"][check.__name__].format(word=word, input=brief.input)
            yield Advice.of(brief.document.position(statement.start)[0], f'"{quote}" {advice}')


def _has(statement: Statement, vocabulary: str) -> bool:
    return not words("advice", vocabulary).isdisjoint(statement.present)


def data_without_fields(brief: _Brief) -> _Gaps:
    is_laid_out = brief.has("output-fields") or brief.says("fields") or brief.variable("layouts")
    if not (is_laid_out or brief.has_material or '":' in brief.document.text):
        delivering = words("outputFormat", "delivering")
        yield from ((s, w.upper()) for s, w in brief.asking("data_formats") if s.verbs & delivering)


def fault_without_evidence(brief: _Brief) -> _Gaps:
    reading = brief.reading
    is_shown = (
        brief.has_material or reading.size > 90 or any(s.keys & {"`", "="} for s in reading.all)
    )
    if brief.is_request and brief.says("software") and not is_shown:
        yield from ((s, "") for s in reading.statements if _has(s, "faults") and not s.negated)


def code_without_language(brief: _Brief) -> _Gaps:
    is_named = any(s.artifacts for s in brief.reading.all) or brief.says("languages")
    if brief.is_request and not (is_named or brief.has_material):
        yield from ((s, word) for s, word in brief.asking("programs", 2) if _has(s, "making"))


def answer_without_fallback(brief: _Brief) -> _Gaps:
    reading, sources = brief.reading, words("advice", "sources")
    if reading.profile == "system" and reading.size < 400 and not brief.has("failure-case"):
        for s in reading.mentioning(sources, reading.statements):
            if _has(s, "answering"):
                yield s, brief.variable("sources") or f"the {min(s.present & sources)}"


def score_without_scale(brief: _Brief) -> _Gaps:
    if not (brief.has("concrete-value", 3) or brief.has_material or brief.is_request):
        yield from ((s, word) for s, word in brief.asking("rating") if word in s.verbs)


def arguments_without_default(brief: _Brief) -> _Gaps:
    if "$ARGUMENTS" in brief.document.prose and not brief.has("failure-case"):
        yield from ((s, "") for s in brief.reading.statements if "$ARGUMENTS" in s.plain)


def tests_without_command(brief: _Brief) -> _Gaps:
    if brief.scores["testing"].applicable and not brief.has("test-command", 0.1):
        for s, word in brief.asking("checks"):
            if _has(s, "running") and not s.artifacts and s.words[-1] != ":":
                yield s, word


def topics_without_decisions(brief: _Brief) -> _Gaps:
    reading = brief.reading
    if not brief.is_request and reading.size > 80 and brief.lacks("techSpecificity", 0.55):
        loose = [
            s for s in reading.statements if s.buzzwords and not s.anchors and len(s.words) > 2
        ]
        if len(loose) >= max(4, len(reading.statements) / 4):
            yield max(loose, key=lambda s: s.buzzwords / (len(s.words) + 4)), str(len(loose) - 1)


def search_without_empty_case(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "system" and not brief.has("failure-case"):
        yield from ((s, word) for s, word in brief.asking("finding", 4) if word in s.verbs)


def labels_without_fallback(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "system" and not brief.has("failure-case"):
        yield from ((s, word) for s, word in brief.asking("sorting", 4) if word in s.verbs)


def writing_without_length(brief: _Brief) -> _Gaps:
    if brief.is_request and not (brief.has("length-limit", 0.1) or brief.has_material):
        yield from ((s, word) for s, word in brief.asking("texts", 2) if _has(s, "making"))


def review_without_report(brief: _Brief) -> _Gaps:
    if brief.lacks_form:
        yield from ((s, word) for s, word in brief.asking("reviewing", 3) if word in s.verbs)


def task_without_reply(brief: _Brief) -> _Gaps:
    if brief.lacks_form and brief.reading.profile == "system" and not brief.has("named-format"):
        yield brief.task, ""


def brevity_without_number(brief: _Brief) -> _Gaps:
    if not brief.has("length-limit", 0.1) and brief.reading.profile != "agent":
        for s, word in brief.asking("brevity"):
            if _has(s, "texts") or _has(s, "answering") or s.verb in ("be", "keep"):
                yield s, word


def step_without_failure(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "agent" and not brief.has("failure-case"):
        yield from (
            (s, word) for s, word in brief.asking("acting") if word == s.verb and s.artifacts
        )


def program_without_contract(brief: _Brief) -> _Gaps:
    is_shown = brief.has_material or brief.has("inline-example") or brief.reading.size > 60
    if brief.is_request and not is_shown:
        yield from ((s, word) for s, word in brief.asking("programs", 2) if _has(s, "making"))


def choice_without_constraints(brief: _Brief) -> _Gaps:
    if brief.is_request and brief.reading.size < 45 and not brief.has_material:
        yield from brief.asking("choosing", 2)


def format_without_example(brief: _Brief) -> _Gaps:
    is_shown = brief.has_material or not brief.lacks("examples", 0.15)
    if brief.reading.profile == "system" and brief.has("named-format") and not is_shown:
        yield brief.task, ""


_PLAIN_GAPS = (
    data_without_fields,
    fault_without_evidence,
    code_without_language,
    answer_without_fallback,
    score_without_scale,
    arguments_without_default,
    tests_without_command,
    topics_without_decisions,
    search_without_empty_case,
    labels_without_fallback,
    writing_without_length,
)
_LIKELY_GAPS = (
    review_without_report,
    task_without_reply,
    brevity_without_number,
    step_without_failure,
    program_without_contract,
    choice_without_constraints,
    format_without_example,
)
