"""The few changes that are likely to matter to this prompt: its defects first, then its gaps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.lexicon import DETERMINERS
from prompt_optimizer.scoring.results import Advice, CriterionScore, Repair
from prompt_optimizer.scoring.rule import Charged, Earned, Stretch
from prompt_optimizer.scoring.rules.structure import holds_long_text
from prompt_optimizer.scoring.statements import Reading, Statement

_MOST = 3
_GOOD = 0.8
"""A prompt that scores this much is told only of its defects."""
_FAIR = 0.75
"""Above this, only a gap that is plain to see is worth a recommendation."""
_MOST_OF_IT, _MUCH_OF_IT = 0.6, 0.25
"""How much of the prompt a flaw of wording is, to come before the likely gaps or after them."""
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
    minor = _MINOR | ({"no-subject"} if len(reading.all) > 3 else set())
    others = [c for c in charged if c not in defects and c.rule.name not in minor]
    others.sort(key=lambda charge: -charge.amount)
    overall = sum(s.weighted for s in scores.values()) / sum(s.weight for s in scores.values())
    is_read = reading.is_english and reading.useful and not reading.is_fragment
    brief = _Brief(reading, earned, scores)
    advice = chain(
        (_repair(reading, charge) for charge in defects),
        _gaps(brief, PLAIN_GAPS if is_read and overall < _GOOD else ()),
        (_repair(reading, c) for c in others if c.amount >= _MOST_OF_IT and overall < _FAIR),
        _gaps(brief, LIKELY_GAPS if is_read and overall < _FAIR else ()),
        (_repair(reading, c) for c in others if _MUCH_OF_IT <= c.amount < _MOST_OF_IT),
    )
    # One line gets one piece of advice about what it lacks.
    lines: dict[object, Advice] = {}
    for text in advice:
        lines.setdefault(text if isinstance(text, Repair) else text.line, text)
        if len(lines) >= max(_MOST, len(errors)):
            break
    return tuple(lines.values())


def _repair(reading: Reading, charge: Charged) -> Repair:
    hit = max(charge.hits, key=lambda hit: hit.amount)
    more = f" ({len(charge.hits) - 1} more like it)" if len(charge.hits) > 1 else ""
    return Repair.of(
        reading.document.position(hit.start)[0], f"{hit.message} {hit.suggestion}{more}"
    )


_Gaps = Iterator[tuple[Stretch, str]]
"""Lines that leave something open, each with the word that its advice names."""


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
        sentences = (s for s in self._asks[:8] if s.block.kind != "row" and s.words[-1] != ":")
        tasks = [s for s in sentences if len(s.words) > 4 and s.verb != "act"]
        roles = [s for s in self.reading.useful[:2] if s.words[0] in ("you", "your")]
        named = (s for s in tasks[:3] if s.block.kind == "paragraph" and s.worth > 0.5)
        return next(chain(named, roles, tasks), self.reading.useful[0])

    @property
    def opening(self) -> Stretch:
        """What stands for the whole prompt: its title, or else its task."""
        blocks = self.document.blocks
        is_titled = blocks[0].kind == "heading" and blocks[0].level == 1
        return blocks[0] if is_titled and self.reading.profile == "agent" else self.task

    def making(self, vocabulary: str) -> Iterator[tuple[Statement, str]]:
        """The opening requests to make a thing of the vocabulary, with the word for that thing."""
        for s, word in self.asking(vocabulary, 2):
            place = s.words.index(word)
            if not words("advice", "making").isdisjoint(s.words[max(0, place - 6) : place]):
                yield s, word

    @property
    def is_brief(self) -> bool:
        """Whether it is a request of a few lines, with nothing pasted in."""
        return self.is_request and self.reading.size < 70 and not self.has_material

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
            quote = (
                brief.document.quote(statement.start, statement.end, 70)
                .replace("**", "")
                .strip("#.:, ")
            )
            advice = load("advice")["advice"][check.__name__].format(word=word, input=brief.input)
            yield Advice.of(brief.document.position(statement.start)[0], f'"{quote}" {advice}')


def _has(statement: Statement, vocabulary: str) -> bool:
    return not words("advice", vocabulary).isdisjoint(statement.present)


def data_without_fields(brief: _Brief) -> _Gaps:
    is_listed = any(s.artifacts or s.block.lead for s in brief.reading.statements)
    is_laid_out = is_listed or brief.says("fields") or brief.variable("layouts")
    if not (is_laid_out or brief.has_material or '":' in brief.document.text):
        for s, word in brief.asking("data_formats"):
            place = s.words.index(word)
            if not words("advice", "giving_as").isdisjoint(s.words[max(0, place - 3) : place]):
                yield s, word.upper()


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
        yield from brief.making("programs")


def answer_without_fallback(brief: _Brief) -> _Gaps:
    reading, sources = brief.reading, words("advice", "sources")
    if reading.profile == "system" and reading.size < 400 and not brief.has("failure-case"):
        for s in reading.mentioning(sources, reading.statements):
            if _has(s, "answering"):
                yield s, brief.variable("sources") or f"the {min(s.present & sources)}"


def score_without_scale(brief: _Brief) -> _Gaps:
    if not (brief.has("concrete-value", 3) or brief.has_material or brief.is_request):
        rating = (s for s, word in brief.asking("rating") if word == s.verb)
        yield from ((s, "") for s in rating if not DETERMINERS.isdisjoint(s.words[:4]))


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
    if not brief.is_request and reading.size > 80 and brief.lacks("techSpecificity", 0.62):
        bare = (s for s in reading.statements if not s.anchors and 2 < len(s.words) < 16)
        loose = [s for s in bare if s.buzzwords or (s.form == "fragment" and s.words[-1] != ":")]
        if len(loose) >= max(5, len(reading.statements) * 0.3):
            yield max(loose, key=lambda s: s.buzzwords / (len(s.words) + 4)), str(len(loose) - 1)


def search_without_empty_case(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "system" and not brief.has("failure-case"):
        yield from ((s, word) for s, word in brief.asking("finding", 4) if word in s.verbs)


def labels_without_fallback(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "system" and not brief.has("failure-case"):
        yield from ((s, word) for s, word in brief.asking("sorting", 4) if word in s.verbs)


def writing_without_length(brief: _Brief) -> _Gaps:
    if brief.is_request and not (brief.has("length-limit", 0.1) or brief.has_material):
        yield from brief.making("texts")


def review_without_report(brief: _Brief) -> _Gaps:
    if brief.lacks_form and (brief.task.verbs & words("advice", "reviewing")):
        yield brief.task, ""


def task_without_reply(brief: _Brief) -> _Gaps:
    if brief.lacks_form and brief.reading.profile == "system" and not brief.has("named-format"):
        yield brief.task, ""


def brevity_without_number(brief: _Brief) -> _Gaps:
    if not brief.has("length-limit", 0.1) and brief.reading.profile != "agent":
        for s, word in brief.asking("brevity"):
            if _has(s, "texts") or _has(s, "answering") or s.verb in ("be", "keep"):
                yield s, word


def rules_without_particulars(brief: _Brief) -> _Gaps:
    is_bare = not brief.has("named-artifact", 1) and not brief.has_material
    if brief.reading.profile == "agent" and is_bare and brief.reading.is_about_code:
        yield brief.opening, ""


def commands_without_failure(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "agent" and brief.lacks("errorHandling", 0.3):
        risky = (s for s, word in brief.asking("acting") if word == s.verb and s.artifacts)
        yield from ((s, "") for s in risky if not brief.has("failure-case"))


def work_without_check(brief: _Brief) -> _Gaps:
    is_checked = brief.has("test-command", 0.1) or brief.has("definition-of-done", 0.7)
    if brief.reading.profile == "agent" and brief.lacks("testing", 0.3) and not is_checked:
        yield brief.opening, ""


def work_without_report(brief: _Brief) -> _Gaps:
    if brief.lacks_form and brief.reading.profile == "agent":
        yield brief.opening, ""


def task_without_exceptions(brief: _Brief) -> _Gaps:
    if not (brief.is_request or brief.has("failure-case")) and brief.lacks("errorHandling", 0.25):
        yield brief.opening, ""


def format_without_example(brief: _Brief) -> _Gaps:
    if (
        brief.reading.profile == "system"
        and brief.lacks("examples", 0.15)
        and not brief.has_material
    ):
        yield brief.task, ""


def program_without_contract(brief: _Brief) -> _Gaps:
    if brief.is_brief and not brief.has("inline-example"):
        yield from brief.making("programs")


def choice_without_constraints(brief: _Brief) -> _Gaps:
    if brief.is_brief:
        yield from brief.asking("choosing", 2)


def method_without_setup(brief: _Brief) -> _Gaps:
    is_technical = brief.reading.is_about_code or brief.says("software") or brief.says("languages")
    if brief.is_brief and is_technical and "how" in brief.task.present:
        yield brief.task, ""


def question_without_depth(brief: _Brief) -> _Gaps:
    if brief.is_brief and _has(brief.task, "explaining") and not brief.has("length-limit", 0.1):
        yield brief.task, ""


def request_without_scope(brief: _Brief) -> _Gaps:
    if brief.is_brief and _has(brief.task, "making"):
        yield brief.task, ""


PLAIN_GAPS = (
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
LIKELY_GAPS = (
    review_without_report,
    task_without_reply,
    brevity_without_number,
    rules_without_particulars,
    commands_without_failure,
    work_without_check,
    work_without_report,
    task_without_exceptions,
    format_without_example,
    program_without_contract,
    choice_without_constraints,
    method_without_setup,
    question_without_depth,
    request_without_scope,
)
